#include "net/protocol/reuse/slice_table_cache.hpp"

namespace spate::net {
namespace {

constexpr std::size_t kSliceTableMemory = std::size_t{4} << 20U;
constexpr std::size_t kMostSliceTables = 512;
constexpr double kBytesHashedPerSecond = 256 << 20U;
constexpr double kBytesHashedInBurst = 64 << 20U;
/// Even a tiny block takes a worker's time and several system calls.
constexpr std::size_t kLeastBytesCharged = std::size_t{64} << 10U;

}  // namespace

SliceTableCache::SliceTableCache() : budget_(kBytesHashedPerSecond, kBytesHashedInBurst) {}

const Bytes* SliceTableCache::find(const SwarmId& share, BlockIndex block) const {
  const auto found = std::ranges::find_if(
      entries_, [&](const Entry& entry) { return entry.block == block && entry.share == share; });
  return found == entries_.end() ? nullptr : &found->table;
}

void SliceTableCache::add(const SwarmId& share, BlockIndex block, Bytes table) {
  size_ += table.size();
  entries_.push_front({share, block, std::move(table)});
  for (; size_ > kSliceTableMemory || entries_.size() > kMostSliceTables; entries_.pop_back())
    size_ -= entries_.back().table.size();
}

void SliceTableCache::drop(const SwarmId& share) {
  entries_.remove_if([&](const Entry& entry) {
    if (entry.share == share) size_ -= entry.table.size();
    return entry.share == share;
  });
}

void SliceTableCache::charge_read(TimePoint now, std::size_t block_size) {
  budget_.take(now, static_cast<double>(std::max(block_size, kLeastBytesCharged)));
}

}  // namespace spate::net
