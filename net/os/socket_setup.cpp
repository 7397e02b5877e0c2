#include "net/os/socket_setup.hpp"

namespace spate::net {

storage::Descriptor make_socket(const Ip& ip, int type) {
  return storage::Descriptor(socket(family_of(ip), type | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
}

bool set_socket_option(int socket, int level, int name, const void* value, socklen_t size) {
  return setsockopt(socket, level, name, value, size) == 0;
}

bool bind_to_interface(int socket, const std::string& interface) {
  return interface.empty() || setsockopt(socket, SOL_SOCKET, SO_BINDTODEVICE, interface.data(),
                                         static_cast<socklen_t>(interface.size())) == 0;
}

bool bind_to_address(int socket, const Address& address) {
  const SocketAddress name = to_socket_address(address, family_of(address.ip));
  return bind(socket, &name.any, sizeof name) == 0;
}

Address own_address(int socket) {
  SocketAddress name{};
  socklen_t size = sizeof name;
  getsockname(socket, &name.any, &size);
  return from_socket_address(&name.any);
}

}  // namespace spate::net
