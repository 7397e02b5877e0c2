#include "storage/reuse/exact_matcher.hpp"

#include "storage/manifest/format.hpp"

namespace spate::storage {

bool ExactMatcher::has_candidates(BlockIndex block) const {
  return std::ranges::any_of(manifest_->extents(block), [&](const Extent& extent) {
    return !files_->similar_to(extent.entry).empty() ||
           !files_->of_size(manifest_->entry(extent.entry).size).empty();
  });
}

Recipe ExactMatcher::find(BlockIndex block, Bytes& bytes) {
  Recipe recipe;
  bytes.resize(manifest_->block_size(block));
  for (const Extent& extent : manifest_->extents(block)) {
    const MutableBytes part = std::span(bytes).subspan(extent.block_offset, extent.size);
    const std::optional<OldRange> range = is_packed(manifest_->entry(extent.entry).size)
                                              ? find_small_file(extent.entry, part)
                                              : find_large_block(block, extent, part);
    if (range) recipe.add(extent.block_offset, *range);
  }
  return recipe;
}

std::optional<OldRange> ExactMatcher::find_small_file(EntryIndex entry, MutableBytes bytes) {
  const auto holds_it = [&](OldFileId file) {
    if (files_->size(file) != bytes.size()) return false;
    reader_.read({file, 0, bytes.size()}, bytes);
    return fingerprint_of(bytes) == manifest_->fingerprint(entry);
  };
  for (const OldFileId file : files_->similar_to(entry)) {
    if (holds_it(file)) return OldRange{file, 0, bytes.size()};
  }
  const std::optional<OldFileId> renamed = find_renamed(entry);
  return renamed && holds_it(*renamed) ? std::optional(OldRange{*renamed, 0, bytes.size()}) : std::nullopt;
}

std::optional<OldRange> ExactMatcher::find_large_block(BlockIndex block, const Extent& extent,
                                                       MutableBytes bytes) {
  const auto range_at = [&](const Alignment& alignment) -> std::optional<OldRange> {
    // An offset before the start wraps around, and so lies past the end.
    const std::uint64_t offset = extent.file_offset + static_cast<std::uint64_t>(alignment.shift);
    const std::uint64_t size = files_->size(alignment.file);
    if (offset > size || extent.size > size - offset) return std::nullopt;
    const OldRange range{alignment.file, offset, extent.size};
    reader_.read(range, bytes);
    if (sha256(bytes) != manifest_->block_hash(block)) return std::nullopt;
    note_alignment(extent.entry, alignment);
    return range;
  };
  const std::vector<Alignment> tried = alignments(extent.entry);
  for (const Alignment& alignment : tried) {
    if (const std::optional<OldRange> range = range_at(alignment)) return range;
  }
  const std::optional<OldFileId> renamed = find_renamed(extent.entry);
  if (!renamed || std::ranges::find(tried, Alignment{*renamed}) != tried.end()) return std::nullopt;
  return range_at({*renamed});
}

std::optional<OldFileId> ExactMatcher::find_renamed(EntryIndex entry) {
  const Entry wanted = manifest_->entry(entry);
  if (files_->of_size(wanted.size).empty()) return std::nullopt;
  const bool packed = is_packed(wanted.size);
  const auto [known, is_new] = fingerprints_.try_emplace(wanted.size);
  if (is_new) {
    Bytes start(packed ? wanted.size : manifest_->block_size(wanted.first_block));
    for (const OldFileId file : files_->of_size(wanted.size)) {
      reader_.read({file, 0, start.size()}, start);
      known->second.emplace(fingerprint_of(start), file);
    }
  }
  const auto found = known->second.find(packed ? manifest_->fingerprint(entry)
                                               : fingerprint_from(manifest_->block_hash(wanted.first_block)));
  return found == known->second.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Alignment> ExactMatcher::alignments(EntryIndex entry) const {
  std::vector<Alignment> all;
  const auto add = [&](const Alignment& alignment) {
    if (std::ranges::find(all, alignment) == all.end()) all.push_back(alignment);
  };
  if (const auto last = last_alignments_.find(entry); last != last_alignments_.end()) add(last->second);
  for (const OldFileId file : files_->similar_to(entry)) {
    add({file, 0});
    add({file, static_cast<std::int64_t>(files_->size(file) - manifest_->entry(entry).size)});
  }
  return all;
}

}  // namespace spate::storage
