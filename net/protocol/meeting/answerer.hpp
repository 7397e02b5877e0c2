// Watches a sharer's mailbox in the DHT, and answers the calls about the subjects that it serves.
#pragma once

#include <list>

#include "net/protocol/meeting/address_probe.hpp"
#include "net/protocol/meeting/punch.hpp"

namespace spate::net {

/// Its traffic does not depend on the number of subjects.
class Answerer {
 public:
  explicit Answerer(MeetingContext& context);

  void serve(const ShareSecret& subject) { subjects_.try_emplace(subject, subject); }
  void withdraw(const ShareSecret& subject) { subjects_.erase(subject); }

  /// Does what is due. While it is busy, it must be advanced several times a second.
  void advance(TimePoint now);
  [[nodiscard]] bool is_busy() const { return !calls_.empty(); }
  [[nodiscard]] TimePoint next_deadline() const { return mailbox_ ? mailbox_->next_deadline() : kNever; }

  void handle_knock(TimePoint now, const Route& route, CallId call);
  void list_punches(std::vector<Punch*>& punches);
  /// The listed relays at which it wants to be registered, because it cannot reach its mailbox.
  [[nodiscard]] std::vector<Address> relays() const;

 private:
  struct IncomingCall {
    NoteKey key;
    Note call;
    Note answer;
    TimePoint ends;
    std::optional<AddressProbe> probe;
    std::optional<Punch> punch;
    bool has_answered = false;
  };

  void take_note(TimePoint now, ByteView sealed);
  void dial_at_relay(TimePoint now, const Note& call);
  void advance_call(TimePoint now, IncomingCall& call);

  MeetingContext* context_;
  std::map<ShareSecret, NoteKey> subjects_;
  std::optional<Mailbox> mailbox_;
  /// The latest of the notes that were there before we looked. The others are probably stale.
  Bytes waiting_note_;
  std::list<IncomingCall> calls_;
  TokenBucket budget_;
};

}  // namespace spate::net
