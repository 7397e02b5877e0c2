// Finds the DHT nodes that store one item, and then reads and writes the item there.
#pragma once

#include "net/protocol/dht/dht_client.hpp"

namespace spate::net {

/// A Kademlia look-up that does not wait for dead nodes, as libtorrent's does for 15 s before each write.
/// IPv4 and IPv6 are separate DHTs, and it searches both. The item's *holders* are the nearest nodes that
/// answer, up to eight in each.
class Lookup {
 public:
  /// `client` must outlive it.
  Lookup(DhtClient& client, Random& random, const PublicKey& key);

  /// Takes the replies that have come, and sends the queries that are due. Returns the authentic items that
  /// the replies held.
  [[nodiscard]] std::vector<DhtItem> advance(TimePoint now);
  /// It must also advance whenever the client has had a reply.
  [[nodiscard]] TimePoint next_deadline() const { return deadline_; }

  /// Whether the search has ended. It still follows up late replies, and replaces silent holders.
  [[nodiscard]] bool is_settled() const { return is_settled_; }
  [[nodiscard]] std::size_t holder_count() const { return holders().size(); }

  /// Asks the holder that was asked longest ago, in each family, since a writer may be in only one. A holder
  /// sends its item only if that has changed.
  void poll(TimePoint now);
  void put(TimePoint now, const DhtItem& item);
  /// Whether some holder has acknowledged the latest put().
  [[nodiscard]] bool is_stored() const;

 private:
  struct Candidate {
    Address address;
    DhtId distance{};  ///< The greatest possible, until its id is known.
    std::shared_ptr<const DhtRequest> request;
    TimePoint asked_at;
    int unanswered = 0;  ///< Queries in a row.
    bool was_asked = false;
    bool is_worth_waiting_for = true;
    Bytes token;  ///< Empty unless it has answered, and stores items.
    std::optional<std::int64_t> known_sequence;

    [[nodiscard]] bool is_usable() const { return !token.empty() && unanswered < 3; }
  };

  void add(const Address& address, const std::optional<DhtId>& id);
  void add_start_nodes(TimePoint now);
  void take_reply(TimePoint now, Candidate& candidate, const krpc::Reply& reply, std::vector<DhtItem>& items);
  /// Returns whether the search in that family has ended.
  bool search(TimePoint now, bool is_v4);
  void ask(TimePoint now, Candidate& candidate);
  [[nodiscard]] DhtId distance_of(const std::optional<DhtId>& id) const;
  /// Their places in `candidates_`.
  [[nodiscard]] std::vector<std::size_t> holders() const;

  DhtClient* client_;
  Random* random_;
  PublicKey key_;
  DhtId target_;
  std::vector<Candidate> candidates_;  ///< The nearest first.
  std::vector<Address> start_nodes_;   ///< Those that have been added.
  std::vector<std::shared_ptr<const DhtRequest>> puts_;
  std::size_t nodes_asked_ = 0;
  bool is_settled_ = false;
  bool has_found_holders_ = false;
  TimePoint deadline_;
};

}  // namespace spate::net
