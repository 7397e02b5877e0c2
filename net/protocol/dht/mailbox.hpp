// A short list of notes in one DHT item, which everybody who knows its secret can read and add to.
#pragma once

#include "net/protocol/dht/lookup.hpp"

namespace spate::net {

/// Splits an item's value into notes. It stops at the first one that is malformed.
[[nodiscard]] std::vector<Bytes> split_notes(ByteView value);

/// A writer adds its note to the latest list that it has read, and drops the oldest notes that do not fit.
/// Two writers can overwrite each other, so each writes again if it reads a list without its own note.
/// Nothing depends on anybody's clock.
class Mailbox {
 public:
  static constexpr std::size_t kMaxNoteSize = 255;

  /// `client` must outlive it.
  Mailbox(DhtClient& client, Random& random, const Secret& secret);

  /// How often to ask one of the holders for news. At first it never does.
  void set_poll_period(Duration period) { poll_period_ = period; }
  /// Adds a note, and until `until` puts it back if it is overwritten.
  void post(Bytes note, TimePoint until);

  /// Stops putting back the notes that were posted. They stay until newer ones push them out.
  void withdraw() { own_.clear(); }

  /// Does what is due, and returns the notes that are new, oldest first.
  [[nodiscard]] std::vector<Bytes> advance(TimePoint now);
  /// It must also advance whenever the client has had a reply, and after a call that changes it.
  [[nodiscard]] TimePoint next_deadline() const { return deadline_; }

  /// Whether the first search has ended, so that any notes that were there have been returned.
  [[nodiscard]] bool has_read() const { return has_read_; }
  /// Whether some node that can store the notes has answered.
  [[nodiscard]] bool is_reachable() const { return lookup_.holder_count() > 0; }
  /// Whether a node has stored all that was posted.
  [[nodiscard]] bool has_posted() const { return !must_put_ && lookup_.is_stored(); }

 private:
  struct OwnNote {
    Bytes bytes;
    TimePoint until;
  };

  void read(const DhtItem& item, std::vector<Bytes>& news);
  /// Returns whether the note is new.
  bool remember(const Bytes& note);
  void put(TimePoint now);
  void renew_search(TimePoint now);

  DhtClient* client_;
  Random* random_;
  Signer signer_;
  Lookup lookup_;
  std::vector<Bytes> latest_;  ///< The notes of the item with the highest sequence number.
  std::int64_t sequence_ = 0;
  std::deque<Bytes> seen_;
  std::vector<OwnNote> own_;
  std::optional<Duration> poll_period_;
  bool has_read_ = false;
  bool must_put_ = false;
  std::optional<TimePoint> searched_at_;
  TimePoint polled_at_;
  TimePoint put_at_;
  TimePoint deadline_;
};

}  // namespace spate::net
