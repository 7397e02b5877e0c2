#include "storage/share/copy_checker.hpp"

#include <algorithm>
#include <utility>

#include "storage/files/parallel.hpp"
#include "storage/manifest/format.hpp"

namespace spate::storage {
namespace {

/// Stands for a name that is missing, or that is not a regular file's. Real versions are odd.
constexpr FileVersion kNoFile = 2;
/// No file has this modification time, so a changed file is hashed again after a restart.
constexpr std::int64_t kNoStamp = INT64_MIN;

FileVersion version_of(const SystemResult<FileStatus>& status) {
  if (!status || !status->is_file()) return kNoFile;
  constexpr std::uint64_t kMultiplier = 0x9e3779b97f4a7c15;
  std::uint64_t digest = 0;
  for (const std::int64_t part :
       {status->modified, status->changed, static_cast<std::int64_t>(status->size)}) {
    digest = (digest ^ (digest >> 29U) ^ static_cast<std::uint64_t>(part)) * kMultiplier;
  }
  return digest | 1U;
}

}  // namespace

std::vector<FileVersion> read_versions(const DiskTree& tree) {
  std::vector<FileVersion> versions(tree.manifest->entry_count());
  Cursor cursor(tree);
  for (EntryIndex index = 0; index < versions.size(); ++index) {
    if (is_file(tree.manifest->entry(index).kind)) versions[index] = version_of(cursor.status(index));
  }
  return versions;
}

CopyChecker::CopyChecker(std::shared_ptr<const Manifest> manifest, TreeLocation location, Selection selection,
                         Baseline baseline)
    : manifest_(std::move(manifest)),
      location_(std::move(location)),
      selection_(std::move(selection)),
      baseline_(std::move(baseline)),
      files_(manifest_->entry_count()),
      stamps_(manifest_->entry_count()),
      damaged_(manifest_->block_count()) {}

bool CopyChecker::is_tracked(EntryIndex index) const {
  return selection_.contains(index) && is_file(manifest_->entry(index).kind);
}

bool CopyChecker::poll(EntryIndex count) {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock) return false;
  const SystemResult<Descriptor> base = open_base(location_.folder);
  const DiskTree tree = location_.tree(*manifest_, base);
  Cursor cursor(tree);
  for (count = std::min(count, entry_count()); count > 0; --count) {
    const EntryIndex index = std::exchange(next_, (next_ + 1) % entry_count());
    if (is_tracked(index) && version_of(cursor.status(index)) != files_[index].seen)
      to_examine_.insert(index);
  }
  return !to_examine_.empty();
}

Result<CopyChecker::Findings> CopyChecker::check(std::span<const BlockIndex> unreadable,
                                                 const Observer& observer) {
  const std::scoped_lock lock(mutex_);
  const SystemResult<Descriptor> base = open_base(location_.folder);
  const DiskTree tree = location_.tree(*manifest_, base);
  Cursor cursor(tree);
  for (const BlockIndex block : unreadable) {
    for (const Extent& extent : manifest_->extents(block)) {
      // The content has changed although the status has not, so the file must be hashed again.
      File& file = files_[extent.entry];
      if (version_of(cursor.status(extent.entry)) == file.verified) file.verified = 0;
      to_examine_.insert(extent.entry);
    }
  }

  FilesToHash to_hash;
  for (EntryIndex index = 0; index < entry_count(); ++index) {
    if (observer.stop.stop_requested()) return cancelled();
    if (is_tracked(index) && (baseline_ || to_examine_.contains(index))) examine(cursor, index, to_hash);
  }
  baseline_.reset();
  to_examine_.clear();
  if (const Result<> hashed = hash(tree, to_hash, observer); !hashed) return fail(hashed.error());
  return Findings{list_changes(), stamps_};
}

bool CopyChecker::fits_baseline(EntryIndex index, const FileStatus& status) const {
  if (!baseline_) return false;
  if (index < baseline_->versions.size()) return baseline_->versions[index] == version_of(status);
  return index >= baseline_->stamps.size() || baseline_->stamps[index] == status.modified;
}

