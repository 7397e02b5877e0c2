// Passes on a share's attributes: the times and permissions of its files, which are not in its manifest.
#pragma once

#include "net/protocol/api/work.hpp"
#include "net/protocol/peer/peer.hpp"

namespace spate::net {

/// The attributes are just bytes to it. Whoever has them sends each new peer the first piece, which for a
/// small share is all. A receiver takes the rest from one peer, and reports them as a work::Attributes.
class AttributeExchange {
 public:
  /// The references must outlive it.
  AttributeExchange(const SwarmId& share, const PeerList& peers, WorkQueue& work, bool is_wanted)
      : share_(&share), peers_(&peers), work_(&work), is_wanted_(is_wanted) {}

  /// Sets those to serve, and stops fetching any.
  void set(Bytes attributes);
  void greet(const Peer& peer) const;
  void handle_ask(Peer& peer, const message::AskAttributes& ask) const;

  void handle_piece(TimePoint now, Peer& peer, const message::Attributes& piece);
  /// Moves on to another peer if the present one has gone or fallen silent. Call it while is_fetching().
  void poll(TimePoint now);
  [[nodiscard]] bool is_fetching() const { return source_.has_value(); }

 private:
  void send_piece(const Peer& peer, std::size_t offset) const;
  void ask(TimePoint now, const Peer& peer);

  const SwarmId* share_;
  const PeerList* peers_;
  WorkQueue* work_;
  bool is_wanted_;
  Bytes served_;
  std::optional<PeerKey> source_;
  Bytes received_;
  std::size_t asked_until_ = 0;
  TimePoint heard_at_;
};

}  // namespace spate::net
