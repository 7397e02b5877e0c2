// A session and the swarms that use it. It maps incoming channels to peers, and sends the swarms' symbols
// round-robin.
#pragma once

#include "net/protocol/peer/peer.hpp"
#include "net/protocol/upload/uplink.hpp"

namespace spate::net {

class Connection {
 public:
  Connection(TimePoint now, Established established, WakeQueue<SessionId>& wakes, Random& random);

  [[nodiscard]] Session& session() { return session_; }
  [[nodiscard]] Flow& flow() { return flow_; }
  [[nodiscard]] const LoadBudget::Account& load_account() const { return load_account_; }

  /// Opens a new channel, and returns its sending end.
  [[nodiscard]] ChannelSender new_sender() { return {&session_, Channel{++last_channel_}}; }

  // The peers belong to their swarms.
  void attach(Peer& peer) { by_share_[peer.share] = &peer; }
  void bind(Peer& peer, Channel theirs);
  void detach(TimePoint now, const Peer& peer);
  [[nodiscard]] const std::map<SwarmId, Peer*>& peers() const { return by_share_; }
  [[nodiscard]] Peer* find(const SwarmId& share) const;
  [[nodiscard]] Peer* find_by_their(Channel channel) const;
  [[nodiscard]] Peer* find_by_our(Channel channel) const;

  /// Answers a Join that we cannot accept. A peer that sends very many is cut off.
  void refuse(Channel theirs);

  /// Notes that the peer has new requests.
  void serve(Peer& peer);

  /// Keeps the session open without a share, as a relay needs, until each hold is released.
  void hold() { ++holds_; }
  void release(TimePoint now);
  /// Keeps a session without a share or a hold open for a while longer.
  void note_use(TimePoint now) { unused_since_ = now; }

  /// Since when it has had neither a hold nor a share in common with us, or kNever if it has one.
  [[nodiscard]] TimePoint unused_since() const { return is_unused() ? unused_since_ : kNever; }

  /// When it returns nothing, it has put itself in the wake queue, or is closed.
  [[nodiscard]] std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer, Uplink& uplink,
                                                      BlockCache& cache);

 private:
  [[nodiscard]] bool is_unused() const { return by_share_.empty() && holds_ == 0; }

  /// Moves a peer with a symbol ready to the front of serving_, if there is one.
  [[nodiscard]] RequestQueue::Readiness prepare(TimePoint now, BlockCache& cache);
  /// Loads up to `most` symbols into the session. prepare() must have returned kReady for the first.
  void load_symbols(TimePoint now, std::uint32_t most, Uplink& uplink, BlockCache& cache);

  WakeQueue<SessionId>* wakes_;
  Session session_;
  Flow flow_;
  LoadBudget::Account load_account_;
  std::map<SwarmId, Peer*> by_share_;
  std::map<Channel, Peer*> by_their_channel_;
  std::vector<Peer*> serving_;
  std::uint32_t last_channel_ = 0;
  std::uint32_t refusals_ = 0;
  std::uint32_t holds_ = 0;
  std::uint32_t symbols_in_quantum_ = 0;
  TimePoint unused_since_;
  std::array<std::uint8_t, kSymbolSize> scratch_{};
};

}  // namespace spate::net
