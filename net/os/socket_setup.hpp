// Creates, configures and binds sockets of any kind. Each function leaves the cause of a failure in errno.
// This header includes system headers, so only net/os and tests may use it.
#pragma once

#include <string>

#include "net/os/socket_address.hpp"
#include "storage/os/descriptor.hpp"

namespace spate::net {

[[nodiscard]] inline int family_of(const Ip& ip) { return ip.is_v4() ? AF_INET : AF_INET6; }

/// A socket of the family of `ip` that never blocks. `type` is SOCK_DGRAM or SOCK_STREAM. Empty on failure.
[[nodiscard]] storage::Descriptor make_socket(const Ip& ip, int type);

bool set_socket_option(int socket, int level, int name, const void* value, socklen_t size);

template <typename Value>
bool set_socket_option(int socket, int level, int name, const Value& value) {
  return set_socket_option(socket, level, name, &value, sizeof value);
}

/// Restricts the socket to one network interface, even if that later disappears. An empty name does nothing.
/// Windows cannot do this, and fails with ENOTSUP.
[[nodiscard]] bool bind_to_interface(int socket, const std::string& interface);

/// The socket must be of the address's family.
[[nodiscard]] bool bind_to_address(int socket, const Address& address);

/// Returns the address that the socket is bound to, including the port that the system chose.
[[nodiscard]] Address own_address(int socket);

}  // namespace spate::net
