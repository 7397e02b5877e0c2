// What a node can tell the user about how others reach it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "net/protocol/api/meeting_status.hpp"

namespace spate::net {

/// The address that our UDP datagrams come from, according to the majority of the peers' votes.
struct OutsideAddress {
  Address address;
  std::size_t voters = 0;  ///< Different hosts that saw this IP address.
  /// At least two hosts, and more than half of all voters, agree. One peer alone may lie.
  bool is_confirmed = false;
  /// It is not an address of this host, so there is a NAT.
  bool is_translated = false;
  /// No port was seen by more than half of them. The NAT picks a new one for each peer, and two such NATs
  /// need a relay between them.
  bool port_varies = false;

  friend bool operator==(const OutsideAddress&, const OutsideAddress&) = default;
};

/// A relay that we want to be registered with.
struct RelayStatus {
  enum class State { kConnecting, kRegistered, kNoAnswer, kNotARelay, kFull };

  Address address;
  State state = State::kConnecting;
  Carrier carrier = Carrier::kUdp;  ///< Only while registered.
  bool is_listed = false;           ///< It was found in the DHT, and the user did not name it.
};

/// What this node does for others as a relay.
struct RelayLoad {
  std::size_t peers = 0;  ///< Registered.
  std::size_t pairs = 0;
  std::uint64_t bytes_forwarded = 0;
  std::uint64_t datagrams_dropped = 0;  ///< For being over the rate.
};

struct NatStatus {
  std::vector<OutsideAddress> outside;  ///< At most one for IPv4, and then one for IPv6.
  std::vector<RelayStatus> relays;
  std::optional<RelayLoad> relaying;
  // According to the DHT's nodes.
  NatKind nat = NatKind::kUnknown;
  std::optional<Ip> seen_by_dht;
  bool is_measuring_nat = false;
};

}  // namespace spate::net
