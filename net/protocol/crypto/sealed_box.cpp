#include "net/protocol/crypto/sealed_box.hpp"

#include <sodium.h>

namespace spate::net {
namespace {

constexpr std::size_t kBoxNonceSize = crypto_aead_chacha20poly1305_ietf_NPUBBYTES;
constexpr std::size_t kBoxOverhead = kBoxNonceSize + crypto_aead_chacha20poly1305_ietf_ABYTES;

}  // namespace

Bytes seal_box(const Secret& key, ByteView text) {
  Bytes box(kBoxOverhead + text.size());
  std::copy_n(hmac(key.bytes, {as_view("spate nonce"), text}).bytes.begin(), kBoxNonceSize, box.begin());
  crypto_aead_chacha20poly1305_ietf_encrypt(&box[kBoxNonceSize], nullptr, text.data(), text.size(), nullptr,
                                            0, nullptr, box.data(), key.bytes.data());
  return box;
}

std::optional<Bytes> open_box(const Secret& key, ByteView box) {
  if (box.size() <= kBoxOverhead) return std::nullopt;
  Bytes text(box.size() - kBoxOverhead);
  const ByteView sealed = box.subspan(kBoxNonceSize);
  if (crypto_aead_chacha20poly1305_ietf_decrypt(text.data(), nullptr, nullptr, sealed.data(), sealed.size(),
                                                nullptr, 0, box.data(), key.bytes.data()) != 0) {
    return std::nullopt;
  }
  return text;
}

}  // namespace spate::net