void CopyChecker::examine(Cursor& cursor, EntryIndex index, FilesToHash& to_hash) {
  const std::uint64_t size = manifest_->entry(index).size;
  const SystemResult<FileStatus> status = cursor.status(index);
  const FileVersion version = version_of(status);
  if (version == kNoFile && size == 0) {
    // The manifest alone describes an empty file, so receivers still get it.
    files_[index] = {.seen = version};
  } else if (version == kNoFile || status->size < size) {
    reject(index, version);
    mark_blocks(index, true);
  } else if (version == files_[index].verified || fits_baseline(index, *status)) {
    accept(index, *status);
  } else {
    to_hash[index].status = *status;
  }
}

Result<> CopyChecker::hash(const DiskTree& tree, FilesToHash& to_hash, const Observer& observer) {
  std::set<BlockIndex> blocks;
  for (const auto& [index, candidate] : to_hash) {
    const Entry entry = manifest_->entry(index);
    for (std::uint32_t offset = 0; offset < entry.block_count; ++offset) {
      blocks.insert(BlockIndex{to_number(entry.first_block) + offset});
    }
    mark_blocks(index, false);
  }

  std::mutex results_mutex;
  const auto hash_block = [&](BlockIndex block, Bytes& buffer) {
    Cursor cursor(tree);
    for (const Extent& extent : manifest_->extents(block)) {
      const auto candidate = to_hash.find(extent.entry);
      if (candidate == to_hash.end()) continue;
      buffer.resize(extent.size);
      const SystemResult<> read = cursor.read(extent, buffer);
      const bool packed = is_packed(manifest_->entry(extent.entry).size);
      if (read && (packed ? fingerprint_of(buffer) == manifest_->fingerprint(extent.entry)
                          : sha256(buffer) == manifest_->block_hash(block))) {
        continue;
      }
      const std::scoped_lock lock(results_mutex);
      candidate->second.matches = false;
      candidate->second.is_unreadable = candidate->second.is_unreadable || !read;
      if (!packed) damaged_[to_number(block)] = true;
    }
    return Result<>();
  };
  Result<> hashed =
      for_each_block(*manifest_, std::vector(blocks.begin(), blocks.end()), observer, hash_block);
  if (!hashed) return hashed;

  for (const auto& [index, candidate] : to_hash) {
    // A read error may go away without any change to the file, so the next poll() must report the file again.
    const FileVersion version = candidate.is_unreadable ? 0 : version_of(candidate.status);
    candidate.matches ? accept(index, candidate.status) : reject(index, version);
  }
  return {};
}

void CopyChecker::accept(EntryIndex index, const FileStatus& status) {
  const bool has_grown = status.size > manifest_->entry(index).size;
  const FileVersion version = version_of(status);
  files_[index] = {version, version, has_grown ? Condition::kGrown : Condition::kIntact};
  stamps_[index] = status.modified;
  mark_blocks(index, false);
}

void CopyChecker::reject(EntryIndex index, FileVersion version) {
  files_[index].seen = version;
  files_[index].condition = Condition::kChanged;
  stamps_[index] = kNoStamp;
}

void CopyChecker::mark_blocks(EntryIndex index, bool damaged) {
  const Entry entry = manifest_->entry(index);
  if (!is_packed(entry.size)) {
    std::fill_n(damaged_.begin() + to_number(entry.first_block), entry.block_count, damaged);
  }
}

CopyChanges CopyChecker::list_changes() const {
  CopyChanges changes;
  std::vector<bool> damaged = damaged_;
  std::vector<bool> has_intact_file(damaged.size());
  for (EntryIndex index = 0; index < entry_count(); ++index) {
    const Condition condition = files_[index].condition;
    if (condition == Condition::kChanged) changes.changed.push_back(index);
    if (condition == Condition::kGrown) changes.grown.push_back(index);
    const Entry entry = manifest_->entry(index);
    if (!is_tracked(index) || entry.size == 0 || !is_packed(entry.size)) continue;
    (condition == Condition::kChanged ? damaged : has_intact_file)[to_number(entry.first_block)] = true;
  }
  for (std::uint32_t block = 0; block < damaged.size(); ++block) {
    if (damaged[block]) changes.damaged.push_back(BlockIndex{block});
    if (damaged[block] && has_intact_file[block]) changes.salvageable.push_back(BlockIndex{block});
  }
  return changes;
}

}  // namespace spate::storage
