#include "tests/sim/world/nat.hpp"

namespace spate::sim {
namespace {

constexpr Duration kFlowLifetime = 30s;
constexpr std::uint16_t kPortChange = 0x1555;

}  // namespace

std::uint16_t Nat::leave(TimePoint now, std::uint16_t port, const net::Address& remote,
                         std::mt19937_64& random) {
  std::uint16_t& outside = outside_ports_[{remote, port}];
  const auto is_in_use = [&] { return now < flows_[{remote, outside}].expires; };
  if (!is_in_use() || flows_[{remote, outside}].inside_port != port) {
    const auto random_port = [&] { return static_cast<std::uint16_t>(10'000 + random() % 50'000); };
    outside = spec.changes_ports ? port ^ kPortChange : port;
    if (spec.has_random_ports) outside = random_port();
    while (is_in_use() || now < strays_[{remote, outside}]) outside = random_port();
  }
  flows_[{remote, outside}] = {port, now + kFlowLifetime};
  return outside;
}

std::optional<std::uint16_t> Nat::enter(TimePoint now, std::uint16_t port, const net::Address& remote) {
  Flow& flow = flows_[{remote, port}];
  if (now < flow.expires) {
    flow.expires = now + kFlowLifetime;
    return flow.inside_port;
  }
  if (!spec.has_firewall) strays_[{remote, port}] = now + kFlowLifetime;
  return std::nullopt;
}

}  // namespace spate::sim
