#include "app/os/hang_up.hpp"

#include <poll.h>

namespace spate::app::os {

bool has_hung_up(std::uintptr_t socket) {
  pollfd wanted{.fd = static_cast<int>(socket), .events = POLLRDHUP};
  return poll(&wanted, 1, 0) > 0;
}

}  // namespace spate::app::os
