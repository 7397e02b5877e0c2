#include "net/protocol/crypto/signing.hpp"

#include <sodium.h>

namespace spate::net {

using SigningKey = std::array<std::uint8_t, crypto_sign_ed25519_SECRETKEYBYTES>;

Signer::Signer(const Secret& seed) : seed_(seed) {
  SigningKey secret{};
  crypto_sign_ed25519_seed_keypair(key_.data(), secret.data(), seed.bytes.data());
  sodium_memzero(secret.data(), secret.size());
}

Signature Signer::sign(ByteView text) const {
  // libsodium's secret key is the seed followed by the public key.
  SigningKey secret{};
  std::ranges::copy(key_, std::ranges::copy(seed_.bytes, secret.begin()).out);
  Signature signature{};
  crypto_sign_ed25519_detached(signature.data(), nullptr, text.data(), text.size(), secret.data());
  sodium_memzero(secret.data(), secret.size());
  return signature;
}

bool check_signature(const PublicKey& key, ByteView text, const Signature& signature) {
  return crypto_sign_ed25519_verify_detached(signature.data(), text.data(), text.size(), key.data()) == 0;
}

}  // namespace spate::net
