#include "net/os/adapters_windows.hpp"
#include "net/os/routes.hpp"

namespace spate::net {

std::optional<Ip> gateway_of(const std::string& interface) {
  std::optional<Ip> first;
  for_each_adapter([&](const IP_ADAPTER_ADDRESSES& adapter, const std::string& name) {
    if (name != interface) return;
    for (const auto* gateway = adapter.FirstGatewayAddress; gateway != nullptr && !first;
         gateway = gateway->Next) {
      const Ip ip = from_socket_address(gateway->Address.lpSockaddr).ip;
      if (ip.is_v4() && !ip.is_unspecified()) first = ip;
    }
  });
  return first;
}

// Windows reports changes by callbacks and not through a descriptor, so the caller polls.
storage::Descriptor subscribe_to_network_changes() { return {}; }

void discard_network_changes(const storage::Descriptor& /*subscription*/) {}

}  // namespace spate::net
