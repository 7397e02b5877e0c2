#include "net/io/watchers.hpp"

#include <uv.h>

#include <utility>

#include "net/os/signals.hpp"

namespace spate::net {

NextTurn::NextTurn(Loop& loop, Loop::Task callback)
    : handle_([this, callback = std::move(callback)](int) {
        cancel();
        callback();
      }) {
  uv_idle_init(loop.native(), handle_.as<uv_idle_t>());
}

void NextTurn::schedule() {
  uv_idle_start(handle_.as<uv_idle_t>(), [](uv_idle_t* handle) { Handle::dispatch(handle); });
}

void NextTurn::cancel() { uv_idle_stop(handle_.as<uv_idle_t>()); }

SignalWatcher::SignalWatcher(Loop& loop, int signal, Loop::Task callback)
    : handle_([callback = std::move(callback)](int) { callback(); }) {
  auto* const handle = handle_.as<uv_signal_t>();
  const auto caught = [](uv_signal_t* watcher, int) { Handle::dispatch(watcher); };
  expect_success(uv_signal_init(loop.native(), handle), "cannot watch for signals");
  expect_success(uv_signal_start(handle, caught, libuv_signal_for(signal)), "cannot watch for signals");
}

DescriptorWatcher::DescriptorWatcher(Loop& loop, int descriptor, Callback callback)
    : handle_([this, callback = std::move(callback)](int events) {
        const bool error = events < 0;
        if (error) start();  // libuv stops the handle on POLLERR
        callback(error || (events & UV_READABLE) != 0);
      }) {
  expect_success(
      uv_poll_init_socket(loop.native(), handle_.as<uv_poll_t>(), static_cast<uv_os_sock_t>(descriptor)),
      "cannot watch for input");
  start();
}

void DescriptorWatcher::watch_readable(bool wanted) {
  if (std::exchange(readable_, wanted) != wanted) start();
}

void DescriptorWatcher::watch_writable(bool wanted) {
  if (std::exchange(writable_, wanted) != wanted) start();
}

void DescriptorWatcher::start() {
  const auto ready = [](uv_poll_t* handle, int status, int events) {
    Handle::dispatch(handle, status < 0 ? status : events);
  };
  uv_poll_start(handle_.as<uv_poll_t>(), (readable_ ? UV_READABLE : 0) | (writable_ ? UV_WRITABLE : 0),
                ready);
}

}  // namespace spate::net
