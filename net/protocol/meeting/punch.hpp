// The Knocks with which one side of a meeting opens its NATs and firewalls to the other.
#pragma once

#include "net/protocol/meeting/context.hpp"

namespace spate::net {

/// The callee knocks first, with a hop limit that should take a Knock through its own routers but not as far
/// as the caller's. It cannot know the right limit, so each of its fresh sockets uses another one. The caller
/// then knocks with no limit. docs/reference/nat-traversal.md has the reasons.
class Punch {
 public:
  /// `ours` and `theirs` are the call and its answer, in either order. `sockets` are those that `ours` names.
  Punch(TimePoint now, MeetingContext& context, const Note& ours, const Note& theirs,
        ExtraSockets::Group sockets);

  /// False if the two sides have no way to reach each other directly.
  [[nodiscard]] bool is_possible() const { return is_possible_; }
  /// When the first Knock to each address has left.
  [[nodiscard]] TimePoint opened_at() const { return opened_at_; }

  /// Drops the Knocks that have not left.
  void stop() { knocks_.clear(); }
  /// Shows the peer that its Knock has arrived by this route.
  void answer(TimePoint now, const Route& route);

  [[nodiscard]] std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer);
  [[nodiscard]] TimePoint next_deadline() const { return knocks_.empty() ? kNever : knocks_.begin()->first; }

 private:
  void plan_own_addresses(const Endpoints& ours, const Endpoints& theirs);
  void plan_outside(MeetingContext& context, const Note& ours, const Endpoints& theirs);
  void plan_knocks(Random& random, std::span<const std::uint8_t> limits, const Endpoints& theirs);
  void plan(const Route& route, std::uint8_t hop_limit, std::span<const Duration> repeats);

  CallId call_;
  ExtraSockets::Group sockets_;
  ExtraSockets::Group pool_;
  std::multimap<TimePoint, Outgoing> knocks_;
  TimePoint opened_at_;
  bool is_possible_ = false;
  int answers_ = 0;
};

}  // namespace spate::net
