#include "net/protocol/meeting/note.hpp"

#include "net/protocol/crypto/sealed_box.hpp"

namespace spate::net {
namespace {

void write_ip(ByteWriter& out, const std::optional<Ip>& ip) {
  const ByteView bytes = ip ? ip->bytes() : ByteView();
  out.varint(bytes.size());
  out.bytes(bytes);
}

void write_note_address(ByteWriter& out, const std::optional<Address>& address) {
  write_ip(out, address ? std::optional(address->ip) : std::nullopt);
  if (address) out.fixed(address->port, 2);
}

std::optional<Ip> read_ip(ByteReader& in) {
  const ByteView bytes = in.bytes(in.varint());
  if (bytes.size() == 4 || bytes.size() == 16) return Ip::from_bytes(bytes);
  if (!bytes.empty()) in.reject();
  return std::nullopt;
}

std::optional<Address> read_note_address(ByteReader& in) {
  const std::optional<Ip> ip = read_ip(in);
  return ip ? std::optional(Address{*ip, static_cast<std::uint16_t>(in.fixed(2))}) : std::nullopt;
}

}  // namespace

Bytes write_note(const Note& note) {
  constexpr std::size_t kLongestNote = 128;
  Bytes bytes;
  bytes.reserve(kLongestNote);
  ByteWriter out(bytes);
  out.u8(static_cast<std::uint8_t>(note.kind));
  out.bytes(note.writer);
  if (note.kind == Note::Kind::kListing) return bytes;
  out.fixed(static_cast<std::uint32_t>(note.call), 4);
  out.u8(note.attempt);
  out.u8(note.uses_listed_relays ? 1 : 0);
  out.u8(static_cast<std::uint8_t>(note.endpoints.nat));
  write_ip(out, note.endpoints.outside);
  for (const std::uint16_t port : note.endpoints.ports) out.fixed(port, 2);
  out.varint(note.endpoints.own.size());
  for (const Address& address : note.endpoints.own) write_note_address(out, address);
  write_note_address(out, note.relay);
  return bytes;
}

std::optional<Note> parse_note(ByteView bytes) {
  ByteReader in(bytes);
  Note note{static_cast<Note::Kind>(in.u8()), in.array<sizeof(ShortPeerId)>()};
  if (note.kind == Note::Kind::kCall || note.kind == Note::Kind::kAnswer) {
    note.call = static_cast<CallId>(in.fixed(4));
    note.attempt = in.u8();
    note.uses_listed_relays = (in.u8() & 1U) != 0;
    const auto nat = static_cast<NatKind>(in.u8());
    note.endpoints.nat = nat <= NatKind::kBlocksUdp ? nat : NatKind::kUnknown;
    note.endpoints.outside = read_ip(in);
    for (std::uint16_t& port : note.endpoints.ports) port = static_cast<std::uint16_t>(in.fixed(2));
    for (std::uint64_t left = in.varint(Endpoints::kMaxOwn); left > 0; --left) {
      if (const std::optional<Address> address = read_note_address(in))
        note.endpoints.own.push_back(*address);
    }
    note.relay = read_note_address(in);
  } else if (note.kind != Note::Kind::kListing) {
    in.reject();
  }
  return in.ok() ? std::optional(std::move(note)) : std::nullopt;
}

NoteKey::NoteKey(const ShareSecret& subject) : key_(hmac(subject.bytes, {as_view("spate note")})) {}

Bytes NoteKey::seal(const Note& note) const { return seal_box(key_, write_note(note)); }

std::optional<Note> NoteKey::open(ByteView sealed) const {
  const std::optional<Bytes> bytes = open_box(key_, sealed);
  return bytes ? parse_note(*bytes) : std::nullopt;
}

Secret mailbox_of_subject(const ShareSecret& subject) {
  return hmac(subject.bytes, {as_view("spate sharers")});
}

Secret mailbox_of_sharer(const ShortPeerId& sharer) { return hmac(sharer, {as_view("spate mailbox")}); }

}  // namespace spate::net
