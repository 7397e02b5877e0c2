// The parts of routes.hpp that are the same on every system.
#include <array>
#include <bit>
#include <sstream>

#include "net/os/routes.hpp"

namespace spate::net {

std::optional<InterfaceAddress> internet_source(const Binding& binding) {
  // No host has this address (RFC 5737), so only a default route leads to it.
  return source_toward(*Ip::parse("203.0.113.1"), binding);
}

std::optional<Ip> parse_gateway(std::istream& table, const std::string& interface) {
  std::optional<Ip> best;
  std::uint64_t best_metric = UINT64_MAX;
  for (std::string line; std::getline(table, line);) {
    std::istringstream fields(line);
    std::string name;
    std::string unused;
    std::uint32_t gateway = 0;
    std::uint32_t mask = 0;
    std::uint64_t metric = 0;
    fields >> name >> unused >> std::hex >> gateway >> unused >> unused >> unused >> std::dec >> metric >>
        std::hex >> mask;
    if (!fields || name != interface || mask != 0 || gateway == 0 || metric >= best_metric) continue;
    // The kernel prints the address's bytes as one integer in the host's order.
    best = Ip::from_bytes(std::bit_cast<std::array<std::uint8_t, 4>>(gateway));
    best_metric = metric;
  }
  return best;
}

}  // namespace spate::net
