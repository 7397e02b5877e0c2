// SHA-256, from libcrypto because that uses the CPU's instructions for it.
#pragma once

#include <array>
#include <cstdint>

#include "storage/base/bytes.hpp"

namespace spate {

using Digest = std::array<std::uint8_t, 32>;

[[nodiscard]] Digest sha256(ByteView data);

/// Only for the DHT, which names its items by it.
[[nodiscard]] std::array<std::uint8_t, 20> sha1(ByteView data);

}  // namespace spate
