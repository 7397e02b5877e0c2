#include "storage/download/update.hpp"

#include <numeric>

#include "storage/download/sync.hpp"
#include "storage/download/workspace.hpp"
#include "storage/files/names.hpp"
#include "storage/versions/copy_history.hpp"

namespace spate::storage {
namespace {

std::vector<std::string> globs_that_match(const Manifest& manifest, std::vector<std::string> globs) {
  std::erase_if(globs, [&](const std::string& glob) { return !Selection::of(manifest, {&glob, 1}); });
  return globs;
}

/// The options' `entries` are those of the new version, and select nothing in an earlier one.
Selection select_in_earlier(const Manifest& earlier, const DownloadOptions& options) {
  const std::vector<std::string> globs = globs_that_match(earlier, options.only);
  if (!globs.empty()) return *Selection::of(earlier, globs);
  return {earlier, std::vector<bool>(earlier.entry_count(), options.only.empty() && options.entries.empty())};
}

/// Passes over the entries whose folders are gone.
Result<> sync_surviving_names(Disk& disk, const Sighting& version, std::vector<EntryIndex> entries) {
  Cursor cursor(version.tree);
  std::erase_if(entries, [&](EntryIndex index) { return !cursor.folder_of(index); });
  const SystemResult<> synced = sync_entries(disk, version.tree, entries, SyncScope::kNames);
  return synced ? Result<>() : cannot("write", version.tree.path(kRootEntry), synced.error());
}

}  // namespace

std::vector<std::string> globs_in_force(const Manifest& manifest, const DownloadOptions& options) {
  if (!options.history || options.history->saved_name().empty()) return options.only;
  std::vector<std::string> globs = globs_that_match(manifest, options.only);
  return globs.empty() ? options.only : globs;
}

Result<std::unique_ptr<Update>> Update::plan(std::shared_ptr<const Manifest> manifest, const DiskTree& output,
                                             const Selection& selection, const DownloadOptions& options,
                                             const Observer& observer) {
  std::unique_ptr<Update> update(new Update(output, options));
  update->globs_ = globs_in_force(*manifest, options);
  Result<std::vector<ScanRecord>> versions = options.history->load(update->name_);
  if (!versions) return fail(versions.error());
  update->keeps_edits_ = !versions->empty();
  update->was_interrupted_ =
      std::ranges::any_of(*versions, [](const ScanRecord& one) { return one.stamps.empty(); });
  if (auto snapshot = versions->empty() ? options.history->find_snapshot() : nullptr)
    versions->push_back({snapshot});

  std::vector<std::pair<const Sighting*, Selection>> earlier;
  for (const ScanRecord& version : *versions) {
    const Manifest& old = *version.manifest;
    const Result<const Sighting*> sighting = update->survey_.add(
        version, find_substitutes(old, output.folder, update->name_), *Selection::of(old, {}), observer);
    if (!sighting) return fail(sighting.error());
    earlier.emplace_back(*sighting, select_in_earlier(old, options));
  }
  const Result<const Sighting*> next =
      update->survey_.add({std::move(manifest)}, *output.renames, selection, observer);
  if (!next) return fail(next.error());
  update->next_ = *next;
  update->plan_ = plan_update({update->survey_, **next, selection, std::move(earlier),
                               options.overwrite && !options.keep_both, update->keeps_edits_});
  return update;
}

Claims Update::claims() const {
  const Manifest& manifest = *next_->manifest;
  const auto is_settled = [&](const Extent& extent) {
    return next_->is_intact[extent.entry] || !plan_.is_wanted[extent.entry];
  };
  Claims claims{.as_of = survey_.latest_change()};
  for (std::uint32_t block = to_number(manifest.first_content_block()); block < manifest.block_count();
       ++block) {
    if (std::ranges::all_of(manifest.extents(BlockIndex{block}), is_settled))
      claims.blocks.push_back(BlockIndex{block});
  }
  return claims;
}

bool Update::is_as_planned(int folder, EntryIndex entry) const {
  const std::string name = next_->tree.name(entry);
  const SystemResult<FileStatus> status = status_of(folder, name);
  if (!status) return means_absent(status.error());
  if (!status->is_folder()) return stamp_digest_of(*status) == next_->stamps[entry];
  const auto names = list_folder(open_folder(folder, name));
  return names && names->empty();
}

Result<> Update::begin(Disk& disk) {
  // The link's snapshot is not in the history yet, and must be if this attempt is cut short.
  for (const UpdatePlan::Earlier& earlier : plan_.earlier) {
    if (keeps_edits_ || earlier.sighting->stamps[kRootEntry] == kNoStampDigest) break;
    if (Result<> noted = history_->note_attempted(name_, *earlier.sighting->manifest); !noted) return noted;
  }
  return history_->note_attempted(name_, *next_->manifest).and_then([&] {
    return remove_all(disk, &UpdatePlan::Earlier::in_the_way);
  });
}

Result<> Update::complete(Disk& disk, std::span<const FileStamp> checked) {
  if (Result<> removed = remove_all(disk, &UpdatePlan::Earlier::dropped); !removed) return removed;
  const EntryIndex count = next_->manifest->entry_count();
  if (was_interrupted_) {
    std::vector<EntryIndex> entries(count);
    std::iota(entries.begin(), entries.end(), kRootEntry);
    if (Result<> synced = sync_surviving_names(disk, *next_, std::move(entries)); !synced) return synced;
  }

  ScanRecord applied{next_->manifest, std::vector<StampDigest>(count)};
  UpdateOutcome outcome{plan_.kept, removed_, globs_, std::vector<std::int64_t>(count, INT64_MIN)};
  Cursor cursor(next_->tree);
  for (EntryIndex index = 0; index < count; ++index) {
    if (next_->is_intact[index]) applied.stamps[index] = next_->stamps[index];
    const SystemResult<FileStatus> status =
        plan_.is_wanted[index] ? cursor.status(index) : system_failure(ENOENT);
    // Finalizing has moved the change time. An edit since the check has moved the modification time too.
    if (!status || checked[index] == FileStamp() || checked[index].modified != status->modified) continue;
    outcome.stamps[index] = status->modified;
    if (!next_->is_intact[index]) applied.stamps[index] = stamp_digest_of(*status);
  }
  std::vector<ContentId> gone;
  for (const UpdatePlan::Earlier& earlier : plan_.earlier) {
    const ContentId& id = earlier.sighting->manifest->id();
    if (!earlier.has_files_left && id != applied.manifest->id()) gone.push_back(id);
  }
  return history_->note_applied(name_, applied, gone, std::move(outcome));
}

Result<> Update::remove_all(Disk& disk, EntryList list) {
  // All files go first, since a folder may hold those of several versions.
  for (const bool folders : {false, true}) {
    for (const UpdatePlan::Earlier& earlier : plan_.earlier) {
      Cursor cursor(earlier.sighting->tree);
      for (std::size_t place = (earlier.*list).size(); place-- > 0;) {
        const EntryIndex index = (earlier.*list)[place];
        if (earlier.sighting->is_folder[index] != folders) continue;
        if (Result<> removed = remove_entry(disk, cursor, *earlier.sighting, index); !removed) return removed;
      }
    }
  }
  for (const UpdatePlan::Earlier& earlier : plan_.earlier) {
    if (Result<> synced = sync_surviving_names(disk, *earlier.sighting, earlier.*list); !synced)
      return synced;
  }
  return {};
}

Result<> Update::remove_entry(Disk& disk, Cursor& cursor, const Sighting& old, EntryIndex index) {
  const SystemResult<FileStatus> status = cursor.status(index);
  if (status && stamp_digest_of(*status) != old.stamps[index])
    return changed_during_download(old.tree.path(index));
  const SystemResult<> removed =
      status.and_then([&](const FileStatus& /*found*/) { return cursor.folder_of(index); })
          .and_then([&](int folder) { return disk.remove(folder, old.tree.name(index)); });
  if (removed && !old.is_folder[index]) ++removed_;
  if (removed || means_absent(removed.error()) || removed.error() == ENOTEMPTY) return {};
  return cannot("remove", old.tree.path(index), removed.error());
}

}  // namespace spate::storage
