#include "app/os/hang_up.hpp"
#include "storage/os/native_windows.hpp"

namespace spate::app::os {

bool has_hung_up(std::uintptr_t socket) {
  WSAPOLLFD wanted{socket, POLLRDNORM, 0};
  return WSAPoll(&wanted, 1, 0) > 0 && (wanted.revents & (POLLHUP | POLLERR)) != 0;
}

}  // namespace spate::app::os
