#include "storage/versions/publisher_key.hpp"

#include "storage/files/names.hpp"
#include "storage/link/base32.hpp"

namespace spate::storage {
namespace {

constexpr std::string_view kKeyScheme = "spate-key:";
constexpr std::uint8_t kKeyFormat = 1;
constexpr std::size_t kKeyChecksumSize = 4;

constexpr unsigned kKeyIsPrivate = 1;
constexpr unsigned kKeyUsesGitignore = 2;
constexpr unsigned kKeyFollowsLinks = 4;

Result<PublisherKey> decode_key(ByteView body) {
  ByteReader in(body);
  if (in.u8() != kKeyFormat) return fail("is from a newer version of spate", Error::Kind::kUsage);
  const auto blob = [&] { return in.bytes(in.varint()); };
  PublisherKey key{in.array<sizeof key.seed>(),
                   {in.array<sizeof key.keys.publisher>(), in.array<sizeof key.keys.read_secret>()},
                   {in.array<sizeof(Digest)>()}};
  const unsigned flags = in.u8();
  key.is_private = (flags & kKeyIsPrivate) != 0;
  key.options.gitignore = (flags & kKeyUsesGitignore) != 0;
  key.options.follow_links = (flags & kKeyFollowsLinks) != 0;
  key.options.name = as_text(blob());
  ByteWriter(key.record).bytes(blob());
  while (in.remaining() > 0) key.options.exclude.emplace_back(as_text(blob()));
  if (!in.ok() || !check_name(key.options.name)) return fail("is malformed", Error::Kind::kUsage);
  return key;
}

}  // namespace

std::string format_key(const PublisherKey& key) {
  Bytes body{kKeyFormat};
  ByteWriter writer(body);
  const auto blob = [&](ByteView bytes) {
    writer.varint(bytes.size());
    writer.bytes(bytes);
  };
  writer.bytes(key.seed);
  writer.bytes(key.keys.publisher);
  writer.bytes(key.keys.read_secret);
  writer.bytes(key.first.bytes);
  writer.fixed((key.is_private ? kKeyIsPrivate : 0) | (key.options.gitignore ? kKeyUsesGitignore : 0) |
                   (key.options.follow_links ? kKeyFollowsLinks : 0),
               1);
  blob(as_view(key.options.name));
  blob(key.record);
  for (const std::string& glob : key.options.exclude) blob(as_view(glob));
  const Digest checksum = sha256(body);
  writer.bytes(std::span(checksum).first(kKeyChecksumSize));
  return std::string(kKeyScheme) + to_base32(body) + '\n';
}

Result<PublisherKey> parse_key(std::string_view text) {
  std::string digits(text);
  std::erase_if(
      digits, [](char letter) { return std::string_view(" \t\r\n").find(letter) != std::string_view::npos; });
  if (!digits.starts_with(kKeyScheme)) return fail("is not a publisher's key", Error::Kind::kUsage);
  const Bytes bytes = from_base32(digits.substr(kKeyScheme.size())).value_or(Bytes());
  if (bytes.size() > kKeyChecksumSize) {
    const ByteView body = ByteView(bytes).first(bytes.size() - kKeyChecksumSize);
    const Digest checksum = sha256(body);
    if (std::ranges::equal(ByteView(bytes).last(kKeyChecksumSize),
                           std::span(checksum).first(kKeyChecksumSize)))
      return decode_key(body);
  }
  return fail("is damaged: its checksum does not match", Error::Kind::kUsage);
}

}  // namespace spate::storage
