#include "net/protocol/dht/item.hpp"

#include "net/protocol/dht/bencode.hpp"
#include "storage/base/sha256.hpp"

namespace spate::net {
namespace {

std::string signed_text_of(const DhtItem& item) {
  return std::string("3:seq").append(bencode(item.sequence)).append("1:v").append(bencode(item.value));
}

}  // namespace

DhtItem DhtItem::make(const Signer& signer, std::int64_t sequence, Bytes value) {
  DhtItem item{signer.key(), sequence, std::move(value)};
  item.signature = signer.sign(as_view(signed_text_of(item)));
  return item;
}

bool DhtItem::is_authentic() const { return check_signature(key, as_view(signed_text_of(*this)), signature); }

DhtId item_id_of(const PublicKey& key) { return sha1(key); }

}  // namespace spate::net
