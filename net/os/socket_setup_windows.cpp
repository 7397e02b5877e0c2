#include "net/os/host_addresses.hpp"
#include "net/os/socket_setup.hpp"
#include "net/os/winsock_windows.hpp"

namespace spate::net {

storage::Descriptor make_socket(const Ip& ip, int type) {
  return storage::Descriptor(make_unowned_socket(family_of(ip), type));
}

bool set_socket_option(int socket, int level, int name, const void* value, socklen_t size) {
  return winsock_succeeded(setsockopt(socket_of(socket), level, name, static_cast<const char*>(value), size));
}

// IP_UNICAST_IF would steer only what is sent, and users of this count on nothing passing any other way.
bool bind_to_interface(int /*socket*/, const std::string& interface) {
  if (!interface.empty()) errno = ENOTSUP;
  return interface.empty();
}

bool bind_to_address(int socket, const Address& address) {
  // Windows cannot bind to a group's address. It delivers only the groups that the socket itself has joined.
  const Address own{address.ip.is_group() ? unspecified_like(address.ip) : address.ip, address.port};
  const SocketAddress name = to_socket_address(own, family_of(address.ip));
  return winsock_succeeded(bind(socket_of(socket), &name.any, sizeof name));
}

Address own_address(int socket) {
  SocketAddress name{};
  int size = sizeof name;
  getsockname(socket_of(socket), &name.any, &size);
  return from_socket_address(&name.any);
}

}  // namespace spate::net
