// Callbacks for the next turn of the loop, for signals and for file descriptors.
//
// Destroying a watcher cancels its callback, and a callback may destroy its own watcher.
#pragma once

#include <functional>

#include "net/io/handle.hpp"
#include "net/io/loop.hpp"

namespace spate::net {

/// Calls back once on the loop's next turn, however often it is scheduled before that. It costs no system
/// call, and the loop handles its other events between two callbacks.
class NextTurn {
 public:
  NextTurn(Loop& loop, Loop::Task callback);

  void schedule();
  void cancel();

 private:
  Handle handle_;
};

/// Calls back on the loop's thread for each `signal`. Once a signal's last watcher is gone, the signal has
/// its default effect again.
class SignalWatcher {
 public:
  SignalWatcher(Loop& loop, int signal, Loop::Task callback);

 private:
  Handle handle_;
};

/// Calls back on every turn while a descriptor is ready. The descriptor must outlive it, and on Windows
/// must be a socket.
class DescriptorWatcher {
 public:
  /// A pending error counts as readable, because reading is what reports and clears it.
  using Callback = std::function<void(bool readable)>;

  /// Begins by watching for input alone.
  DescriptorWatcher(Loop& loop, int descriptor, Callback callback);

  void watch_readable(bool wanted);
  void watch_writable(bool wanted);

 private:
  void start();

  bool readable_ = true;
  bool writable_ = false;
  Handle handle_;
};

}  // namespace spate::net
