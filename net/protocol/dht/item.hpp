// A mutable item of the DHT (BEP 44): a small value that only the holder of a key can replace.
#pragma once

#include "net/protocol/crypto/signing.hpp"

namespace spate::net {

/// Names a node or an item. Nodes store the items whose ids are nearest to their own, by XOR.
using DhtId = std::array<std::uint8_t, 20>;

struct DhtItem {
  /// Nodes take 1,000 bytes, which includes the value's length.
  static constexpr std::size_t kMaxSize = 996;

  PublicKey key{};
  std::int64_t sequence = 0;  ///< A node keeps the item with the highest.
  Bytes value;
  Signature signature{};

  [[nodiscard]] static DhtItem make(const Signer& signer, std::int64_t sequence, Bytes value);
  [[nodiscard]] bool is_authentic() const;
};

[[nodiscard]] DhtId item_id_of(const PublicKey& key);

}  // namespace spate::net
