#include "net/os/adapters_windows.hpp"
#include "net/os/host_addresses.hpp"

namespace spate::net {

unsigned interface_index(const std::string& name) {
  const std::vector<InterfaceAddress> addresses = interface_addresses(name);
  return name.empty() || addresses.empty() ? 0 : addresses.front().index;
}

std::vector<InterfaceAddress> interface_addresses(const std::string& only) {
  std::vector<InterfaceAddress> addresses;
  for_each_adapter([&](const IP_ADAPTER_ADDRESSES& adapter, const std::string& name) {
    if (!only.empty() && name != only) return;
    for (const auto* own = adapter.FirstUnicastAddress; own != nullptr; own = own->Next) {
      if (own->DadState != IpDadStatePreferred && own->DadState != IpDadStateDeprecated) continue;
      const Ip ip = from_socket_address(own->Address.lpSockaddr).ip;
      addresses.push_back(
          {.interface = name,
           .ip = ip,
           .index = ip.is_v4() ? adapter.IfIndex : adapter.Ipv6IfIndex,
           .can_multicast = (adapter.Flags & IP_ADAPTER_NO_MULTICAST) == 0 && !ip.is_loopback(),
           .is_temporary = !ip.is_v4() && own->SuffixOrigin == IpSuffixOriginRandom,
           .is_deprecated = own->DadState == IpDadStateDeprecated});
    }
  });
  return addresses;
}

}  // namespace spate::net
