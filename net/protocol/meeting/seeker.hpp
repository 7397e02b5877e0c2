// Looks for the sharers of one subject in the DHT, and calls them.
#pragma once

#include <list>

#include "net/protocol/meeting/outgoing_call.hpp"

namespace spate::net {

/// It works in rounds, at growing intervals. A round calls the sharer that the link names, reads the
/// subject's mailbox, and calls the sharers that were listed there last.
class Seeker {
 public:
  /// A token of `round_budget` allows one round. Both references must outlive it.
  Seeker(TimePoint now, MeetingContext& context, TokenBucket& round_budget, const ShareSecret& subject);

  void add_named(const ShortPeerId& sharer) { named_ = sharer; }

  /// Does what is due. `is_needed` says whether the subject lacks a good source. It returns the connections
  /// with sharers that it has not returned before, or not in this round.
  [[nodiscard]] std::vector<Connection*> advance(TimePoint now, bool is_needed);
  [[nodiscard]] bool is_in_round() const { return round_.has_value(); }
  [[nodiscard]] std::list<OutgoingCall>& calls() { return calls_; }
  [[nodiscard]] MeetingStatus status() const;

 private:
  struct Round {
    TimePoint began;
    std::optional<Mailbox> listings;
    std::vector<ShortPeerId> called;
  };

  [[nodiscard]] std::vector<ShortPeerId> sharers() const;
  [[nodiscard]] std::vector<Connection*> take_new_connections();
  void read_listings(TimePoint now);
  void call_sharers(TimePoint now);
  void advance_calls(TimePoint now);
  void end_round(TimePoint now);

  MeetingContext* context_;
  TokenBucket* round_budget_;
  ShareSecret subject_;
  NoteKey key_;
  std::optional<ShortPeerId> named_;
  std::deque<ShortPeerId> listed_;  ///< The latest first.
  std::map<ShortPeerId, SessionId> returned_;
  std::optional<Round> round_;
  std::list<OutgoingCall> calls_;
  std::size_t rounds_ = 0;  ///< Since a source was last at hand.
  TimePoint next_round_;
  MeetingStatus earlier_{.outcome = MeetingStatus::Outcome::kSearching};  ///< The best of the previous round.
  MeetingStatus best_ = earlier_;
};

}  // namespace spate::net
