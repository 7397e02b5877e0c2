#include "net/os/host_addresses.hpp"

#include <ifaddrs.h>
#include <linux/if_addr.h>
#include <net/if.h>

#include <algorithm>
#include <fstream>
#include <memory>
#include <sstream>
#include <string_view>

#include "net/os/socket_address.hpp"

namespace spate::net {

static_assert(kMaxInterfaceNameSize == IFNAMSIZ - 1);

unsigned interface_index(const std::string& name) { return if_nametoindex(name.c_str()); }

void apply_ipv6_flags(std::istream& table, std::vector<InterfaceAddress>& addresses) {
  for (std::string line; std::getline(table, line);) {
    std::istringstream fields(line);
    std::string digits;
    std::string unused;
    unsigned index = 0;
    unsigned flags = 0;
    if (!(fields >> digits >> std::hex >> index >> unused >> unused >> flags)) continue;
    const auto own = std::ranges::find_if(addresses, [&](const InterfaceAddress& address) {
      return address.index == index && to_hex(address.ip.bytes()) == digits;
    });
    if (own == addresses.end()) continue;
    own->is_temporary = (flags & IFA_F_TEMPORARY) != 0;
    own->is_deprecated = (flags & IFA_F_DEPRECATED) != 0;
    // An optimistic address may be used while it is still being checked (RFC 4429).
    const bool is_unchecked = (flags & (IFA_F_TENTATIVE | IFA_F_OPTIMISTIC)) == IFA_F_TENTATIVE;
    if (is_unchecked || (flags & IFA_F_DADFAILED) != 0) addresses.erase(own);
  }
}

std::vector<InterfaceAddress> interface_addresses(const std::string& only) {
  ifaddrs* first = nullptr;
  if (getifaddrs(&first) != 0) return {};
  const std::unique_ptr<ifaddrs, decltype(&freeifaddrs)> owner(first, freeifaddrs);

  std::vector<InterfaceAddress> addresses;
  for (const ifaddrs* entry = first; entry != nullptr; entry = entry->ifa_next) {
    const int family = entry->ifa_addr != nullptr ? entry->ifa_addr->sa_family : AF_UNSPEC;
    if ((family != AF_INET && family != AF_INET6) || (entry->ifa_flags & IFF_RUNNING) == 0) continue;
    const std::string_view label = entry->ifa_name;  // "eth0:1" is a second address of eth0
    const std::string name(label.substr(0, label.find(':')));
    if (!only.empty() && name != only) continue;
    addresses.push_back({name, from_socket_address(entry->ifa_addr).ip, interface_index(name),
                         (entry->ifa_flags & IFF_MULTICAST) != 0});
  }
  std::ifstream table("/proc/thread-self/net/if_inet6");
  apply_ipv6_flags(table, addresses);
  return addresses;
}

}  // namespace spate::net
