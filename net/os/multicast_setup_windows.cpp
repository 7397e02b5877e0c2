#include "net/os/multicast_setup.hpp"
#include "net/os/socket_setup.hpp"
#include "net/os/winsock_windows.hpp"

namespace spate::net {
namespace {

/// In IPv4's options, Windows takes an address in 0.0.0.0/8 as the index of an interface.
in_addr index_as_address(unsigned interface) { return std::bit_cast<in_addr>(htonl(interface)); }

}  // namespace

bool join_on(int socket, const Ip& group, unsigned interface) {
  const SocketAddress name = to_socket_address({group, 0}, family_of(group));
  const bool joined =
      group.is_v4()
          ? set_socket_option(socket, IPPROTO_IP, IP_ADD_MEMBERSHIP,
                              ip_mreq{name.v4.sin_addr, index_as_address(interface)})
          : set_socket_option(socket, IPPROTO_IPV6, IPV6_JOIN_GROUP, ipv6_mreq{name.v6.sin6_addr, interface});
  // Windows gives the second of these for a group that the socket has already joined.
  return joined || errno == EADDRINUSE || errno == EADDRNOTAVAIL;
}

// Windows always does.
bool receive_only_joined_groups(int /*socket*/, const Ip& /*group*/) { return true; }

bool set_multicast_interface(int socket, const Ip& group, unsigned interface) {
  return group.is_v4() ? set_socket_option(socket, IPPROTO_IP, IP_MULTICAST_IF, index_as_address(interface))
                       : set_socket_option(socket, IPPROTO_IPV6, IPV6_MULTICAST_IF, interface);
}

bool bind_on(int socket, const Address& group, unsigned /*interface*/) {
  return bind_to_address(socket, group);
}

bool connect_to_group(int socket, const Address& group, unsigned interface) {
  SocketAddress name = to_socket_address(group, family_of(group.ip));
  if (!group.ip.is_v4()) name.v6.sin6_scope_id = interface;
  return winsock_succeeded(connect(socket_of(socket), &name.any, sizeof name));
}

}  // namespace spate::net
