#include "net/protocol/nat/nat_traversal.hpp"

#include <utility>

#include "net/protocol/base/overloaded.hpp"

namespace spate::net {
namespace {

// A newcomer asks for up to two lists of peers at once, and a daemon may call for many shares.
constexpr double kRequestsPerSecond = 2;
constexpr double kRequestBurst = 32;
// Anybody can make new keys, so without a limit for each callee, many callers together could flood it with
// Rings.
constexpr double kRingsPerSecond = 32;
constexpr double kRingBurst = 128;
constexpr std::size_t kMaxRings = 4096;

void tell(Connection& connection, Message::Body body) {
  connection.session().send({Channel{}, std::move(body)});
}

bool spend(TimePoint now, TokenBucket& budget) {
  if (budget.level(now) < 1) return false;
  budget.take(now, 1);
  return true;
}

bool is_relayed(Connection& connection) { return connection.session().route().carrier == Carrier::kRelay; }

}  // namespace

NatTraversal::PeerState::PeerState()
    : requests(kRequestsPerSecond, kRequestBurst), rings(kRingsPerSecond, kRingBurst) {}

NatTraversal::NatTraversal(ConnectionTable& connections, Random& random, bool has_tcp)
    : connections_(&connections),
      puncher_(connections),
      dialer_(connections, circuits_, puncher_, random, has_tcp),
      registrations_(connections, dialer_),
      relay_(random) {}

bool NatTraversal::is_trusted(const Connection& connection) const {
  const auto is_member = [](const auto& entry) { return entry.second->is_proven(); };
  return std::ranges::any_of(connection.peers(), is_member) || registrations_.is_ours(connection);
}

void NatTraversal::greet(Connection& connection) {
  if (!std::exchange(state_of(connection).was_greeted, true)) send_seen(connection);
}

void NatTraversal::send_seen(Connection& connection) {
  // The ports of a TCP connection, and the addresses of a circuit, are of no use to anybody else.
  const Route& route = connection.session().route();
  if (route.carrier != Carrier::kUdp) return;
  tell(connection,
       message::Seen{route.remote, route.local.is_unspecified() ? std::nullopt : std::optional(route.local)});
}

void NatTraversal::count_vote(Connection& connection) {
  const Session& session = connection.session();
  const std::optional<Address>& seen = state_of(connection).seen.you;
  // An extra socket has an outside port of its own, which is of no use in a link.
  const bool is_main_socket =
      session.route().carrier == Carrier::kUdp && session.route().socket == SocketId::kMain;
  if (seen && is_main_socket && is_trusted(connection)) {
    votes_.add_vote(session.id(), session.route(), *seen);
  }
}

void NatTraversal::on_moved(Connection& connection) {
  if (state_of(connection).was_greeted || connection.session().role() == Role::kInitiator)
    send_seen(connection);
  count_vote(connection);
}

void NatTraversal::forget(TimePoint now, Connection& connection) {
  const SessionId session = connection.session().id();
  known_.erase(session);
  votes_.forget(now, session);
  circuits_.forget(session);
  registrations_.forget(now, connection);
  relay_.forget(now, connection);
}

std::optional<PeerEndpoint> NatTraversal::endpoint(Connection& connection) const {
  const Session& session = connection.session();
  const Route& route = session.route();
  if (route.carrier == Carrier::kRelay) {
    const std::optional<Address> address = circuits_.peer_address(route.circuit);
    return address ? std::optional(PeerEndpoint{*address, true}) : std::nullopt;
  }
  if (route.carrier == Carrier::kTcp && session.role() == Role::kResponder) return std::nullopt;
  const auto known = known_.find(session.id());
  const std::optional<Ip> own_view = known == known_.end() ? std::nullopt : known->second.seen.me;
  return PeerEndpoint{route.remote, own_view && *own_view != route.remote.ip};
}

bool NatTraversal::handle_message(TimePoint now, Connection& from, const Message::Body& body) {
  bool is_ours = true;
  std::visit(Overloaded{
                 [&](const message::Seen& seen) {
                   state_of(from).seen = seen;
                   count_vote(from);
                 },
                 [&](const message::Register&) { handle_register(now, from); },
                 [&](const message::Registered& registered) {
                   count_vote(from);
                   registrations_.handle_registered(now, from, registered.result);
                 },
                 [&](const message::Call& call) { handle_call(now, from, call); },
                 [&](const message::Ring& ring) { handle_ring(now, from, ring); },
                 [&](const message::Ringing& ringing) { dialer_.handle_ringing(now, from, ringing); },
                 [&](const message::Ready& ready) { handle_ready(from, ready.call); },
                 [&](const message::Answer& answer) { dialer_.handle_answer(now, from, answer); },
                 [&](const auto& /*for_another*/) { is_ours = false; },
             },
             body);
  return is_ours;
}

void NatTraversal::handle_register(TimePoint now, Connection& peer) {
  ResultCode result = ResultCode::kNotARelay;
  if (relay_.is_on() && !is_relayed(peer)) {
    result = spend(now, state_of(peer).requests) ? relay_.register_peer(peer) : ResultCode::kFull;
    greet(peer);
  }
  tell(peer, message::Registered{result});
}

void NatTraversal::handle_call(TimePoint now, Connection& caller, const message::Call& call) {
  const ResultCode result = !relay_.is_on() || is_relayed(caller)
                                ? ResultCode::kNotARelay
                                : ring(now, caller, call.call, relay_.find(call.callee), true);
  if (result != ResultCode::kGranted) tell(caller, message::Answer{call.call, result});
}

void NatTraversal::introduce(TimePoint now, Connection& caller, CallId call, Connection* callee) {
  const ResultCode result = ring(now, caller, call, callee, false);
  if (result != ResultCode::kGranted) tell(caller, message::Answer{call, result});
}

ResultCode NatTraversal::ring(TimePoint now, Connection& caller, CallId call, Connection* callee,
                              bool may_relay) {
  if (callee == nullptr || callee == &caller || !callee->session().is_responsive())
    return ResultCode::kAbsent;
  if (!spend(now, state_of(caller).requests) || !spend(now, state_of(*callee).rings))
    return ResultCode::kFull;

  // Neither party may name an address. Each is told only the address from which the other has answered us.
  message::Ring to_callee{{call}};
  message::Ringing to_caller{{call}};
  const std::optional<PeerEndpoint> of_caller = endpoint(caller);
  const std::optional<PeerEndpoint> of_callee = endpoint(*callee);
  if (of_caller && of_callee) {
    to_callee.address = of_caller->address;
    to_caller.address = of_callee->address;
  }
  if (may_relay) std::tie(to_caller.circuit, to_callee.circuit) = relay_.connect(now, caller, *callee);
  if (!to_callee.address && to_callee.circuit == Circuit::kNone)
    return may_relay ? ResultCode::kFull : ResultCode::kAbsent;

  // Both messages leave now. The path through us is never shorter than the direct one, so each party sends
  // its Knock before the other's can arrive.
  tell(*callee, to_callee);
  tell(caller, to_caller);
  callers_.emplace(rings_in_order_.emplace_back(callee->session().id(), call), caller.session().id());
  if (rings_in_order_.size() > kMaxRings) {
    callers_.erase(rings_in_order_.front());
    rings_in_order_.pop_front();
  }
  return ResultCode::kGranted;
}

void NatTraversal::handle_ring(TimePoint now, Connection& from, const message::Ring& ring) {
  if (!is_trusted(from)) return;
  std::optional<Address> caller = ring.address;
  if (caller && !may_point_at(*caller, from.session().address())) caller.reset();
  if (registrations_.is_ours(from)) circuits_.open(now, from, ring.circuit, caller);
  puncher_.answer(now, from.session(), ring.call, caller);
}

void NatTraversal::handle_ready(Connection& from, CallId call) {
  const auto ring = callers_.extract({from.session().id(), call});
  if (Connection* const caller = ring ? connections_->find(ring.mapped()) : nullptr) {
    tell(*caller, message::Answer{call, ResultCode::kGranted});
  }
}

std::optional<Route> NatTraversal::handle_datagram(TimePoint now, const Route& route, ByteView datagram) {
  const std::optional<DatagramHeader> header = parse_header(datagram);
  if (!header || route.carrier == Carrier::kRelay) return std::nullopt;
  const auto id = static_cast<std::uint32_t>(header->session);
  if (header->type == DatagramType::kFromRelay) return circuits_.unwrap(route, Circuit{id});
  if (header->type == DatagramType::kToRelay) relay_.forward(now, route, Circuit{id}, datagram);
  if (header->type == DatagramType::kKnock && route.carrier == Carrier::kUdp) {
    dialer_.handle_knock(now, route, CallId{id});
  }
  return std::nullopt;
}

std::optional<DialOutcome> NatTraversal::poll(TimePoint now) {
  circuits_.poll(now);
  registrations_.poll(now);
  std::optional<DialOutcome> outcome = dialer_.poll(now);
  if (outcome) registrations_.handle_dial_outcome(now, *outcome);
  return outcome;
}

std::optional<Outgoing> NatTraversal::poll_datagram(TimePoint now, MutableBytes buffer) {
  dialer_.collect_handshakes();
  if (std::optional<Outgoing> knock = puncher_.poll_datagram(now, buffer)) return knock;
  return relay_.poll_datagram(now, buffer);
}

TimePoint NatTraversal::next_deadline() const {
  return std::min({circuits_.next_deadline(), puncher_.next_deadline(), dialer_.next_deadline(),
                   registrations_.next_deadline(), relay_.next_deadline()});
}

NatStatus NatTraversal::report(TimePoint now) const {
  return {votes_.tally(now), registrations_.report(), relay_.load()};
}

}  // namespace spate::net
