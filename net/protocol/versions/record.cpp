#include "net/protocol/versions/record.hpp"

#include "net/protocol/crypto/sealed_box.hpp"
#include "net/protocol/wire/message.hpp"

namespace spate::net {
namespace {

/// The end of the year 9999, so that any time can be shown as a date.
constexpr std::uint64_t kLatestVersionTime = 253'402'300'799;

Secret record_key_of(const VersionKeys& keys) {
  return hmac(keys.read_secret, {as_view("spate version record"), keys.publisher});
}

Signer record_signer_of(const Secret& seed) {
  return Signer(hmac(seed.bytes, {as_view("spate signing key")}));
}

}  // namespace

VersionKeys version_keys_of(const Secret& seed) {
  const Secret read_secret = hmac(seed.bytes, {as_view("spate read secret")});
  return {record_signer_of(seed).key(),
          ByteReader(read_secret.bytes).array<sizeof(VersionKeys::read_secret)>()};
}

Bytes version_salt_of(const Secret& seed) {
  const Secret salt = hmac(seed.bytes, {as_view("spate salt")});
  return {salt.bytes.begin(), salt.bytes.end()};
}

ShareSecret version_secret_of(const VersionKeys& keys) {
  return {hmac(keys.read_secret, {as_view("spate version swarm"), keys.publisher}).bytes};
}

VersionRecord VersionRecord::sign(const Secret& seed, const std::optional<VersionRecord>& previous,
                                  const ContentId& id, std::int64_t unix_milliseconds) {
  const std::int64_t now = std::max<std::int64_t>(unix_milliseconds, 1);
  const Version version{previous ? previous->version.number + 1 : 1, now / 1000, id};
  Bytes text;
  ByteWriter writer(text);
  writer.fixed(version.number, sizeof version.number);
  writer.fixed(static_cast<std::uint64_t>(version.time), sizeof version.time);
  writer.bytes(id.bytes);
  const std::int64_t sequence =
      std::max(previous ? std::min(previous->item.sequence, INT64_MAX - 1) + 1 : 0, now);
  return {
      DhtItem::make(record_signer_of(seed), sequence, seal_box(record_key_of(version_keys_of(seed)), text)),
      version};
}

std::optional<VersionRecord> VersionRecord::open(const VersionKeys& keys, DhtItem item) {
  if (item.key != keys.publisher || item.sequence < 1 ||
      item.value.size() > message::Version::kMaxValueSize || !item.is_authentic()) {
    return std::nullopt;
  }
  const Bytes text = open_box(record_key_of(keys), item.value).value_or(Bytes());
  // Anything after these fields is left for later releases.
  ByteReader in(text);
  const std::uint64_t number = in.fixed(sizeof number);
  const std::uint64_t time = in.fixed(sizeof time);
  const ContentId id{in.array<sizeof(Digest)>()};
  if (!in.ok() || number == 0 || time > kLatestVersionTime) return std::nullopt;
  return VersionRecord{std::move(item), {number, static_cast<std::int64_t>(time), id}};
}

Bytes VersionRecord::encode() const {
  Bytes encoding;
  ByteWriter writer(encoding);
  writer.fixed(static_cast<std::uint64_t>(item.sequence), sizeof item.sequence);
  writer.bytes(item.signature);
  writer.bytes(item.value);
  return encoding;
}

std::optional<VersionRecord> VersionRecord::parse(const VersionKeys& keys, ByteView encoding) {
  ByteReader in(encoding);
  DhtItem item{keys.publisher, static_cast<std::int64_t>(in.fixed(sizeof item.sequence))};
  item.signature = in.array<sizeof(Signature)>();
  ByteWriter(item.value).bytes(in.bytes(in.remaining()));
  return open(keys, std::move(item));
}

}  // namespace spate::net
