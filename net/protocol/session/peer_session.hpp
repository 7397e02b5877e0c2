// The part of a session that a swarm uses. Tests derive a fake from it, and so need no live session.
#pragma once

#include "net/protocol/base/address.hpp"
#include "net/protocol/congestion/delay_model.hpp"
#include "net/protocol/wire/datagram.hpp"
#include "net/protocol/wire/message.hpp"
#include "storage/base/block.hpp"

namespace spate::net {

/// Only the actions are virtual. The accessors are called for every symbol received, so they read plain
/// members, which the derived class keeps up to date.
class PeerSession {
 public:
  PeerSession(const PeerSession&) = delete;
  PeerSession& operator=(const PeerSession&) = delete;

  [[nodiscard]] SessionId id() const { return id_; }
  [[nodiscard]] const PeerKey& peer() const { return peer_; }
  [[nodiscard]] const Address& address() const { return route_.remote; }
  [[nodiscard]] const Route& route() const { return route_; }
  [[nodiscard]] const DelayModel& delay() const { return delay_; }
  /// Whether the peer has said in the handshake that it answers AskSliceHashes.
  [[nodiscard]] bool has_slice_hashes() const { return has_slice_hashes_; }
  /// False once the session is closing, and while the peer leaves probes unanswered. A silent peer may
  /// become responsive again.
  [[nodiscard]] bool is_responsive() const { return state_ == State::kOpen && responsive_; }

  /// Queues a control message, which will arrive once and in order.
  virtual void send(const Message& message) = 0;
  /// Asks the peer for an acknowledgement, which gives a fresh sample of the delay.
  virtual void ping() = 0;
  /// Has the node poll this session soon, because there may be something new to send.
  virtual void wake() = 0;

 protected:
  enum class State { kOpen, kClosing, kClosed };

  PeerSession(SessionId id, const PeerKey& peer, const Route& route, Duration round_trip,
              bool has_slice_hashes = false)
      : id_(id), peer_(peer), route_(route), delay_(round_trip), has_slice_hashes_(has_slice_hashes) {}
  ~PeerSession() = default;

  SessionId id_;
  PeerKey peer_;
  Route route_;
  DelayModel delay_;
  bool has_slice_hashes_;
  State state_ = State::kOpen;
  bool responsive_ = true;
};

}  // namespace spate::net
