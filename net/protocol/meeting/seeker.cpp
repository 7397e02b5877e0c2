#include "net/protocol/meeting/seeker.hpp"

#include <utility>

namespace spate::net {
namespace {

using MeetingOutcome = MeetingStatus::Outcome;

/// The link's addresses and local discovery get this long to succeed by themselves.
constexpr Duration kWaitBeforeFirstRound = 300ms;
constexpr Duration kFirstRoundGap = 1s;
constexpr std::size_t kMostRoundGapDoublings = 6;
/// While a relay carries the transfer, rounds only look for a direct path.
constexpr Duration kRoundGapWhileRelayed = 2min;

/// The sharer that the link names gets this long before others are looked for.
constexpr Duration kHeadStartOfNamedSharer = 4s;
/// The subject's mailbox is watched for this long, since a sharer that has just started may not be in it yet.
constexpr Duration kListingWatch = 8s;
constexpr Duration kListingPollPeriod = 500ms;

constexpr std::size_t kMostListedSharers = 16;
constexpr std::size_t kMostCallsInRound = 3;

}  // namespace

Seeker::Seeker(TimePoint now, MeetingContext& context, TokenBucket& round_budget, const ShareSecret& subject)
    : context_(&context),
      round_budget_(&round_budget),
      subject_(subject),
      key_(subject),
      next_round_(now + kWaitBeforeFirstRound) {}

std::vector<ShortPeerId> Seeker::sharers() const {
  std::vector<ShortPeerId> all(listed_.begin(), listed_.end());
  // Each round starts at another place, so that sharers that have gone cannot hide the rest.
  if (!all.empty()) {
    const std::size_t first = rounds_ * (kMostCallsInRound - 1) % all.size();
    std::rotate(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(first), all.end());
  }
  if (named_) all.insert(all.begin(), *named_);
  std::erase(all, context_->own_id);
  return all;
}

std::vector<Connection*> Seeker::advance(TimePoint now, bool is_needed) {
  if (!is_needed) {
    round_.reset();
    calls_.clear();
    rounds_ = 0;
    earlier_ = best_ = {.outcome = MeetingOutcome::kSearching};
    next_round_ = std::max(next_round_, now + kFirstRoundGap);
    return {};
  }
  const bool can_call = context_->is_in_dht() || context_->is_cut_off_from_dht();
  if (!round_ && can_call && now >= next_round_ && round_budget_->level(now) >= 1) {
    round_budget_->take(now, 1);
    round_.emplace(Round{now});
    returned_.clear();
  }
  if (round_) {
    read_listings(now);
    call_sharers(now);
    advance_calls(now);
    const bool is_reading = context_->is_in_dht() && (now - round_->began < kListingWatch ||
                                                      !round_->listings || !round_->listings->has_read());
    if (calls_.empty() && !is_reading) end_round(now);
  }
  return take_new_connections();
}

std::vector<Connection*> Seeker::take_new_connections() {
  std::vector<Connection*> connections;
  for (const ShortPeerId& sharer : sharers()) {
    Connection* const connection = context_->connections.find_by_short_id(sharer);
    if (connection == nullptr) continue;
    const SessionId session = connection->session().id();
    if (std::exchange(returned_[sharer], session) == session) continue;
    connections.push_back(connection);
  }
  return connections;
}

void Seeker::read_listings(TimePoint now) {
  std::optional<Mailbox>& listings = round_->listings;
  if (!listings) {
    if (!context_->is_in_dht() || (named_ && now - round_->began < kHeadStartOfNamedSharer)) return;
    listings.emplace(context_->dht, context_->random, mailbox_of_subject(subject_));
  }
  const bool is_watching = listed_.empty() && now - round_->began < kListingWatch;
  listings->set_poll_period(is_watching ? kListingPollPeriod : kListingWatch / 4);
  for (const Bytes& sealed : listings->advance(now)) {
    const std::optional<Note> note = key_.open(sealed);
    if (!note || note->kind != Note::Kind::kListing) continue;
    std::erase(listed_, note->writer);
    listed_.push_front(note->writer);
    if (listed_.size() > kMostListedSharers) listed_.pop_back();
  }
}

void Seeker::call_sharers(TimePoint now) {
  for (const ShortPeerId& sharer : sharers()) {
    std::vector<ShortPeerId>& called = round_->called;
    if (called.size() == kMostCallsInRound || std::ranges::count(called, sharer) > 0) continue;
    Connection* const connection = context_->connections.find_by_short_id(sharer);
    if (connection != nullptr && connection->session().route().carrier != Carrier::kRelay) continue;
    called.push_back(sharer);
    calls_.emplace_back(now, *context_, key_, sharer, rounds_);
  }
}

void Seeker::advance_calls(TimePoint now) {
  calls_.remove_if([&](OutgoingCall& call) {
    call.advance(now);
    if (call.status().outcome >= best_.outcome) best_ = call.status();
    Connection* const connection = context_->connections.find_by_short_id(call.callee());
    return call.is_over() ||
           (connection != nullptr && connection->session().route().carrier != Carrier::kRelay);
  });
}

void Seeker::end_round(TimePoint now) {
  if (sharers().empty()) {
    const bool has_read = round_->listings && round_->listings->is_reachable();
    best_.outcome = has_read ? MeetingOutcome::kNobodyListed : MeetingOutcome::kNoDht;
  }
  earlier_ = std::exchange(best_, {.outcome = MeetingOutcome::kSearching});
  round_.reset();
  const bool is_relayed = std::ranges::any_of(sharers(), [&](const ShortPeerId& sharer) {
    Connection* const connection = context_->connections.find_by_short_id(sharer);
    return connection != nullptr && connection->session().route().carrier == Carrier::kRelay;
  });
  next_round_ = now + (is_relayed ? kRoundGapWhileRelayed
                                  : kFirstRoundGap * (1U << std::min(rounds_, kMostRoundGapDoublings)));
  ++rounds_;
}

MeetingStatus Seeker::status() const {
  if (context_->setup.dht == MeetingSetup::Dht::kOff) return {};
  // A round that is under way does not hide how the previous one failed.
  MeetingStatus status = best_.outcome > earlier_.outcome ? best_ : earlier_;
  status.our_nat = context_->own_nat();
  return status;
}

}  // namespace spate::net
