#include "net/protocol/nat/dialer.hpp"

#include <utility>

namespace spate::net {
namespace {

// Each delay is long enough for a few Hellos, so that one lost Hello does not start the next method.
constexpr Duration kSilenceBeforeIntroduction = 600ms;
constexpr Duration kSilenceBeforeTcp = 750ms;
constexpr Duration kSilenceBeforeCircuit = 300ms;
constexpr Duration kLongestWaitForAnswer = 3s;

/// The waits between rounds that look for a better route. All but the first exceed the 30 s for which a NAT
/// remembers an unanswered flow, so that NAT state which made one round fail is gone by the next.
constexpr std::array<Duration, 5> kRetryGaps{3s, 35s, 35s, 1min, 2min};

/// A peer may answer at any number of addresses, so only this many are tried again for a better way to it.
constexpr std::ptrdiff_t kMaxRetriedContactsOfOnePeer = 8;

/// Whether a step has come due, which it does once.
bool take_step(TimePoint now, TimePoint& step) { return now >= step && (step = kNever, true); }

}  // namespace

Dialer::Dialer(ConnectionTable& connections, Circuits& circuits, HolePuncher& puncher, Random& random,
               bool has_tcp)
    : connections_(&connections),
      circuits_(&circuits),
      puncher_(&puncher),
      random_(&random),
      has_tcp_(has_tcp) {}

Connection* Dialer::find_live(const Contact& contact) const {
  return contact.short_id ? connections_->find_by_short_id(*contact.short_id)
                          : connections_->find_at(contact.address);
}

Dialer::Attempt* Dialer::find_call(CallId call) {
  const auto found = by_call_.find(call);
  return found == by_call_.end() ? nullptr : &attempts_.at(found->second);
}

bool Dialer::could_do_better(const Attempt& attempt) const {
  Connection* const connection = connections_->find(*attempt.reached);
  return connection != nullptr && connection->session().route().carrier != Carrier::kUdp;
}

void Dialer::dial(TimePoint now, const Dial& dial) {
  const auto found = attempts_.find(dial.contact);
  if (found != attempts_.end() && !found->second.reached) return;
  if (Connection* const connection = find_live(dial.contact)) {
    return outcomes_.push_back({dial.contact, connection->session().peer()});
  }
  if (found != attempts_.end()) by_call_.erase(found->second.round.call);
  attempts_[dial.contact] = {dial, {.begins = now}};
  wakes_.wake(dial.contact);
}

void Dialer::collect_handshakes() {
  while (const std::optional<ConnectionTable::DialResult> result = connections_->poll_dial_result()) {
    handle_handshake(*result);
  }
}

std::optional<DialOutcome> Dialer::poll(TimePoint now) {
  collect_handshakes();
  while (const std::optional<Contact> contact = wakes_.pop_due(now)) {
    if (const auto found = attempts_.find(*contact); found != attempts_.end()) advance(now, found->second);
  }
  if (outcomes_.empty()) return std::nullopt;
  const DialOutcome outcome = outcomes_.front();
  outcomes_.pop_front();
  if (!outcome.contact.short_id) resume_calls(now, outcome);
  return outcome;
}

void Dialer::advance(TimePoint now, Attempt& attempt) {
  Round& round = attempt.round;
  // The peer may have come to us meanwhile, or have answered at another of the link's addresses.
  if (Connection* const live = attempt.reached ? nullptr : find_live(attempt.dial.contact)) {
    succeed(attempt, live->session().peer());
  }
  if (attempt.reached && !could_do_better(attempt)) return end_round(now, attempt);

  if (take_step(now, round.begins)) begin_round(now, attempt);
  if (take_step(now, round.ask_at)) ask(now, attempt);
  take_step(now, round.answer_by);
  if (take_step(now, round.udp_at)) {
    start_handshake(now, attempt, {.remote = *round.address, .socket = round.socket});
    if (has_tcp_ && !attempt.dial.contact.short_id) round.tcp_at = now + kSilenceBeforeTcp;
  }
  if (take_step(now, round.tcp_at) && !attempt.reached) {
    start_handshake(now, attempt, {*round.address, {}, Carrier::kTcp});
  }
  if (take_step(now, round.circuit_at) && !attempt.reached) start_handshake(now, attempt, *round.circuit);

  if (round.next_step() == kNever && round.handshakes.empty() && !round.awaits_relay)
    return end_round(now, attempt);
  wakes_.schedule(attempt.dial.contact, round.next_step());
}

void Dialer::begin_round(TimePoint now, Attempt& attempt) {
  Round& round = attempt.round;
  const Dial& requested = attempt.dial;
  if (requested.contact.short_id) {
    round.awaits_relay = true;
    return dial(now, {{requested.contact.address}});
  }
  round.address = requested.contact.address;
  round.asked = requested.introducer;
  const bool asks_first = requested.introducer && requested.is_translated;
  if (requested.introducer) round.ask_at = asks_first ? now : now + kSilenceBeforeIntroduction;
  round.udp_at = asks_first ? now + kLongestWaitForAnswer : now;
}

void Dialer::resume_calls(TimePoint now, const DialOutcome& relay) {
  Connection* const connection = relay.key ? connections_->find(*relay.key) : nullptr;
  // In the map's order, the contacts at a relay come right after the relay itself.
  for (auto entry = attempts_.upper_bound(relay.contact);
       entry != attempts_.end() && entry->first.address == relay.contact.address; ++entry) {
    Round& round = entry->second.round;
    if (!std::exchange(round.awaits_relay, false)) continue;
    if (connection != nullptr) {
      round.asked = Introducer{connection->session().id()};
      round.ask_at = now;
    } else {
      round.failure = relay.failure;
    }
    wakes_.wake(entry->first);
  }
}

void Dialer::ask(TimePoint now, Attempt& attempt) {
  Round& round = attempt.round;
  const Contact& contact = attempt.dial.contact;
  Connection* const introducer = connections_->find(round.asked->session);
  if (introducer == nullptr) {
    if (round.udp_at != kNever) round.udp_at = now;
    return;
  }
  // Zero is the id of a round that has not asked.
  do {
    round.call = static_cast<CallId>(random_->next());
  } while (round.call == CallId{} || !by_call_.emplace(round.call, contact).second);
  round.answer_by = now + kLongestWaitForAnswer;
  if (contact.short_id) {
    introducer->session().send({Channel{}, message::Call{round.call, *contact.short_id}});
  } else {
    introducer->session().send({round.asked->channel, message::Introduce{round.call, contact.address}});
  }
}

void Dialer::handle_ringing(TimePoint now, Connection& from, const message::Ringing& ringing) {
  Attempt* const attempt = find_call(ringing.call);
  if (attempt == nullptr) return;
  Round& round = attempt->round;
  if (round.asked->session != from.session().id() || std::exchange(round.was_rung, true)) return;
  // A member is asked about an address, and does not get to name another.
  if (attempt->dial.contact.short_id) {
    if (ringing.address && may_point_at(*ringing.address, from.session().address()))
      round.address = ringing.address;
    round.circuit = circuits_->open(now, from, ringing.circuit, std::nullopt);
  }
  round.socket = from.session().route().socket;
  if (round.address) puncher_->open(now, round.call, {.remote = *round.address, .socket = round.socket});
  // The Hellos that have been sent so far came from another socket.
  if (round.socket != SocketId::kMain && !attempt->dial.contact.short_id) round.udp_at = round.answer_by;
}

void Dialer::handle_answer(TimePoint now, Connection& from, const message::Answer& answer) {
  Attempt* const attempt = find_call(answer.call);
  if (attempt == nullptr) return;
  Round& round = attempt->round;
  if (round.asked->session != from.session().id() || std::exchange(round.answer_by, kNever) == kNever) return;
  if (!attempt->dial.contact.short_id) {
    if (round.udp_at != kNever) round.udp_at = now;
  } else if (answer.result == ResultCode::kGranted) {
    if (round.address) round.udp_at = now;
    if (round.circuit) round.circuit_at = round.address ? now + kSilenceBeforeCircuit : now;
  } else {
    round.failure = answer.result == ResultCode::kFull ? Stall::kQueued : Stall::kAbsentFromRelay;
  }
  wakes_.wake(attempt->dial.contact);
}

void Dialer::handle_knock(TimePoint now, const Route& from, CallId call) {
  Attempt* const attempt = find_call(call);
  if (attempt == nullptr) return;
  // The callee's NAT has given it another port for us than for the introducer, and ours has let it in.
  Round& round = attempt->round;
  if (!round.address || from.remote.ip != round.address->ip || from.remote == *round.address) return;
  if (!std::exchange(round.has_followed_knock, true)) start_handshake(now, *attempt, from);
}

void Dialer::start_handshake(TimePoint now, Attempt& attempt, const Route& route) {
  attempt.round.handshakes.push_back(route);
  connections_->dial(now, route);
}

void Dialer::handle_handshake(const ConnectionTable::DialResult& result) {
  const auto is_it = [&](const Route& route) { return route.has_same_remote(result.route); };
  for (auto& [contact, attempt] : attempts_) {
    if (std::erase_if(attempt.round.handshakes, is_it) == 0) continue;
    wakes_.wake(contact);
    if (attempt.reached) continue;
    // A relay could answer in the callee's place, and would then be told the share's topic.
    if (result.key && (!contact.short_id || short_id_of(*result.key) == *contact.short_id)) {
      succeed(attempt, *result.key);
      continue;
    }
    attempt.round.failure = std::max(attempt.round.failure, result.failure);
    // A host that has answered at an address would give the same answer by any other method.
    if (!result.is_silent && !contact.short_id) {
      by_call_.erase(attempt.round.call);
      attempt.round = {.failure = attempt.round.failure};
    }
  }
}

void Dialer::succeed(Attempt& attempt, const PeerKey& key) {
  attempt.reached = key;
  outcomes_.push_back({attempt.dial.contact, key});
}

void Dialer::end_round(TimePoint now, Attempt& attempt) {
  const Contact contact = attempt.dial.contact;
  by_call_.erase(attempt.round.call);
  const auto is_of_same_peer = [&](const auto& entry) { return entry.second.reached == attempt.reached; };
  if (attempt.reached && could_do_better(attempt) &&
      std::ranges::count_if(attempts_, is_of_same_peer) <= kMaxRetriedContactsOfOnePeer) {
    attempt.round = {.begins = now + kRetryGaps[std::min(attempt.retries++, kRetryGaps.size() - 1)]};
    return wakes_.schedule(contact, attempt.round.begins);
  }
  if (!attempt.reached) outcomes_.push_back({contact, std::nullopt, attempt.round.failure});
  attempts_.erase(contact);
}

}  // namespace spate::net
