#include "net/os/signals.hpp"

namespace spate::net {

int libuv_signal_for(int signal) { return signal; }

}  // namespace spate::net
