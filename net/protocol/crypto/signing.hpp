// Ed25519 signatures.
#pragma once

#include "net/protocol/crypto/secret.hpp"

namespace spate::net {

using PublicKey = std::array<std::uint8_t, 32>;
using Signature = std::array<std::uint8_t, 64>;

class Signer {
 public:
  explicit Signer(const Secret& seed);

  [[nodiscard]] const PublicKey& key() const { return key_; }
  [[nodiscard]] Signature sign(ByteView text) const;

 private:
  Secret seed_;
  PublicKey key_{};
};

[[nodiscard]] bool check_signature(const PublicKey& key, ByteView text, const Signature& signature);

}  // namespace spate::net
