#include <uv.h>

#include <csignal>

#include "net/os/signals.hpp"

namespace spate::net {

// libuv reports the closing of the console as SIGHUP, and Windows ends the process a few seconds later.
int libuv_signal_for(int signal) {
  if (signal == SIGTERM) return SIGHUP;
  return signal == SIGHUP ? SIGBREAK : signal;
}

}  // namespace spate::net
