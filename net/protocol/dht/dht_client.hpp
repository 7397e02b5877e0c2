// Sends queries to DHT nodes from the node's own sockets, matches the replies, and remembers who answers.
#pragma once

#include <deque>
#include <map>
#include <memory>

#include "net/protocol/base/protocol.hpp"
#include "net/protocol/base/random.hpp"
#include "net/protocol/base/token_bucket.hpp"
#include "net/protocol/dht/krpc.hpp"

namespace spate::net {

/// After this long without its reply, a query is no longer waited for. A later reply is still used.
inline constexpr Duration kDhtPatience = 600ms;

/// One query, and its reply once that has come. No query is ever repeated.
struct DhtRequest {
  Route route;
  TimePoint sent_at;
  std::optional<krpc::Reply> reply;

  [[nodiscard]] bool is_awaited(TimePoint now) const { return !reply && now < sent_at + kDhtPatience; }
};

/// It keeps no routing table and answers nobody. The nodes to start from come from the host, which gets them
/// from libtorrent.
class DhtClient {
 public:
  explicit DhtClient(Random& random) : random_(&random), id_(random.array<sizeof(DhtId)>()) {}

  void set_start_nodes(std::vector<Address> nodes) { start_nodes_ = std::move(nodes); }
  [[nodiscard]] const std::vector<Address>& start_nodes() const { return start_nodes_; }
  /// The nodes that answered their latest query.
  [[nodiscard]] std::vector<krpc::Node> live_nodes(TimePoint now) const;
  /// Up to `count` IPv4 nodes to ask for our address. Those that are known to tell it come first.
  [[nodiscard]] std::vector<Address> nodes_to_ping(TimePoint now, std::size_t count) const;
  [[nodiscard]] bool tells_address(const Address& node) const;
  /// Whether the node has left its latest query unanswered.
  [[nodiscard]] bool is_silent(TimePoint now, const Address& node) const;
  /// Whether the node can be sent a query that could also wait. Nodes block hosts that ask too much.
  [[nodiscard]] bool can_spare(TimePoint now, const Address& node) const;

  /// The reply is dropped if the caller has dropped the request.
  [[nodiscard]] std::shared_ptr<const DhtRequest> send(TimePoint now, const Route& route,
                                                       const krpc::Query& query);
  /// Returns whether it was the reply to a request.
  [[nodiscard]] bool handle_datagram(TimePoint now, const Route& route, ByteView datagram);
  [[nodiscard]] std::optional<Outgoing> poll_datagram(MutableBytes buffer);

 private:
  struct NodeState {
    NodeState();

    std::optional<DhtId> id;
    bool tells_address = false;
    TimePoint asked_at;
    TimePoint unanswered_since = kNever;
    TokenBucket budget;
  };

  struct Pending {
    Route route;
    TimePoint sent_at;
    std::weak_ptr<DhtRequest> request;
  };

  [[nodiscard]] NodeState& state_of(const Address& node);

  Random* random_;
  DhtId id_;
  std::vector<Address> start_nodes_;
  std::map<Address, NodeState> nodes_;
  std::map<std::uint32_t, Pending> pending_;
  std::deque<std::pair<Route, Bytes>> outgoing_;
};

}  // namespace spate::net
