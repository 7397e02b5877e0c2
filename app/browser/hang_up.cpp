#include "app/browser/hang_up.hpp"

#include <uv.h>

namespace spate::app::browser {

bool has_hung_up(std::uintptr_t socket) {
  // One turn of a loop of its own is libuv's portable way to poll a socket.
  uv_loop_t loop{};
  if (uv_loop_init(&loop) != 0) return false;
  bool is_gone = false;
  uv_poll_t poll{};
  if (uv_poll_init_socket(&loop, &poll, static_cast<uv_os_sock_t>(socket)) == 0) {
    poll.data = &is_gone;
    uv_poll_start(&poll, UV_DISCONNECT, [](uv_poll_t* handle, int /*status*/, int /*events*/) {
      *static_cast<bool*>(handle->data) = true;
    });
    uv_run(&loop, UV_RUN_NOWAIT);
    uv_close(reinterpret_cast<uv_handle_t*>(&poll), nullptr);
    uv_run(&loop, UV_RUN_DEFAULT);
  }
  uv_loop_close(&loop);
  return is_gone;
}

}  // namespace spate::app::browser
