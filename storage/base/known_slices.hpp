// Which parts of a block a receiver has found in its old files, and how many symbols it therefore still
// needs.
#pragma once

#include "storage/base/slices.hpp"

namespace spate {

/// A symbol is four fine slices long. RaptorQ codes each byte position of the symbols by itself, so the first
/// slices of all symbols form a *column* that can be decoded alone, and so do the second, third and fourth.
/// One repair symbol replaces a missing slice in every column.
class KnownSlices {
 public:
  static constexpr std::size_t kSize = slice_size(SliceLevel::kFine);
  static constexpr std::uint32_t kColumns = kSymbolSize / kSize;

  KnownSlices() = default;
  explicit KnownSlices(std::uint32_t symbols) : known_(std::size_t{symbols} * kColumns) {}

  /// Adds the slices that lie wholly between these two offsets.
  void add(std::size_t begin, std::size_t end) {
    for (std::size_t slice = (begin + kSize - 1) / kSize; slice < end / kSize; ++slice) known_[slice] = true;
  }

  [[nodiscard]] std::uint32_t symbols() const { return static_cast<std::uint32_t>(known_.size() / kColumns); }
  [[nodiscard]] bool has(std::uint32_t symbol, std::uint32_t column) const {
    return known_[std::size_t{symbol} * kColumns + column];
  }
  [[nodiscard]] bool has_whole(std::uint32_t symbol) const {
    for (std::uint32_t column = 0; column < kColumns; ++column) {
      if (!has(symbol, column)) return false;
    }
    return true;
  }

  /// How many symbols they save, which is the count in the column that has fewest.
  [[nodiscard]] std::uint32_t worth() const {
    std::array<std::uint32_t, kColumns> counts{};
    for (std::size_t slice = 0; slice < known_.size(); ++slice)
      counts[slice % kColumns] += known_[slice] ? 1U : 0U;
    return std::ranges::min(counts);
  }

 private:
  std::vector<bool> known_;
};

}  // namespace spate
