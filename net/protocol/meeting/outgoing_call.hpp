// Calls one sharer through its mailbox in the DHT, until there is a session or every way has failed.
#pragma once

#include "net/protocol/meeting/address_probe.hpp"
#include "net/protocol/meeting/punch.hpp"

namespace spate::net {

/// It makes two attempts at hole punching. Then it registers at a relay, and asks the sharer to dial it
/// there. Its owner watches for the session, and must advance it several times a second.
class OutgoingCall {
 public:
  /// `earlier_calls` to that sharer have failed. It varies the hop limits and the relays.
  OutgoingCall(TimePoint now, MeetingContext& context, NoteKey key, const ShortPeerId& callee,
               std::size_t earlier_calls);

  void advance(TimePoint now);
  void handle_knock(TimePoint now, const Route& route, CallId call);
  [[nodiscard]] Punch* punch() { return punch_ ? &*punch_ : nullptr; }

  [[nodiscard]] const ShortPeerId& callee() const { return callee_; }
  [[nodiscard]] bool is_over() const { return stage_ == Stage::kOver; }
  [[nodiscard]] const MeetingStatus& status() const { return status_; }
  /// The listed relays at which it wants to be registered.
  [[nodiscard]] const std::vector<Address>& relays() const { return relays_; }

 private:
  enum class Stage { kProbing, kAwaitingAnswer, kPunching, kRegistering, kAwaitingDial, kOver };
  using Outcome = MeetingStatus::Outcome;

  void enter(TimePoint now, Stage stage);
  void begin_attempt(TimePoint now);
  void post_call(TimePoint now);
  void await_answer(TimePoint now);
  void take_answer(TimePoint now, const Note& answer);
  void dial_at_relays(TimePoint now);
  void seek_relay(TimePoint now);
  void await_relay(TimePoint now);
  void end(Outcome outcome);

  MeetingContext* context_;
  NoteKey key_;
  ShortPeerId callee_;
  std::size_t earlier_calls_;
  std::optional<Mailbox> mailbox_;  ///< The callee's, if we can reach the DHT.
  std::optional<AddressProbe> probe_;
  std::optional<Punch> punch_;
  Note call_;
  Stage stage_ = Stage::kProbing;
  TimePoint stage_began_;
  std::size_t attempts_ = 0;
  std::vector<Route> dialled_;
  std::vector<Address> relays_;
  bool callee_uses_listed_relays_ = true;
  MeetingStatus status_{.outcome = Outcome::kSearching};
};

}  // namespace spate::net
