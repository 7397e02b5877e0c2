// Connects to a contact by UDP, TCP or a relay, preferring them in that order, and keeps looking for a better
// route afterwards.
#pragma once

#include "net/protocol/nat/circuits.hpp"
#include "net/protocol/nat/hole_puncher.hpp"
#include "net/protocol/peer/contact.hpp"

namespace spate::net {

/// The methods below start one after another and then run in parallel. The first handshake to finish ends the
/// dial. If one on a better carrier finishes later, ConnectionTable moves the session to it.
///
///     an address    UDP; after silence an introduction, and TCP
///     behind a NAT  an introduction; UDP; after silence TCP
///     at a relay    a dial to the relay; a Call; UDP; after silence the circuit
class Dialer {
 public:
  Dialer(ConnectionTable& connections, Circuits& circuits, HolePuncher& puncher, Random& random,
         bool has_tcp);

  /// Ends in a DialOutcome, which it shares with a dial to the same contact that is under way.
  void dial(TimePoint now, const Dial& dial);

  void handle_ringing(TimePoint now, Connection& from, const message::Ringing& ringing);
  void handle_answer(TimePoint now, Connection& from, const message::Answer& answer);
  void handle_knock(TimePoint now, const Route& from, CallId call);

  /// Takes note of the handshakes that have ended. One can time out while the node polls for datagrams, and
  /// next_deadline() knows of it only after this.
  void collect_handshakes();

  /// Does what is due, and returns the next dial that has ended.
  [[nodiscard]] std::optional<DialOutcome> poll(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const { return outcomes_.empty() ? wakes_.next() : TimePoint{}; }

 private:
  /// One try at each method. A time is kNever if that step is not planned, or has been taken.
  struct Round {
    TimePoint begins = kNever;
    TimePoint ask_at = kNever;
    TimePoint answer_by = kNever;
    TimePoint udp_at = kNever;
    TimePoint tcp_at = kNever;
    TimePoint circuit_at = kNever;
    bool awaits_relay = false;
    bool was_rung = false;
    bool has_followed_knock = false;

    std::optional<Introducer> asked;  ///< For a relay, the channel is 0.
    CallId call{};
    std::optional<Address> address;
    SocketId socket{};  ///< The one whose address the introducer has passed on.
    std::optional<Route> circuit;
    std::vector<Route> handshakes;  ///< Under way.
    Stall failure = Stall::kNoAnswer;

    [[nodiscard]] TimePoint next_step() const {
      return std::min({begins, ask_at, answer_by, udp_at, tcp_at, circuit_at});
    }
  };

  struct Attempt {
    Dial dial;
    Round round;
    /// Set once the dial has ended well. From then on the attempt only looks for a way by UDP.
    std::optional<PeerKey> reached;
    std::size_t retries = 0;
  };

  [[nodiscard]] Connection* find_live(const Contact& contact) const;
  [[nodiscard]] Attempt* find_call(CallId call);
  [[nodiscard]] bool could_do_better(const Attempt& attempt) const;
  void advance(TimePoint now, Attempt& attempt);
  void begin_round(TimePoint now, Attempt& attempt);
  void ask(TimePoint now, Attempt& attempt);
  void start_handshake(TimePoint now, Attempt& attempt, const Route& route);
  void end_round(TimePoint now, Attempt& attempt);
  void handle_handshake(const ConnectionTable::DialResult& result);
  void succeed(Attempt& attempt, const PeerKey& key);
  void resume_calls(TimePoint now, const DialOutcome& relay);

  ConnectionTable* connections_;
  Circuits* circuits_;
  HolePuncher* puncher_;
  Random* random_;
  bool has_tcp_;
  std::map<Contact, Attempt> attempts_;
  std::map<CallId, Contact> by_call_;
  WakeQueue<Contact> wakes_;
  std::deque<DialOutcome> outcomes_;
};

}  // namespace spate::net
