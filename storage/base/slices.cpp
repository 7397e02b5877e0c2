#include "storage/base/slices.hpp"

namespace spate {
namespace {

constexpr std::size_t kFineSize = slice_size(SliceLevel::kFine);

constexpr std::uint64_t multiplier_to_the(std::size_t exponent) {
  std::uint64_t power = 1;
  for (std::uint64_t square = RollingHash::kMultiplier; exponent > 0; exponent /= 2, square *= square) {
    if (exponent % 2 == 1) power *= square;
  }
  return power;
}

/// The whole state of the hash of one fine slice. With the weights at hand, no product waits for another.
std::uint64_t state_of_fine_slice(const std::uint8_t* bytes) {
  static constexpr auto kWeights = [] {
    std::array<std::uint64_t, kFineSize> weights{};
    for (std::size_t i = 0; i < kFineSize; ++i) weights[i] = multiplier_to_the(kFineSize - i);
    return weights;
  }();
  std::uint64_t state = 0;
  for (std::size_t i = 0; i < kFineSize; ++i) state += bytes[i] * kWeights[i];
  return state;
}

constexpr std::uint64_t append_fine_slice(std::uint64_t state, std::uint64_t fine_state) {
  constexpr std::uint64_t kShift = multiplier_to_the(kFineSize);
  return state * kShift + fine_state;
}

}  // namespace

RollingHash::RollingHash(SliceLevel level) : leaving_weight_(multiplier_to_the(slice_size(level))) {}

void RollingHash::reset(ByteView window) {
  state_ = 0;
  for (std::size_t offset = 0; offset < window.size(); offset += kFineSize)
    state_ = append_fine_slice(state_, state_of_fine_slice(&window[offset]));
}

Bytes make_slice_table(ByteView block, SliceLevel finest) {
  std::vector<std::uint64_t> fine_states(block.size() / kFineSize);
  for (std::size_t i = 0; i < fine_states.size(); ++i)
    fine_states[i] = state_of_fine_slice(&block[i * kFineSize]);

  Bytes table;
  table.reserve(slice_table_size(block.size(), finest));
  for (const SliceLevel level : kSliceLevels) {
    if (level > finest) break;
    const std::size_t parts = slice_size(level) / kFineSize;
    for (std::size_t first = 0; first + parts <= fine_states.size(); first += parts) {
      std::uint64_t state = 0;
      for (std::size_t i = first; i < first + parts; ++i) state = append_fine_slice(state, fine_states[i]);
      ByteWriter(table).fixed(state >> (64 - 8 * kSliceHashSize), kSliceHashSize);
    }
  }
  return table;
}

std::size_t slice_table_size(std::size_t block_size, SliceLevel finest) {
  std::size_t slices = 0;
  for (const SliceLevel level : kSliceLevels) {
    if (level <= finest) slices += block_size / slice_size(level);
  }
  return slices * kSliceHashSize;
}

Bytes look_up_slices(ByteView table, std::size_t block_size, const SliceQuery& query) {
  const std::size_t count = block_size / slice_size(query.level);
  const std::size_t end = slice_table_size(block_size, query.level);
  if (table.size() < end) return {};
  const ByteView level = table.first(end).last(count * kSliceHashSize);
  Bytes hashes;
  for (const SliceIndex slice : query.slices) {
    if (to_number(slice) >= count) return {};
    ByteWriter(hashes).bytes(level.subspan(to_number(slice) * kSliceHashSize, kSliceHashSize));
  }
  return hashes;
}

}  // namespace spate
