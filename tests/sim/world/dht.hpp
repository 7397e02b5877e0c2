// A simulated DHT: nodes with Kademlia routing tables that store mutable items, some of them dead.
#pragma once

#include "net/protocol/api/meeting_control.hpp"
#include "net/protocol/dht/krpc.hpp"
#include "tests/sim/world/world.hpp"

namespace spate::sim {

/// It answers `ping`, `get` and `put` (BEP 5, 42 and 44).
class DhtNode final : public net::Protocol {
 public:
  explicit DhtNode(const net::krpc::Node& node) : self(node) {}

  void handle_datagram(TimePoint now, const net::Route& route, MutableBytes datagram) override;
  std::optional<net::Outgoing> poll_datagram(TimePoint now, MutableBytes buffer) override;
  [[nodiscard]] TimePoint next_deadline() const override { return net::kNever; }

  struct Stored {
    net::DhtItem item;
    TimePoint expires;
  };

  net::krpc::Node self;
  std::vector<net::krpc::Node> table;
  std::map<net::DhtId, Stored> items;

 private:
  [[nodiscard]] std::string nearest_to(const net::DhtId& target);
  /// Returns whether it has stored the item.
  bool store(TimePoint now, ByteView query);

  std::deque<std::pair<net::Route, std::string>> replies_;
};

class Dht {
 public:
  /// Every fourth node is dead, but is still in the others' tables.
  Dht(World& world, std::size_t size);

  /// For a host that has joined: a few of the nodes, as its routing table would give them.
  [[nodiscard]] net::MeetingSetup setup();
  [[nodiscard]] bool has_node_at(const Address& address) const;

  std::deque<DhtNode> nodes;

 private:
  World* world_;
};

}  // namespace spate::sim
