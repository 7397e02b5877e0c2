// Encrypts short texts under a key that several hosts use, and for which they cannot share a counter.
#pragma once

#include <optional>

#include "net/protocol/crypto/secret.hpp"

namespace spate::net {

/// Returns a 12-byte nonce and the ChaCha20-Poly1305 ciphertext. The nonce is an HMAC of the text, so only
/// equal texts get equal nonces, and they give equal results.
[[nodiscard]] Bytes seal_box(const Secret& key, ByteView text);

[[nodiscard]] std::optional<Bytes> open_box(const Secret& key, ByteView box);

}  // namespace spate::net
