// Converts between Address and the system's socket addresses. It includes system headers, so only net/os and
// tests may use it.
#pragma once

#ifdef _WIN32
#include <ws2tcpip.h>
#else
#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>
#endif

#include "net/protocol/base/address.hpp"

namespace spate::net {

/// Room for an address of either family.
union SocketAddress {
  sockaddr_in6 v6;
  sockaddr_in v4;
  sockaddr any;
};

/// AF_INET6 takes any address, an IPv4 one in its mapped form. AF_INET takes only an IPv4 address.
[[nodiscard]] SocketAddress to_socket_address(const Address& address, int family);

/// `address` must be the start of a whole sockaddr_in or sockaddr_in6.
[[nodiscard]] Address from_socket_address(const sockaddr* address);

}  // namespace spate::net
