// A simulated home router in front of one host, which translates UDP as Linux's conntrack does.
#pragma once

#include <map>
#include <optional>

#include "net/protocol/base/address.hpp"
#include "tests/sim/world/network_path.hpp"

namespace spate::sim {

struct NatSpec {
  /// As `masquerade random`: each remote address gets a port of its own.
  bool has_random_ports = false;
  /// Without one, the router takes a datagram that nobody asked for as its own, and remembers it. The host's
  /// port is then in use towards that sender, and the host is given another.
  bool has_firewall = true;
  /// As a carrier's NAT: a socket gets another port, which is the same for all remote addresses.
  bool changes_ports = false;
  int layers = 1;  ///< A datagram must pass this many routers before the outermost has seen it.
};

/// The spec may be changed at any time.
class Nat {
 public:
  explicit Nat(const NatSpec& nat_spec) : spec(nat_spec) {}

  /// The outside port of a datagram from the host's `port` to `remote`.
  [[nodiscard]] std::uint16_t leave(TimePoint now, std::uint16_t port, const net::Address& remote,
                                    std::mt19937_64& random);
  /// The host's port that a datagram from `remote` to the outside `port` goes on to, if it gets in.
  [[nodiscard]] std::optional<std::uint16_t> enter(TimePoint now, std::uint16_t port,
                                                   const net::Address& remote);

  /// As a restart of the router does.
  void forget() {
    flows_.clear();
    outside_ports_.clear();
  }

  NatSpec spec;

 private:
  struct Flow {
    std::uint16_t inside_port = 0;
    TimePoint expires;
  };

  using RemoteAndPort = std::pair<net::Address, std::uint16_t>;

  std::map<RemoteAndPort, Flow> flows_;                   ///< By the outside port.
  std::map<RemoteAndPort, std::uint16_t> outside_ports_;  ///< By the inside port.
  std::map<RemoteAndPort, TimePoint> strays_;
};

}  // namespace spate::sim
