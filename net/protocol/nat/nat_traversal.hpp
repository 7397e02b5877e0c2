// All that a node does to reach peers and to be reached, and to help two others reach each other.
#pragma once

#include "net/protocol/nat/external_address_votes.hpp"
#include "net/protocol/nat/registrations.hpp"
#include "net/protocol/relay/relay.hpp"

namespace spate::net {

/// It decides which peers are trusted for which messages, and delegates the rest to its members. It knows
/// nothing of shares.
class NatTraversal {
 public:
  NatTraversal(ConnectionTable& connections, Random& random, bool has_tcp);
  NatTraversal(const NatTraversal&) = delete;
  NatTraversal& operator=(const NatTraversal&) = delete;

  void dial(TimePoint now, const Dial& dial) { dialer_.dial(now, dial); }
  void set_relays(TimePoint now, const std::vector<Address>& relays) {
    registrations_.set_relays(now, relays);
  }
  void set_listed_relays(TimePoint now, const std::vector<Address>& relays) {
    registrations_.set_listed_relays(now, relays);
  }
  [[nodiscard]] Relay& relay() { return relay_; }

  /// Tells a peer how we see the session, unless it has been told.
  void greet(Connection& connection);
  /// Counts the peer's vote on our address, if the peer has by now proven a link or is our relay.
  void count_vote(Connection& connection);
  void on_moved(Connection& connection);
  /// Must be called before a connection is destroyed.
  void forget(TimePoint now, Connection& connection);
  [[nodiscard]] std::optional<PeerEndpoint> endpoint(Connection& connection) const;

  /// Returns whether the message was one of those that are handled here.
  [[nodiscard]] bool handle_message(TimePoint now, Connection& from, const Message::Body& body);
  /// For two members of one swarm. A null `callee` is absent.
  void introduce(TimePoint now, Connection& caller, CallId call, Connection* callee);

  /// Takes any datagram that no session has. If a relay has passed it to us, returns the route of the one
  /// that follows its header.
  [[nodiscard]] std::optional<Route> handle_datagram(TimePoint now, const Route& route, ByteView datagram);
  [[nodiscard]] bool wrap(TimePoint now, Outgoing& outgoing, MutableBytes buffer) {
    return circuits_.wrap(now, outgoing, buffer);
  }

  /// Does what is due, and returns the next dial that has ended.
  [[nodiscard]] std::optional<DialOutcome> poll(TimePoint now);
  [[nodiscard]] std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer);
  [[nodiscard]] TimePoint next_deadline() const;

  [[nodiscard]] NatStatus report(TimePoint now) const;

 private:
  struct PeerState {
    PeerState();

    message::Seen seen;
    bool was_greeted = false;
    TokenBucket requests;  ///< The calls and registrations that it may make.
    TokenBucket rings;     ///< The calls that it may be passed, from all callers together.
  };

  /// A Ring that we have sent: the callee's session, and the call.
  using RingId = std::pair<SessionId, CallId>;

  [[nodiscard]] PeerState& state_of(Connection& connection) { return known_[connection.session().id()]; }
  [[nodiscard]] bool is_trusted(const Connection& connection) const;
  void send_seen(Connection& connection);
  void handle_register(TimePoint now, Connection& peer);
  void handle_call(TimePoint now, Connection& caller, const message::Call& call);
  [[nodiscard]] ResultCode ring(TimePoint now, Connection& caller, CallId call, Connection* callee,
                                bool may_relay);
  void handle_ring(TimePoint now, Connection& from, const message::Ring& ring);
  void handle_ready(Connection& from, CallId call);

  ConnectionTable* connections_;
  Circuits circuits_;
  HolePuncher puncher_;
  Dialer dialer_;
  Registrations registrations_;
  Relay relay_;
  ExternalAddressVotes votes_;
  std::map<SessionId, PeerState> known_;
  std::map<RingId, SessionId> callers_;
  std::deque<RingId> rings_in_order_;
};

}  // namespace spate::net
