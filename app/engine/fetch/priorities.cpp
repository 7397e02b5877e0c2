#include "app/engine/fetch/priorities.hpp"

#include "storage/manifest/manifest.hpp"

namespace spate::app {

net::BlockPriorities blocks_by_priority(const storage::Manifest& manifest, const FilePriorities& files) {
  if (files.high.empty() && files.low.empty()) return {};
  enum class Rank : std::uint8_t { kNormal, kHigh, kLow };
  std::vector<Rank> priorities(manifest.entry_count());
  for (const auto& [entries, priority] :
       {std::pair(&files.low, Rank::kLow), std::pair(&files.high, Rank::kHigh)}) {
    for (const storage::EntryIndex entry : *entries) {
      if (entry < priorities.size()) priorities[entry] = priority;
    }
  }

  net::BlockPriorities blocks;
  net::BlockSet normal;
  for (storage::EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    const storage::Entry entry = manifest.entry(index);
    // A folder comes before its contents.
    if (priorities[index] == Rank::kNormal) priorities[index] = priorities[entry.parent];
    if (!storage::is_file(entry.kind)) continue;
    net::BlockSet& set = priorities[index] == Rank::kHigh  ? blocks.high
                         : priorities[index] == Rank::kLow ? blocks.low
                                                           : normal;
    for (std::uint32_t offset = 0; offset < entry.block_count; ++offset)
      set.insert(BlockIndex{to_number(entry.first_block) + offset});
  }
  normal.for_each([&](BlockIndex block) { blocks.low.erase(block); });
  return blocks;
}

}  // namespace spate::app
