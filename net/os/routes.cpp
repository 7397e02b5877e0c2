#include "net/os/routes.hpp"

#include <linux/netlink.h>
#include <linux/rtnetlink.h>
#include <sys/socket.h>

#include <fstream>

namespace spate::net {

std::optional<Ip> gateway_of(const std::string& interface) {
  std::ifstream table("/proc/thread-self/net/route");
  return parse_gateway(table, interface);
}

storage::Descriptor subscribe_to_network_changes() {
  storage::Descriptor netlink(socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_ROUTE));
  const sockaddr_nl groups{.nl_family = AF_NETLINK,
                           .nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR |
                                        RTMGRP_IPV4_ROUTE | RTMGRP_IPV6_ROUTE};
  if (!netlink || bind(netlink.get(), reinterpret_cast<const sockaddr*>(&groups), sizeof groups) != 0)
    return {};
  return netlink;
}

void discard_network_changes(const storage::Descriptor& subscription) {
  constexpr int kMostNotifications = 64;
  char first_byte = 0;
  for (int count = 0; count < kMostNotifications; ++count) {
    if (recv(subscription.get(), &first_byte, 1, 0) < 0) break;
  }
}

}  // namespace spate::net
