// Opens our NAT or firewall to a peer that we are being introduced to.
#pragma once

#include "net/protocol/connection/connection_table.hpp"

namespace spate::net {

/// A NAT lets a peer in once we have written to it. But if our datagram reaches the peer's NAT before the
/// peer has written to us, Linux may note it there as a flow of its own, and then give the peer another port
/// than the one that we were told. So the first Knock has a hop limit that takes it through our own router
/// and no further, and nothing else is sent until the introducer says that both sides have knocked.
class HolePuncher {
 public:
  explicit HolePuncher(ConnectionTable& connections);

  /// As the caller, whose Hellos will follow.
  void open(TimePoint now, CallId call, const Route& callee);

  /// As the callee. The introducer hears Ready once the first Knock is out, or at once if there is to be
  /// none.
  void answer(TimePoint now, const Session& introducer, CallId call, const std::optional<Address>& caller);

  [[nodiscard]] std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer);
  [[nodiscard]] TimePoint next_deadline() const { return knocks_.empty() ? kNever : knocks_.begin()->first; }

 private:
  struct Knock {
    CallId call{};
    Route to;
    std::uint8_t hop_limit = 0;
    std::optional<SessionId> introducer;  ///< Waits for our Ready.
  };

  void say_ready(SessionId introducer, CallId call);

  ConnectionTable* connections_;
  TokenBucket budget_;
  std::multimap<TimePoint, Knock> knocks_;
};

}  // namespace spate::net
