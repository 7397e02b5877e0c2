// The parts of host_addresses.hpp that are the same on every system.
#include <algorithm>
#include <array>
#include <string_view>
#include <tuple>

#include "net/os/host_addresses.hpp"

namespace spate::net {

namespace {

constexpr std::size_t kMostHostAddresses = 4;
/// This is one fewer than the total, so that a peer with only the other family still finds an address.
constexpr std::ptrdiff_t kMostOfOneFamily = 3;

/// Whether `interface` is a bridge that only this host's own containers and virtual machines can reach.
bool is_guest_bridge(std::string_view interface) {
  constexpr std::array kPrefixes{"docker",
                                 "br-",
                                 "virbr",
                                 "lxcbr",
                                 "lxdbr",
                                 "podman",
                                 "cni",
                                 "vboxnet",
                                 "vmnet",
                                 "vEthernet (WSL",
                                 "vEthernet (Default Switch)"};
  return std::ranges::any_of(kPrefixes, [&](const char* prefix) { return interface.starts_with(prefix); });
}

auto address_rank(const InterfaceAddress& candidate) {
  return std::tuple(is_guest_bridge(candidate.interface), candidate.is_deprecated, candidate.ip.is_private(),
                    !candidate.ip.is_v4(), candidate.is_temporary);
}

}  // namespace

bool is_public_address(const Ip& ip) {
  return !ip.is_private() && !ip.is_loopback() && !ip.is_link_local() && !ip.is_group() && ip.bytes()[0] != 0;
}

std::vector<Address> reachable_addresses(const Address& bound, std::vector<InterfaceAddress> candidates) {
  if (!bound.ip.is_unspecified()) return {bound};
  std::erase_if(candidates, [&](const InterfaceAddress& candidate) {
    const Ip& ip = candidate.ip;
    return ip.is_loopback() || ip.is_link_local() || ip.is_unspecified() || (bound.ip.is_v4() && !ip.is_v4());
  });
  std::ranges::stable_sort(candidates, {}, address_rank);

  std::vector<Address> chosen;
  for (const InterfaceAddress& candidate : candidates) {
    const auto same_family = [&](const Address& other) { return other.ip.is_v4() == candidate.ip.is_v4(); };
    // A host often has several addresses in one IPv6 /64 (RFC 8981), and whoever reaches one reaches all.
    const auto covers = [&](const Address& other) { return other.ip.host() == candidate.ip.host(); };
    // A deprecated address is worth naming only if there is no other of its family.
    if (std::ranges::count_if(chosen, same_family) >= (candidate.is_deprecated ? 1 : kMostOfOneFamily) ||
        std::ranges::any_of(chosen, covers)) {
      continue;
    }
    chosen.push_back({candidate.ip, bound.port});
    if (chosen.size() == kMostHostAddresses) break;
  }
  if (chosen.empty()) chosen.push_back({*Ip::parse("127.0.0.1"), bound.port});
  return chosen;
}

}  // namespace spate::net
