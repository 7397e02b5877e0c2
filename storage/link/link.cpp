#include "storage/link/link.hpp"

#include <fmt/core.h>

#include <optional>

#include "storage/base/ip_text.hpp"
#include "storage/link/base32.hpp"
#include "storage/link/pasted.hpp"

namespace spate::storage {
namespace {

constexpr std::uint8_t kLinkVersion = 1;
constexpr std::size_t kLinkChecksumSize = 4;
constexpr std::size_t kMaxLinkSize = 1280;
constexpr std::size_t kMaxLinkDigits = kMaxLinkSize * 8 / 5;
constexpr std::size_t kPortSize = 2;

constexpr std::uint8_t kIpv4Field = 1;
constexpr std::uint8_t kIpv6Field = 2;
constexpr std::uint8_t kHostNameField = 3;
constexpr std::uint8_t kRelayField = 4;
constexpr std::uint8_t kWebSeedField = 5;
constexpr std::uint8_t kSharerField = 6;
constexpr std::uint8_t kVersionsField = 7;

using LinkChecksum = std::array<std::uint8_t, kLinkChecksumSize>;

LinkChecksum link_checksum(ByteView body) { return ByteReader(sha256(body)).array<kLinkChecksumSize>(); }

bool is_host_name(std::string_view host) {
  constexpr std::size_t kLongest = 253;
  constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._";
  return !host.empty() && host.size() <= kLongest &&
         host.find_first_not_of(kLetters) == std::string_view::npos;
}

std::optional<LinkField> encode_hint(const AddressHint& hint) {
  if (hint.port == 0) return std::nullopt;
  LinkField field;
  if (const std::optional<Bytes> address = parse_ip(hint.host)) {
    field = {address->size() == kIpv4AddressSize ? kIpv4Field : kIpv6Field, *address};
  } else if (is_host_name(hint.host)) {
    field = {kHostNameField, Bytes(hint.host.begin(), hint.host.end())};
  } else {
    return std::nullopt;
  }
  ByteWriter(field.value).fixed(hint.port, kPortSize);
  return field;
}

std::optional<AddressHint> decode_hint(std::uint8_t type, ByteView value) {
  if (value.size() <= kPortSize) return std::nullopt;
  const ByteView host = value.first(value.size() - kPortSize);
  const auto port = static_cast<std::uint16_t>(ByteReader(value.last(kPortSize)).fixed(kPortSize));
  if (port == 0) return std::nullopt;
  if (type == kHostNameField) {
    if (!is_host_name(as_text(host))) return std::nullopt;
    return AddressHint{std::string(as_text(host)), port};
  }
  if (host.size() != (type == kIpv4Field ? kIpv4AddressSize : kIpv6AddressSize)) return std::nullopt;
  return AddressHint{format_ip(host), port};
}

bool is_hint_type(std::uint8_t type) { return type >= kIpv4Field && type <= kHostNameField; }

std::optional<LinkField> encode_relay(const RelayHint& hint) {
  const std::optional<LinkField> address = encode_hint(hint.relay);
  if (!address) return std::nullopt;
  LinkField field{kRelayField, Bytes(hint.peer.begin(), hint.peer.end())};
  ByteWriter(field.value).u8(address->type);
  ByteWriter(field.value).bytes(address->value);
  return field;
}

/// Returns false if the field is malformed.
bool decode_field(std::uint8_t type, ByteView value, Link& link) {
  if (type == kWebSeedField) {
    link.web_seeds.emplace_back(as_text(value));
    return true;
  }
  ByteReader in(value);
  if (type == kSharerField && value.size() == sizeof(ShortPeerId)) {
    link.sharer = in.array<sizeof(ShortPeerId)>();
    return true;
  }
  if (type == kVersionsField && value.size() == sizeof(VersionKeys)) {
    link.versions = {in.array<sizeof(VersionKeys::publisher)>(),
                     in.array<sizeof(VersionKeys::read_secret)>()};
    return true;
  }
  const bool is_relay = type == kRelayField;
  const ShortPeerId peer = is_relay ? in.array<sizeof(ShortPeerId)>() : ShortPeerId{};
  const std::uint8_t hint_type = is_relay ? in.u8() : type;
  if (!is_hint_type(hint_type)) {
    link.unknown_fields.push_back({type, Bytes(value.begin(), value.end())});
    return in.ok();
  }
  const std::optional<AddressHint> hint = decode_hint(hint_type, in.bytes(in.remaining()));
  if (hint && is_relay) link.relays.push_back({*hint, peer});
  if (hint && !is_relay) link.hints.push_back(*hint);
  return hint.has_value();
}

void append_if_room(Bytes& body, const LinkField& field) {
  const std::size_t size = 1 + varint_size(field.value.size()) + field.value.size();
  if (body.size() + size + kLinkChecksumSize > kMaxLinkSize) return;
  ByteWriter writer(body);
  writer.u8(field.type);
  writer.varint(field.value.size());
  writer.bytes(field.value);
}

Result<Link> decode_link(ByteView body) {
  ByteReader reader(body);
  if (const std::uint8_t version = reader.u8(); version != kLinkVersion) {
    return fail(fmt::format("the link is of version {}, and this spate reads version {}: upgrade spate",
                            version, kLinkVersion),
                Error::Kind::kUsage);
  }
  Link link{.id = {reader.array<sizeof(Digest)>()}};
  while (reader.remaining() > 0) {
    const std::uint8_t type = reader.u8();
    const ByteView value = reader.bytes(reader.varint());
    if (!decode_field(type, value, link)) reader.reject();
  }
  if (!reader.ok()) return fail("the link is malformed, though it was copied correctly", Error::Kind::kUsage);
  return link;
}

}  // namespace

std::string format_link(const Link& link) {
  Bytes body{kLinkVersion};
  ByteWriter writer(body);
  writer.bytes(link.id.bytes);
  if (link.versions) {
    LinkField field{kVersionsField, {link.versions->publisher.begin(), link.versions->publisher.end()}};
    ByteWriter(field.value).bytes(link.versions->read_secret);
    append_if_room(body, field);
  }
  for (const AddressHint& hint : link.hints) {
    if (const std::optional<LinkField> field = encode_hint(hint)) append_if_room(body, *field);
  }
  if (link.sharer) append_if_room(body, {kSharerField, {link.sharer->begin(), link.sharer->end()}});
  for (const std::string& url : link.web_seeds)
    append_if_room(body, {kWebSeedField, {url.begin(), url.end()}});
  for (const RelayHint& relay : link.relays) {
    if (const std::optional<LinkField> field = encode_relay(relay)) append_if_room(body, *field);
  }
  for (const LinkField& field : link.unknown_fields) append_if_room(body, field);
  writer.bytes(link_checksum(body));
  return std::string(kLinkScheme) + to_base32(body);
}

Result<Link> parse_link(std::string_view pasted) {
  const PastedLink found = find_link(pasted, kMaxLinkDigits);
  for (const std::string& digits : found.candidates) {
    const std::optional<Bytes> bytes = from_base32(digits);
    if (!bytes || bytes->size() <= kLinkChecksumSize) continue;
    const ByteView body = ByteView(*bytes).first(bytes->size() - kLinkChecksumSize);
    if (std::ranges::equal(link_checksum(body), ByteView(*bytes).last(kLinkChecksumSize))) {
      return decode_link(body);
    }
  }
  // The message does not quote the text, since a link with one wrong character still reveals most of the
  // secret.
  return fail(found.has_scheme ? "the link is damaged: its checksum does not match, so a character is wrong "
                                 "or missing; copy it again"
                               : "that is not a link: a link starts with \"spate:\"",
              Error::Kind::kUsage);
}

}  // namespace spate::storage
