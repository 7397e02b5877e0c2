#include "storage/versions/entry_match.hpp"

#include "storage/manifest/format.hpp"

namespace spate::storage {

std::vector<EntryIndex> match_paths(const Manifest& from, const Manifest& to) {
  std::vector<EntryIndex> matches(from.entry_count(), kNoEntry);
  matches[kRootEntry] = kRootEntry;
  for (EntryIndex folder = 0; folder < from.entry_count(); ++folder) {
    if (matches[folder] == kNoEntry) continue;
    // Both folders list their entries in byte order, so one pass over each is enough.
    EntryIndex other = matches[folder] + 1;
    const EntryIndex other_end = to.entry(matches[folder]).end;
    const EntryIndex end = from.entry(folder).end;
    for (EntryIndex child = folder + 1; child < end; child = from.entry(child).end) {
      const std::string_view name = from.entry(child).name;
      while (other < other_end && to.entry(other).name < name) other = to.entry(other).end;
      if (other < other_end && to.entry(other).name == name) matches[child] = other;
    }
  }
  return matches;
}

bool has_same_content(const Manifest& one, EntryIndex index, const Manifest& other, EntryIndex other_index) {
  const Entry entry = one.entry(index);
  const Entry twin = other.entry(other_index);
  if (!is_file(entry.kind) || !is_file(twin.kind))
    return entry.kind == twin.kind && entry.target == twin.target;
  if (entry.size != twin.size || entry.block_count != twin.block_count) return false;
  if (is_packed(entry.size)) return one.fingerprint(index) == other.fingerprint(other_index);
  for (std::uint32_t offset = 0; offset < entry.block_count; ++offset) {
    if (one.block_hash(BlockIndex{to_number(entry.first_block) + offset}) !=
        other.block_hash(BlockIndex{to_number(twin.first_block) + offset})) {
      return false;
    }
  }
  return true;
}

}  // namespace spate::storage
