// Puts single notes in mailboxes: our listings as a sharer and, on a relay, the notes of its peers.
#pragma once

#include <list>

#include "net/protocol/meeting/context.hpp"

namespace spate::net {

/// Listings go out at a pace that does not grow with their number. The newest subject goes first, since
/// somebody is probably waiting for it.
class Lister {
 public:
  explicit Lister(MeetingContext& context);

  void list(const ShareSecret& subject);
  /// A listing cannot be deleted. It just is not renewed.
  void withdraw(const ShareSecret& subject) { subjects_.erase(subject); }
  /// Posts a note for a peer that cannot reach the DHT, unless too many have been posted lately.
  void post_for_peer(TimePoint now, const message::Post& post);

  /// Does what is due. While it is busy, it must be advanced several times a second.
  void advance(TimePoint now);
  [[nodiscard]] bool is_busy() const { return !posts_.empty(); }
  [[nodiscard]] TimePoint next_deadline() const { return deadline_; }

 private:
  struct Posting {
    Mailbox mailbox;
    TimePoint given_up_at;
    std::optional<ShareSecret> subject;
  };

  [[nodiscard]] std::optional<ShareSecret> take_due(TimePoint now);
  void post(TimePoint now, const Secret& mailbox, Bytes note, const std::optional<ShareSecret>& subject);
  void schedule_renewal(TimePoint now, const ShareSecret& subject, bool has_posted);

  MeetingContext* context_;
  std::map<ShareSecret, int> subjects_;  ///< With the number of times that each has been listed.
  // Both may still hold subjects that were withdrawn.
  std::vector<ShareSecret> unlisted_;
  WakeQueue<ShareSecret> renewals_;
  std::list<Posting> posts_;
  TokenBucket pace_;
  TokenBucket peers_budget_;
  TimePoint deadline_ = kNever;
};

}  // namespace spate::net
