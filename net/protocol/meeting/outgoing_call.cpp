#include "net/protocol/meeting/outgoing_call.hpp"

namespace spate::net {
namespace {

constexpr Duration kCallerPollPeriod = 250ms;
/// The callee polls its mailbox every two seconds, and may need two more to prepare its answer.
constexpr Duration kUsualWaitForAnswer = 7s;
/// This is well inside the 30 s for which a NAT keeps the ports that the call names.
constexpr Duration kLongestWaitForCallee = 16s;
constexpr Duration kWaitAfterKnocks = 2s;
constexpr Duration kWaitForHandshake = 5s;
constexpr Duration kWaitForRelay = 6s;
constexpr Duration kWaitForDial = 10s;
/// A relay that leaves our call for us must first find the mailbox.
constexpr Duration kWaitForDialAfterPost = 25s;

constexpr std::size_t kPunchAttempts = 2;
constexpr std::size_t kMostRoutesDialled = 4;
constexpr std::size_t kRelaysRegisteredAt = 3;
constexpr std::size_t kRelaysAskedForCallee = 6;

}  // namespace

OutgoingCall::OutgoingCall(TimePoint now, MeetingContext& context, NoteKey key, const ShortPeerId& callee,
                           std::size_t earlier_calls)
    : context_(&context),
      key_(std::move(key)),
      callee_(callee),
      earlier_calls_(earlier_calls),
      call_{Note::Kind::kCall, context.own_id} {
  if (context.is_in_dht()) {
    mailbox_.emplace(context.dht, context.random, mailbox_of_sharer(callee));
    begin_attempt(now);
  } else {
    dial_at_relays(now);
    seek_relay(now);
  }
}

void OutgoingCall::enter(TimePoint now, Stage stage) {
  stage_ = stage;
  stage_began_ = now;
  const bool awaits_note = stage == Stage::kAwaitingAnswer || stage == Stage::kAwaitingDial;
  if (mailbox_) mailbox_->set_poll_period(awaits_note ? kCallerPollPeriod : kLongestWaitForCallee);
}

void OutgoingCall::begin_attempt(TimePoint now) {
  call_.attempt = static_cast<std::uint8_t>(kPunchAttempts * earlier_calls_ + attempts_++);
  punch_.reset();
  dialled_.clear();
  probe_.emplace(now, *context_);
  enter(now, Stage::kProbing);
}

void OutgoingCall::post_call(TimePoint now) {
  call_.call = static_cast<CallId>(context_->random.next());
  if (mailbox_) {
    mailbox_->withdraw();
    mailbox_->post(key_.seal(call_), now + kLongestWaitForCallee);
  } else {
    context_->post_through(*call_.relay, mailbox_of_sharer(callee_), key_.seal(call_));
  }
}

void OutgoingCall::advance(TimePoint now) {
  switch (stage_) {
    case Stage::kProbing:
      if (std::optional<Endpoints> endpoints = probe_->advance(now)) {
        call_.endpoints = std::move(*endpoints);
        post_call(now);
        enter(now, Stage::kAwaitingAnswer);
      }
      break;
    case Stage::kAwaitingAnswer:
      await_answer(now);
      break;
    case Stage::kPunching:
      if (now < punch_->opened_at() + (dialled_.empty() ? kWaitAfterKnocks : kWaitForHandshake)) break;
      attempts_ < kPunchAttempts ? begin_attempt(now) : seek_relay(now);
      break;
    case Stage::kRegistering:
      await_relay(now);
      break;
    case Stage::kAwaitingDial:
      if (now - stage_began_ >= (mailbox_ ? kWaitForDial : kWaitForDialAfterPost))
        end(mailbox_ ? Outcome::kRelaysFailed : Outcome::kNoAnswer);
      break;
    case Stage::kOver:
      return;
  }
  if (!mailbox_) return;
  for (const Bytes& sealed : mailbox_->advance(now)) {
    const std::optional<Note> note = key_.open(sealed);
    if (note && note->kind == Note::Kind::kAnswer && note->call == call_.call) take_answer(now, *note);
  }
}

void OutgoingCall::await_answer(TimePoint now) {
  if (now - stage_began_ >= kUsualWaitForAnswer && status_.outcome == Outcome::kSearching) {
    status_.outcome = mailbox_->is_reachable() ? Outcome::kNoAnswer : Outcome::kNoDht;
    mailbox_->set_poll_period(4 * kCallerPollPeriod);
    dial_at_relays(now);
  }
  if (now - stage_began_ >= kLongestWaitForCallee)
    end(mailbox_->is_reachable() ? Outcome::kNoAnswer : Outcome::kNoDht);
}

void OutgoingCall::take_answer(TimePoint now, const Note& answer) {
  if (stage_ != Stage::kAwaitingAnswer) return;
  mailbox_->withdraw();
  const Endpoints& theirs = answer.endpoints;
  status_.outcome = Outcome::kConnecting;
  status_.their_nat = theirs.nat;
  status_.their_address = theirs.outside || theirs.own.empty() ? theirs.outside : theirs.own.back().ip;
  callee_uses_listed_relays_ = answer.uses_listed_relays;
  punch_.emplace(now, *context_, call_, answer, probe_->sockets());
  punch_->is_possible() ? enter(now, Stage::kPunching) : seek_relay(now);
}

void OutgoingCall::handle_knock(TimePoint now, const Route& route, CallId call) {
  if (call != call_.call || dialled_.size() == kMostRoutesDialled || std::ranges::count(dialled_, route) > 0)
    return;
  dialled_.push_back(route);
  context_->connections.dial(now, route);
  if (punch_) punch_->stop();
}

/// A sharer that cannot reach the DHT registers at the listed relays that it remembers.
void OutgoingCall::dial_at_relays(TimePoint now) {
  for (const Address& relay : context_->relays_for(callee_, kRelaysAskedForCallee))
    context_->nat.dial(now, {{relay, callee_}});
}

void OutgoingCall::seek_relay(TimePoint now) {
  if (context_->connections.find_by_short_id(callee_) != nullptr) return end(status_.outcome);
  enter(now, Stage::kRegistering);
}

void OutgoingCall::await_relay(TimePoint now) {
  const std::optional<RelayStatus> relay = context_->registered_relay(now);
  if (relay && (callee_uses_listed_relays_ || !relay->is_listed)) {
    relays_.assign(relay->is_listed ? 1 : 0, relay->address);
    status_.relays_tried = std::max<std::size_t>(status_.relays_tried, 1);
    call_.endpoints = {.nat = context_->own_nat()};
    call_.relay = relay->address;
    call_.uses_listed_relays = relay->is_listed;
    post_call(now);
    return enter(now, Stage::kAwaitingDial);
  }
  const bool is_late = now - stage_began_ >= kWaitForRelay;
  if (!mailbox_ && is_late) return end(Outcome::kNoDht);
  if (mailbox_ && !context_->setup.uses_listed_relays) return end(Outcome::kRelaysRefusedHere);
  if (!callee_uses_listed_relays_) return end(Outcome::kRelaysRefusedThere);
  // The host may still be looking for relays, so the choice is made again each time.
  relays_ = context_->relays_for(callee_, kRelaysRegisteredAt, kRelaysRegisteredAt * earlier_calls_);
  status_.relays_tried = relays_.size();
  if (is_late) end(relays_.empty() ? Outcome::kNoRelay : Outcome::kRelaysFailed);
}

void OutgoingCall::end(Outcome outcome) {
  status_.outcome = outcome;
  stage_ = Stage::kOver;
}

}  // namespace spate::net
