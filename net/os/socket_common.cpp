// The parts of socket.hpp that are the same on every system.
#include <cerrno>

#include "net/os/socket.hpp"
#include "net/os/socket_address.hpp"

namespace spate::net {

bool would_block(int error) { return error == EAGAIN; }

std::optional<Ip> ip_of_native_address(const void* address) {
  const auto* const name = static_cast<const sockaddr*>(address);
  if (name->sa_family != AF_INET && name->sa_family != AF_INET6) return std::nullopt;
  return from_socket_address(name).ip;
}

}  // namespace spate::net
