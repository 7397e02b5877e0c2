// The notes that peers leave for each other in the DHT, and the mailboxes that they go in.
#pragma once

#include "net/protocol/api/meeting_status.hpp"
#include "net/protocol/crypto/secret.hpp"
#include "net/protocol/wire/message.hpp"

namespace spate::net {

/// Hole punching tries this many hop limits at once. Each has a fresh socket at both ends.
inline constexpr std::size_t kPunchSockets = 3;

/// Where one side of a meeting can be reached.
struct Endpoints {
  static constexpr std::size_t kMaxOwn = 2;

  NatKind nat = NatKind::kUnknown;
  std::optional<Ip> outside;                         ///< IPv4.
  std::array<std::uint16_t, kPunchSockets> ports{};  ///< The outside ports of its fresh sockets, or 0.
  std::vector<Address> own;                          ///< Its main socket: at most one address of each family.

  friend bool operator==(const Endpoints&, const Endpoints&) = default;
};

struct Note {
  enum class Kind : std::uint8_t {
    kListing = 1,  ///< In a subject's mailbox: the writer is a sharer of it. It has no fields but `writer`.
    kCall,         ///< In a sharer's mailbox, as is the answer.
    kAnswer,
  };

  Kind kind = Kind::kListing;
  ShortPeerId writer{};
  CallId call{};
  std::uint8_t attempt = 0;  ///< It chooses the hop limits.
  Endpoints endpoints;
  std::optional<Address> relay;  ///< In a call: the caller is registered there, and wants to be dialled.
  /// In a call, the relay is a listed one. In an answer, the sharer is willing to use those.
  bool uses_listed_relays = false;

  friend bool operator==(const Note&, const Note&) = default;
};

[[nodiscard]] Bytes write_note(const Note& note);
[[nodiscard]] std::optional<Note> parse_note(ByteView bytes);

/// Seals the notes about one subject, so that only those who know its secret can read or forge them.
class NoteKey {
 public:
  explicit NoteKey(const ShareSecret& subject);

  [[nodiscard]] Bytes seal(const Note& note) const;
  [[nodiscard]] std::optional<Note> open(ByteView sealed) const;

 private:
  Secret key_;
};

[[nodiscard]] Secret mailbox_of_subject(const ShareSecret& subject);
/// A sharer has one mailbox, however many shares it has.
[[nodiscard]] Secret mailbox_of_sharer(const ShortPeerId& sharer);

}  // namespace spate::net
