#include "net/protocol/meeting/answerer.hpp"

#include <utility>

namespace spate::net {
namespace {

constexpr Duration kSharerPollPeriod = 2s;
constexpr Duration kIncomingCallLifetime = 10s;
constexpr double kCallsAnsweredPerSecond = 0.5;
constexpr double kCallsAnsweredBurst = 8;
constexpr std::size_t kRelaysOfCutOffSharer = 4;

}  // namespace

Answerer::Answerer(MeetingContext& context)
    : context_(&context), budget_(kCallsAnsweredPerSecond, kCallsAnsweredBurst) {}

void Answerer::advance(TimePoint now) {
  if (subjects_.empty() || !context_->is_in_dht()) {
    mailbox_.reset();
    calls_.clear();
    return;
  }
  if (!mailbox_) {
    mailbox_.emplace(context_->dht, context_->random, mailbox_of_sharer(context_->own_id));
    mailbox_->set_poll_period(kSharerPollPeriod);
  }
  calls_.remove_if([&](const IncomingCall& call) { return now >= call.ends; });
  for (IncomingCall& call : calls_) advance_call(now, call);

  const bool had_read = mailbox_->has_read();
  for (Bytes& note : mailbox_->advance(now)) {
    if (had_read) {
      take_note(now, note);
    } else {
      waiting_note_ = std::move(note);
    }
  }
  if (mailbox_->has_read() && !waiting_note_.empty()) take_note(now, std::exchange(waiting_note_, {}));
  // While an answer is out, faster polls notice sooner if it is overwritten, or if the caller calls again.
  mailbox_->set_poll_period(is_busy() ? kSharerPollPeriod / 4 : kSharerPollPeriod);
}

void Answerer::take_note(TimePoint now, ByteView sealed) {
  for (const auto& [subject, key] : subjects_) {
    const std::optional<Note> call = key.open(sealed);
    if (!call) continue;
    if (call->kind != Note::Kind::kCall || budget_.level(now) < 1) return;
    budget_.take(now, 1);
    if (call->relay) return dial_at_relay(now, *call);
    const Note answer{.kind = Note::Kind::kAnswer,
                      .writer = context_->own_id,
                      .call = call->call,
                      .attempt = call->attempt,
                      .uses_listed_relays = context_->setup.uses_listed_relays};
    calls_.push_back({key, *call, answer, now + kIncomingCallLifetime, AddressProbe(now, *context_)});
    return;
  }
}

void Answerer::dial_at_relay(TimePoint now, const Note& call) {
  if (call.uses_listed_relays && !context_->setup.uses_listed_relays) return;
  // The DHT's nodes stand for the network that both sides are on. If they are public, the relay must be too.
  const std::vector<Address>& nodes = context_->setup.dht_nodes;
  if (!nodes.empty() &&
      std::ranges::all_of(nodes, [&](const Address& node) { return may_point_at(*call.relay, node); }))
    context_->nat.dial(now, {{*call.relay, call.writer}});
}

void Answerer::advance_call(TimePoint now, IncomingCall& call) {
  if (!call.punch) {
    std::optional<Endpoints> endpoints = call.probe->advance(now);
    if (!endpoints) return;
    call.answer.endpoints = std::move(*endpoints);
    call.punch.emplace(now, *context_, call.answer, call.call, call.probe->sockets());
  }
  // The caller knocks as soon as it reads the answer, so our own Knocks must have left by then.
  if (now >= call.punch->opened_at() && !std::exchange(call.has_answered, true))
    mailbox_->post(call.key.seal(call.answer), now + kIncomingCallLifetime / 2);
}

void Answerer::handle_knock(TimePoint now, const Route& route, CallId call) {
  for (IncomingCall& incoming : calls_) {
    if (incoming.call.call == call && incoming.punch) incoming.punch->answer(now, route);
  }
}

void Answerer::list_punches(std::vector<Punch*>& punches) {
  for (IncomingCall& call : calls_) {
    if (call.punch) punches.push_back(&*call.punch);
  }
}

std::vector<Address> Answerer::relays() const {
  if (subjects_.empty() || !context_->is_cut_off_from_dht()) return {};
  return context_->relays_for(context_->own_id, kRelaysOfCutOffSharer);
}

}  // namespace spate::net
