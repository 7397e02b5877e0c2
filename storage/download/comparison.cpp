#include "storage/download/comparison.hpp"

#include "storage/files/parallel.hpp"
#include "storage/manifest/format.hpp"

namespace spate::storage {

Comparison::Comparison(const DiskTree& tree, const Selection& selection)
    : tree_(&tree),
      selection_(&selection),
      matches_(tree.manifest->entry_count()),
      executable_(tree.manifest->entry_count()),
      has_other_names_(tree.manifest->entry_count()),
      stamps_(tree.manifest->entry_count()),
      to_read_(tree.manifest->block_count()),
      block_matches_(tree.manifest->block_count()) {}

Result<> Comparison::look(const Observer& observer, const Claims& claims) {
  const Manifest& manifest = *tree_->manifest;
  std::vector<bool> claimed(manifest.block_count());
  for (const BlockIndex block : claims.blocks) {
    if (to_number(block) < claimed.size()) claimed[to_number(block)] = true;
  }
  Cursor cursor(*tree_);
  for (EntryIndex index = 0; index < manifest.entry_count();) {
    if (observer.stop.stop_requested()) return cancelled();
    if (selection_->contains(index)) {
      const SystemResult<Match> match = look_at(cursor, index, claimed, claims.as_of);
      if (match) {
        matches_[index] = *match;
      } else if (!means_absent(match.error()) && !means_bad_name(match.error())) {
        matches_[index] = Match::kUnreadable;
        if (Result<> noted = note_failure(index, match.error()); !noted) return noted;
      }
    }
    // Skip the contents of a folder that is not there.
    index = matches_[index] == Match::kSame ? index + 1 : manifest.entry(index).end;
  }
  return {};
}

SystemResult<Match> Comparison::look_at(Cursor& cursor, EntryIndex index, const std::vector<bool>& claimed,
                                        std::int64_t as_of) {
  const Entry entry = tree_->manifest->entry(index);
  const SystemResult<FileStatus> status = cursor.status(index);
  if (!status) return system_failure(status.error());
  if (entry.kind == EntryKind::kFolder) return status->is_folder() ? Match::kSame : Match::kOtherKind;
  if (entry.kind == EntryKind::kSymlink) {
    if (!status->is_symlink()) return Match::kOtherKind;
    return cursor.folder_of(index)
        .and_then([&](int folder) { return read_symlink(folder, tree_->name(index)); })
        .map([&](const std::string& target) {
          return target == entry.target ? Match::kSame : Match::kOtherContent;
        });
  }
  if (!status->is_file()) return Match::kOtherKind;

  executable_[index] = status->is_executable();
  has_other_names_[index] = status->name_count > 1;
  if (const FileStamp stamp = FileStamp::of(*status); stamp.is_settled()) stamps_[index] = stamp;
  latest_change_ = std::max(latest_change_, status->changed);
  if (status->size != entry.size) return Match::kOtherSize;
  const bool untouched = status->changed <= as_of;
  const std::uint32_t first = to_number(entry.first_block);
  if (is_packed(entry.size)) return untouched && claimed[first] ? Match::kSame : Match::kUnchecked;
  for (std::uint32_t block = first; block < first + entry.block_count; ++block) {
    block_matches_[block] = untouched && claimed[block] ? 1 : 0;
  }
  return Match::kUnchecked;
}

bool Comparison::should_read(EntryIndex entry, Scope scope) const {
  return matches_[entry] == Match::kUnchecked ||
         (matches_[entry] == Match::kOtherSize && scope != Scope::kSameSize &&
          !is_packed(tree_->manifest->entry(entry).size));
}

Result<> Comparison::hash(const Observer& observer, Scope scope) {
  constexpr std::uint32_t kGapsBetweenSamples = 3;
  const auto is_sample = [](const Entry& file, std::uint32_t place) {
    return place % std::max(1U, (file.block_count - 1) / kGapsBetweenSamples) == 0;
  };
  bool is_alike = true;
  const auto is_worth_reading = [&](const Entry& file, std::uint32_t place) {
    const auto blocks = std::span(block_matches_).subspan(to_number(file.first_block), file.block_count);
    if (place == 0 && scope == Scope::kIfAlike) is_alike = std::ranges::find(blocks, 1) != blocks.end();
    return is_alike;
  };
  Result<> hashed = scope == Scope::kIfAlike ? hash_blocks(observer, scope, is_sample) : Result<>();
  if (hashed) hashed = hash_blocks(observer, scope, is_worth_reading);
  if (!hashed) return hashed;
  for (EntryIndex index = 0; index < tree_->manifest->entry_count(); ++index) settle(index);
  return {};
}

Result<> Comparison::hash_blocks(const Observer& observer, Scope scope,
                                 const std::function<bool(const Entry&, std::uint32_t)>& wants) {
  const Manifest& manifest = *tree_->manifest;
  std::vector<BlockIndex> blocks;
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    if (!should_read(index, scope)) continue;
    const Entry entry = manifest.entry(index);
    const std::uint32_t first = to_number(entry.first_block);
    for (std::uint32_t block = first; block < first + entry.block_count; ++block) {
      if (!wants(entry, block - first) || block_matches_[block] != 0 || to_read_[block]) continue;
      to_read_[block] = true;
      blocks.push_back(BlockIndex{block});
    }
  }
  return for_each_block(manifest, blocks, observer,
                        [this](BlockIndex block, Bytes& buffer) { return hash_block(block, buffer); });
}

// A packed file lies in one block, so no other thread writes its element of `matches_`.
Result<> Comparison::hash_block(BlockIndex block, Bytes& buffer) {
  const Manifest& manifest = *tree_->manifest;
  Cursor cursor(*tree_);
  for (const Extent& extent : manifest.extents(block)) {
    const bool packed = is_packed(manifest.entry(extent.entry).size);
    if (packed && matches_[extent.entry] != Match::kUnchecked) continue;
    const SystemResult<Digest> hash = cursor.hash(extent, buffer);
    if (!hash && hash.error() != ENODATA) {
      if (Result<> noted = note_failure(extent.entry, hash.error()); !noted) return noted;
    } else if (packed) {
      const bool same = hash && fingerprint_from(*hash) == manifest.fingerprint(extent.entry);
      matches_[extent.entry] = same ? Match::kSame : Match::kOtherContent;
    } else {
      block_matches_[to_number(block)] = hash && *hash == manifest.block_hash(block) ? 1 : 0;
    }
  }
  return {};
}

Result<> Comparison::note_failure(EntryIndex entry, int code) {
  if (is_shortage(code)) return cannot("read", tree_->path(entry), code);
  const std::scoped_lock lock(errors_mutex_);
  errors_.emplace(entry, code);
  return {};
}

void Comparison::settle(EntryIndex index) {
  if (errors_.contains(index)) matches_[index] = Match::kUnreadable;
  if (matches_[index] != Match::kUnchecked) return;
  const Entry entry = tree_->manifest->entry(index);
  const auto blocks = std::span(block_matches_).subspan(to_number(entry.first_block), entry.block_count);
  matches_[index] = std::ranges::find(blocks, 0) == blocks.end() ? Match::kSame : Match::kOtherContent;
}

bool Comparison::holds(BlockIndex block, EntryIndex entry) const {
  return matches_[entry] == Match::kSame ||
         (matches_[entry] != Match::kUnreadable && block_matches_[to_number(block)] != 0);
}

}  // namespace spate::storage
