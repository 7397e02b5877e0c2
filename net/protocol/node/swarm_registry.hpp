// Which connection takes part in which swarm: joining with proof of the link, and leaving.
#pragma once

#include "net/protocol/nat/nat_traversal.hpp"
#include "net/protocol/swarm/swarm.hpp"

namespace spate::net {

class SwarmRegistry {
 public:
  SwarmRegistry(const NodeResources& resources, ConnectionTable& connections, NatTraversal& nat)
      : resources_(resources), connections_(&connections), nat_(&nat) {}

  /// Returns null if there is already a swarm with that secret.
  [[nodiscard]] Swarm* add_share(const ShareSecret& secret, std::optional<FetchPolicy> policy);
  void remove_share(TimePoint now, const SwarmId& share);

  [[nodiscard]] Swarm& swarm(const SwarmId& share) const { return *swarms_.at(share); }
  [[nodiscard]] const std::map<SwarmId, std::unique_ptr<Swarm>>& swarms() const { return swarms_; }

  /// Null if there is no swarm with that secret.
  [[nodiscard]] Swarm* find(const ShareSecret& secret) const;
  /// Joins a swarm on a connection, unless that has been done.
  void join_once(Swarm& swarm, Connection& connection);

  /// Runs the swarms that are due, dials for them, and joins them to whoever has answered.
  void poll(TimePoint now);

  /// Hands what a packet held to the swarms that it is for.
  void deliver(TimePoint now, Connection& connection, const Inbox& inbox);

  /// Tells a connection's swarms where others can now find that peer.
  void locate(Connection& connection);

  /// Takes a connection out of every swarm.
  void drop(TimePoint now, Connection& connection);

 private:
  void deliver_symbols(TimePoint now, Connection& connection, std::span<const frame::Symbol> symbols) const;
  void handle_message(TimePoint now, Connection& connection, const Message& message);
  void handle_join(TimePoint now, Connection& connection, Channel theirs, const message::Join& join);
  void handle_dial_result(TimePoint now, const DialOutcome& result);
  Peer& join(Swarm& swarm, Connection& connection);
  void dismiss(TimePoint now, Peer& peer);
  void remove(TimePoint now, Peer& peer, Stall reason);

  NodeResources resources_;
  ConnectionTable* connections_;
  NatTraversal* nat_;
  std::map<SwarmId, std::unique_ptr<Swarm>> swarms_;
};

}  // namespace spate::net
