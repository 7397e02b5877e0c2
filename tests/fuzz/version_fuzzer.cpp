// Published links: the input as a stored record, as what a publisher has sealed and signed, as a key under a
// checksum that is right, and as the record of a scan.
#include "net/protocol/crypto/sealed_box.hpp"
#include "net/protocol/versions/record.hpp"
#include "storage/link/base32.hpp"
#include "storage/share/scan_record.hpp"
#include "storage/versions/publisher_key.hpp"
#include "tests/fuzz/target.hpp"

namespace spate::fuzz {
namespace {

constexpr std::string_view kScheme = "spate-key:";
constexpr std::size_t kChecksumSize = 4;

const net::Secret known_seed{{1}};
const VersionKeys known_keys = net::version_keys_of(known_seed);
const net::VersionRecord known_record = net::VersionRecord::sign(known_seed, {}, {{2}}, 3000);
// These two follow docs/reference/formats.md.
const net::Secret record_key =
    net::hmac(known_keys.read_secret, {as_view("spate version record"), known_keys.publisher});
const net::Signer signer(net::hmac(known_seed.bytes, {as_view("spate signing key")}));

void try_records(ByteView input) {
  if (net::VersionRecord::parse(known_keys, input)) require(std::ranges::equal(input, known_record.encode()));
  const auto sealed =
      net::VersionRecord::open(known_keys, net::DhtItem::make(signer, 1, net::seal_box(record_key, input)));
  if (sealed)
    require(net::VersionRecord::parse(known_keys, sealed->encode()).value().version == sealed->version);
}

void try_keys(ByteView input) {
  Bytes sealed(input.begin(), input.end());
  ByteWriter(sealed).bytes(ByteView(sha256(input)).first(kChecksumSize));
  for (const std::string& text :
       {std::string(as_text(input)), std::string(kScheme) + storage::to_base32(sealed)}) {
    if (const auto key = storage::parse_key(text))
      require(storage::parse_key(storage::format_key(*key)) == key.value());
  }
}

}  // namespace

std::vector<Bytes> seeds() {
  const std::string key =
      storage::format_key({{}, known_keys, {}, true, {.name = "a", .exclude = {"b"}}, {1}});
  Bytes key_body = storage::from_base32(key.substr(kScheme.size(), key.size() - kScheme.size() - 1)).value();
  key_body.resize(key_body.size() - kChecksumSize);
  const storage::ScanRecord scan{
      storage::ManifestBuilder::start({{0, storage::EntryKind::kFile, "a", 1}}).value().finish(), {5}};
  return {known_record.encode(), net::open_box(record_key, known_record.item.value).value(), key_body,
          scan.encode()};
}

void run(ByteView input) {
  try_records(input);
  try_keys(input);
  if (const auto scan = storage::ScanRecord::parse(input)) require(std::ranges::equal(scan->encode(), input));
}

}  // namespace spate::fuzz
