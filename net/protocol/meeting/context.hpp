// What all of a node's meetings share.
#pragma once

#include "net/protocol/api/meeting_control.hpp"
#include "net/protocol/dht/mailbox.hpp"
#include "net/protocol/meeting/extra_sockets.hpp"
#include "net/protocol/meeting/note.hpp"
#include "net/protocol/nat/nat_traversal.hpp"

namespace spate::net {

struct MeetingContext {
  MeetingContext(ConnectionTable& table, NatTraversal& traversal, Random& source);

  [[nodiscard]] bool is_in_dht() const { return setup.dht == MeetingSetup::Dht::kJoined; }
  [[nodiscard]] bool is_cut_off_from_dht() const { return setup.dht == MeetingSetup::Dht::kUnreachable; }
  [[nodiscard]] NatKind own_nat() const { return is_cut_off_from_dht() ? NatKind::kBlocksUdp : measured.nat; }

  /// Up to `count` of the listed relays that we may use, after the first `skipped`. Hosts that know the same
  /// relays put them in the same order for one `sharer`, and in another for each other sharer.
  [[nodiscard]] std::vector<Address> relays_for(const ShortPeerId& sharer, std::size_t count,
                                                std::size_t skipped = 0) const;
  /// A relay that has registered us. One that the user has named comes before a listed one.
  [[nodiscard]] std::optional<RelayStatus> registered_relay(TimePoint now) const;
  /// Asks a relay to put a note in a mailbox, for a host that cannot reach the DHT.
  void post_through(const Address& relay, const Secret& mailbox, Bytes note) const;

  ConnectionTable& connections;
  NatTraversal& nat;
  Random& random;
  ShortPeerId own_id;
  MeetingSetup setup;
  DhtClient dht;
  ExtraSockets sockets;
  Endpoints measured;  ///< By the latest AddressProbe that got an answer.
  /// A token allows one punch through a NAT that picks ports, which takes hundreds of Knocks.
  TokenBucket spray_budget;
};

}  // namespace spate::net
