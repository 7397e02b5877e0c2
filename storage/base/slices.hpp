// Slices and their hashes, by which a receiver finds the bytes of a block in its old files.
#pragma once

#include "storage/base/block.hpp"

namespace spate {

/// A block is cut into slices of three sizes. Bytes at its end that do not fill a slice belong to none.
enum class SliceLevel : std::uint8_t { kCoarse, kMedium, kFine };

inline constexpr std::array kSliceLevels{SliceLevel::kCoarse, SliceLevel::kMedium, SliceLevel::kFine};

[[nodiscard]] constexpr std::size_t slice_size(SliceLevel level) {
  constexpr std::array<std::size_t, 3> kSizes{16 * kSymbolSize, kSymbolSize, kSymbolSize / 4};
  return kSizes[static_cast<std::size_t>(level)];
}

/// Counts the slices of one level from the start of their block.
enum class SliceIndex : std::uint32_t {};

[[nodiscard]] constexpr std::uint32_t to_number(SliceIndex slice) {
  return static_cast<std::uint32_t>(slice);
}

inline constexpr std::size_t kSliceHashSize = 6;

/// A polynomial hash of a window of bytes, which costs one step to move along by a byte. Anybody can forge a
/// match, so it is only ever a hint.
class RollingHash {
 public:
  explicit RollingHash(SliceLevel level);

  /// `window` has the level's slice size.
  void reset(ByteView window);
  void roll(std::uint8_t leaving, std::uint8_t entering) {
    state_ = (state_ + entering - leaving * leaving_weight_) * kMultiplier;
  }
  /// The top bits, since the low ones depend only on the low bits of each byte.
  [[nodiscard]] std::uint64_t value() const { return state_ >> (64 - 8 * kSliceHashSize); }

  static constexpr std::uint64_t kMultiplier = 0x9e3779b97f4a7c15;

 private:
  std::uint64_t leaving_weight_;
  std::uint64_t state_ = 0;
};

/// Some slices of one block whose hashes are wanted. The limits let it and its answer each fit in a message.
struct SliceQuery {
  static constexpr std::size_t kMaxSlices = 160;
  static constexpr std::uint32_t kMaxSpan = 1024;

  BlockIndex block{};
  SliceLevel level{};
  std::vector<SliceIndex> slices;  ///< They ascend, and there is at least one.
};

/// A block's *slice table*: the hash of every slice, level after level from the coarsest to `finest`.
[[nodiscard]] Bytes make_slice_table(ByteView block, SliceLevel finest);
[[nodiscard]] std::size_t slice_table_size(std::size_t block_size, SliceLevel finest);

/// The hashes of the query's slices, joined, or nothing if the table does not have them all.
[[nodiscard]] Bytes look_up_slices(ByteView table, std::size_t block_size, const SliceQuery& query);

}  // namespace spate
