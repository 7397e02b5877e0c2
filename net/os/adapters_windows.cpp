#include "net/os/adapters_windows.hpp"

#include <vector>

namespace spate::net {

void for_each_adapter(const std::function<void(const IP_ADAPTER_ADDRESSES&, const std::string&)>& visit) {
  constexpr ULONG kWanted =
      GAA_FLAG_INCLUDE_GATEWAYS | GAA_FLAG_SKIP_ANYCAST | GAA_FLAG_SKIP_MULTICAST | GAA_FLAG_SKIP_DNS_SERVER;
  std::vector<IP_ADAPTER_ADDRESSES> room;
  ULONG size = 16 << 10;
  ULONG status = ERROR_BUFFER_OVERFLOW;
  while (status == ERROR_BUFFER_OVERFLOW) {
    room.resize(size / sizeof(IP_ADAPTER_ADDRESSES) + 1);
    status = GetAdaptersAddresses(AF_UNSPEC, kWanted, nullptr, room.data(), &size);
  }
  if (status != NO_ERROR) return;
  for (const IP_ADAPTER_ADDRESSES* adapter = room.data(); adapter != nullptr; adapter = adapter->Next) {
    if (adapter->OperStatus == IfOperStatusUp) visit(*adapter, storage::from_wide(adapter->FriendlyName));
  }
}

}  // namespace spate::net
