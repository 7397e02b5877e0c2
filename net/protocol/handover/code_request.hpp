// The receiver's side of one short code: it finds the sender, proves that it knows the password, and gets the
// link.
#pragma once

#include "net/protocol/handover/code_exchange.hpp"
#include "net/protocol/nat/nat_traversal.hpp"

namespace spate::net {

/// A proof lets a false sender test one guess of the password. So it sends at most three, to different peers.
class CodeRequest {
 public:
  using OnOutcome = std::function<void(const CodeOutcome&)>;

  /// The references must outlive it.
  CodeRequest(ConnectionTable& connections, NatTraversal& nat, Random& random, CodeSecrets code,
              OnOutcome on_outcome);

  [[nodiscard]] const Digest& topic() const { return topic_; }
  [[nodiscard]] bool has_ended() const { return !on_outcome_; }

  void add_address(const Address& address);
  /// Starts an exchange with a peer that may be the sender, unless one has been started on this session.
  void try_peer(Session& session);
  void handle_reply(Session& from, const message::CodeReply& reply);
  void handle_result(Session& from, const message::CodeResult& result);

  void poll(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const {
    return addresses_.empty() || has_ended() ? kNever : next_poll_;
  }

 private:
  ConnectionTable* connections_;
  NatTraversal* nat_;
  Random* random_;
  CodeSecrets code_;
  Digest topic_;
  OnOutcome on_outcome_;
  std::map<Address, TimePoint> addresses_;  ///< With when to dial each next.
  std::map<SessionId, CodeExchange> exchanges_;
  std::set<PeerKey> proven_to_;
  TimePoint next_poll_;
};

}  // namespace spate::net
