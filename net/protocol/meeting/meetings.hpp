// All that a node does to meet peers through the DHT alone, when neither side can be dialled.
#pragma once

#include "net/protocol/meeting/answerer.hpp"
#include "net/protocol/meeting/lister.hpp"
#include "net/protocol/meeting/seeker.hpp"

namespace spate::net {

/// It drives the parts, and passes them what arrives. It knows a subject only by its secret.
class Meetings {
 public:
  struct Listener {
    /// Whether a subject that we seek lacks a good source at the moment.
    std::function<bool(TimePoint, const ShareSecret&)> is_needed;
    /// There is a session with one of the subject's sharers.
    std::function<void(const ShareSecret&, Connection&)> on_met;
  };

  Meetings(ConnectionTable& connections, NatTraversal& nat, Random& random, Listener listener);
  Meetings(const Meetings&) = delete;
  Meetings& operator=(const Meetings&) = delete;

  /// For others that use the DHT.
  [[nodiscard]] MeetingContext& context() { return context_; }

  void set_up(const MeetingSetup& setup);
  void set_role(TimePoint now, const ShareSecret& subject, MeetingRole role);
  void add_sharer(const ShareSecret& subject, const ShortPeerId& sharer);
  [[nodiscard]] MeetingStatus status(const ShareSecret& subject) const;
  /// Fills in what the DHT's nodes have shown of our own NAT.
  void report(NatStatus& status) const;

  /// Takes any datagram that no session has.
  void handle_datagram(TimePoint now, const Route& route, ByteView datagram);
  void handle_post(TimePoint now, Connection& from, const message::Post& post);

  /// Does what is due.
  void poll(TimePoint now);
  [[nodiscard]] std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer);
  [[nodiscard]] std::optional<SocketChange> poll_socket_change() { return context_.sockets.poll_change(); }
  [[nodiscard]] TimePoint next_deadline() const;

 private:
  void advance(TimePoint now);
  void measure_nat(TimePoint now);
  void wake() { next_advance_ = {}; }

  MeetingContext context_;
  Listener listener_;
  TokenBucket round_budget_;
  std::map<ShareSecret, Seeker> seekers_;
  Answerer answerer_;
  Lister lister_;
  std::optional<AddressProbe> probe_;
  bool must_measure_ = false;
  std::vector<Punch*> punches_;  ///< Those of the calls, which change only in advance().
  std::vector<Address> relays_;
  std::uint64_t sessions_seen_ = 0;
  TimePoint next_advance_ = kNever;
};

}  // namespace spate::net
