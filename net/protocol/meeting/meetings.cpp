#include "net/protocol/meeting/meetings.hpp"

#include <utility>

namespace spate::net {
namespace {

constexpr Duration kBusyMeetingTick = 50ms;
constexpr Duration kSeekingTick = 250ms;
// These bound the DHT traffic of any number of stalled downloads.
constexpr double kRoundsPerSecond = 0.2;
constexpr double kRoundBurst = 4;

}  // namespace

Meetings::Meetings(ConnectionTable& connections, NatTraversal& nat, Random& random, Listener listener)
    : context_(connections, nat, random),
      listener_(std::move(listener)),
      round_budget_(kRoundsPerSecond, kRoundBurst),
      answerer_(context_),
      lister_(context_) {}

void Meetings::set_up(const MeetingSetup& setup) {
  if (setup == context_.setup) return;
  if (setup.own_addresses != context_.setup.own_addresses) context_.measured = {};
  must_measure_ = !context_.measured.outside;
  context_.setup = setup;
  context_.dht.set_start_nodes(setup.dht_nodes);
  wake();
}

void Meetings::set_role(TimePoint now, const ShareSecret& subject, MeetingRole role) {
  if (role == MeetingRole::kSeeks) {
    seekers_.try_emplace(subject, now, context_, round_budget_, subject);
  } else if (seekers_.erase(subject) > 0) {
    punches_.clear();
  }
  if (role == MeetingRole::kServes) {
    answerer_.serve(subject);
    lister_.list(subject);
  } else {
    answerer_.withdraw(subject);
    lister_.withdraw(subject);
  }
  wake();
}

void Meetings::add_sharer(const ShareSecret& subject, const ShortPeerId& sharer) {
  if (const auto found = seekers_.find(subject); found != seekers_.end()) found->second.add_named(sharer);
  wake();
}

MeetingStatus Meetings::status(const ShareSecret& subject) const {
  const auto found = seekers_.find(subject);
  return found == seekers_.end() ? MeetingStatus{} : found->second.status();
}

void Meetings::report(NatStatus& status) const {
  status.nat = context_.own_nat();
  status.seen_by_dht = context_.measured.outside;
  status.is_measuring_nat = probe_ || (must_measure_ && context_.is_in_dht());
}

void Meetings::handle_datagram(TimePoint now, const Route& route, ByteView datagram) {
  if (route.carrier != Carrier::kUdp) return;
  if (krpc::is_message(datagram)) {
    if (context_.dht.handle_datagram(now, route, datagram)) wake();
    return;
  }
  const std::optional<DatagramHeader> header = parse_header(datagram);
  if (!header || header->type != DatagramType::kKnock) return;
  const CallId call{static_cast<std::uint32_t>(header->session)};
  answerer_.handle_knock(now, route, call);
  for (auto& [subject, seeker] : seekers_) {
    for (OutgoingCall& outgoing : seeker.calls()) outgoing.handle_knock(now, route, call);
  }
}

void Meetings::handle_post(TimePoint now, Connection& from, const message::Post& post) {
  if (context_.nat.relay().find(short_id_of(from.session().peer())) != &from) return;
  lister_.post_for_peer(now, post);
  wake();
}

void Meetings::poll(TimePoint now) {
  context_.sockets.poll(now);
  const std::uint64_t sessions = context_.connections.sessions_made();
  if (std::exchange(sessions_seen_, sessions) != sessions && !seekers_.empty()) wake();
  if (now >= next_advance_) advance(now);
}

void Meetings::advance(TimePoint now) {
  measure_nat(now);
  answerer_.advance(now);
  lister_.advance(now);
  punches_.clear();
  answerer_.list_punches(punches_);
  std::vector<Address> relays = answerer_.relays();
  bool is_busy = probe_ || answerer_.is_busy() || lister_.is_busy();
  for (auto& [subject, seeker] : seekers_) {
    for (Connection* const connection : seeker.advance(now, listener_.is_needed(now, subject)))
      listener_.on_met(subject, *connection);
    is_busy = is_busy || seeker.is_in_round();
    for (OutgoingCall& call : seeker.calls()) {
      if (call.punch() != nullptr) punches_.push_back(call.punch());
      relays.insert(relays.end(), call.relays().begin(), call.relays().end());
    }
  }
  if (std::exchange(relays_, relays) != relays) context_.nat.set_listed_relays(now, relays);

  next_advance_ = std::min(answerer_.next_deadline(), lister_.next_deadline());
  if (is_busy || !seekers_.empty())
    next_advance_ = std::min(next_advance_, now + (is_busy ? kBusyMeetingTick : kSeekingTick));
}

void Meetings::measure_nat(TimePoint now) {
  if (!probe_ && context_.is_in_dht() && std::exchange(must_measure_, false) && !context_.measured.outside)
    probe_.emplace(now, context_);
  if (probe_ && probe_->advance(now)) probe_.reset();
}

std::optional<Outgoing> Meetings::poll_datagram(TimePoint now, MutableBytes buffer) {
  // Knocks go first, because an answer must not overtake them.
  for (Punch* const punch : punches_) {
    if (std::optional<Outgoing> knock = punch->poll_datagram(now, buffer)) return knock;
  }
  return context_.dht.poll_datagram(buffer);
}

TimePoint Meetings::next_deadline() const {
  TimePoint deadline = std::min(next_advance_, context_.sockets.next_deadline());
  for (const Punch* const punch : punches_) deadline = std::min(deadline, punch->next_deadline());
  return deadline;
}

}  // namespace spate::net
