#include "net/protocol/meeting/lister.hpp"

namespace spate::net {
namespace {

constexpr double kListingsPerSecond = 0.25;
constexpr double kListingBurst = 3;
constexpr double kPostsForPeersPerSecond = 0.5;
constexpr double kPostsForPeersBurst = 8;

constexpr Duration kLongestPosting = 15s;
constexpr Duration kWaitForRegistration = 1s;
/// The first listing may have been made when we knew few nodes.
constexpr Duration kFirstRenewal = 1min;
/// Nodes forget an item after about two hours.
constexpr Duration kRenewalPeriod = 50min;

}  // namespace

Lister::Lister(MeetingContext& context)
    : context_(&context),
      pace_(kListingsPerSecond, kListingBurst),
      peers_budget_(kPostsForPeersPerSecond, kPostsForPeersBurst) {}

void Lister::list(const ShareSecret& subject) {
  if (!subjects_.try_emplace(subject).second) return;
  std::erase(unlisted_, subject);
  unlisted_.push_back(subject);
}

void Lister::post_for_peer(TimePoint now, const message::Post& post) {
  if (!context_->is_in_dht() || peers_budget_.level(now) < 1) return;
  if (post.note.empty() || post.note.size() > Mailbox::kMaxNoteSize) return;
  peers_budget_.take(now, 1);
  this->post(now, {post.mailbox}, post.note, std::nullopt);
}

void Lister::post(TimePoint now, const Secret& mailbox, Bytes note,
                  const std::optional<ShareSecret>& subject) {
  posts_.push_back({Mailbox(context_->dht, context_->random, mailbox), now + kLongestPosting, subject});
  posts_.back().mailbox.post(std::move(note), kNever);
}

std::optional<ShareSecret> Lister::take_due(TimePoint now) {
  while (!unlisted_.empty()) {
    const ShareSecret subject = unlisted_.back();
    unlisted_.pop_back();
    if (subjects_.contains(subject)) return subject;
  }
  std::optional<ShareSecret> due = renewals_.pop_due(now);
  while (due && !subjects_.contains(*due)) due = renewals_.pop_due(now);
  return due;
}

void Lister::advance(TimePoint now) {
  const std::optional<RelayStatus> relay =
      context_->is_cut_off_from_dht() ? context_->registered_relay(now) : std::nullopt;
  const bool can_post = context_->is_in_dht() || relay;
  while (can_post && pace_.level(now) >= 1) {
    const std::optional<ShareSecret> subject = take_due(now);
    if (!subject) break;
    pace_.take(now, 1);
    Bytes note = NoteKey(*subject).seal({Note::Kind::kListing, context_->own_id});
    if (relay) {
      context_->post_through(relay->address, mailbox_of_subject(*subject), std::move(note));
      schedule_renewal(now, *subject, true);
    } else {
      post(now, mailbox_of_subject(*subject), std::move(note), subject);
    }
  }

  posts_.remove_if([&](Posting& posting) {
    std::ignore = posting.mailbox.advance(now);
    const bool is_over = posting.mailbox.has_posted() || now >= posting.given_up_at;
    if (is_over && posting.subject) schedule_renewal(now, *posting.subject, posting.mailbox.has_posted());
    return is_over;
  });

  deadline_ = std::max(unlisted_.empty() ? renewals_.next() : now, pace_.time_of(1));
  if (!can_post)
    deadline_ = context_->is_cut_off_from_dht() ? std::max(deadline_, now + kWaitForRegistration) : kNever;
}

void Lister::schedule_renewal(TimePoint now, const ShareSecret& subject, bool has_posted) {
  const auto found = subjects_.find(subject);
  if (found == subjects_.end()) return;
  renewals_.schedule(subject, now + (has_posted && ++found->second > 1 ? kRenewalPeriod : kFirstRenewal));
}

}  // namespace spate::net
