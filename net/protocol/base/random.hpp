// The protocol's only source of chance, so that a simulation can be repeated from its seed.
#pragma once

#include <array>
#include <cstdint>

#include "storage/base/bytes.hpp"

namespace spate::net {

/// A ChaCha20 stream that replaces its key as it goes, so its state does not give away past output. It
/// is fit for keys when it comes from the system. Not thread safe.
class Random {
 public:
  [[nodiscard]] static Random from_system();
  [[nodiscard]] static Random from_seed(std::uint64_t seed);

  Random(Random&&) = default;
  Random& operator=(Random&&) = default;

  void fill(MutableBytes out);

  template <std::size_t Size>
  [[nodiscard]] std::array<std::uint8_t, Size> array() {
    std::array<std::uint8_t, Size> result{};
    fill(result);
    return result;
  }

  [[nodiscard]] std::uint64_t next() { return ByteReader(array<8>()).fixed(8); }

  /// From 0 to `bound` − 1. Our bounds are so far below 2^64 that the remainder has no useful bias.
  [[nodiscard]] std::uint32_t below(std::uint64_t bound) {
    return static_cast<std::uint32_t>(next() % bound);
  }

  template <typename Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  static constexpr std::size_t kKeySize = 32;

  Random();

  std::array<std::uint8_t, 512> pool_{};  ///< The next key, then output.
  std::size_t used_ = pool_.size();
};

}  // namespace spate::net
