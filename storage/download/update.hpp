// The steps that a download takes, besides its usual ones, when it is a version of a published link.
#pragma once

#include "storage/download/download.hpp"
#include "storage/download/update_plan.hpp"
#include "storage/os/file_stamp.hpp"
#include "storage/state/download_database.hpp"

namespace spate::storage {

/// The globs of `options` to select by. Once a copy exists, a glob that matches nothing in this version is
/// passed over, provided that another does match.
[[nodiscard]] std::vector<std::string> globs_in_force(const Manifest& manifest,
                                                      const DownloadOptions& options);

/// A file may be replaced or removed only if it is as a version in the copy's history left it. Its stamp is
/// checked once more just before that is done.
class Update {
 public:
  /// `output` is the new version's tree, whose folder must outlive the update. `options` have a history.
  [[nodiscard]] static Result<std::unique_ptr<Update>> plan(std::shared_ptr<const Manifest> manifest,
                                                            const DiskTree& output,
                                                            const Selection& selection,
                                                            const DownloadOptions& options,
                                                            const Observer& observer);

  /// The selection, less the entries whose places the receiver's edits have taken.
  [[nodiscard]] Selection selection() const { return {*next_->manifest, plan_.is_wanted}; }
  /// The blocks whose selected files are already right, and need not be hashed again.
  [[nodiscard]] Claims claims() const;
  /// False for a first download, which fails if a different file is in its way.
  [[nodiscard]] bool keeps_edits() const { return keeps_edits_; }
  [[nodiscard]] bool may_replace(EntryIndex entry) const { return plan_.may_replace[entry]; }
  [[nodiscard]] bool may_set_mode(EntryIndex entry) const { return plan_.may_set_mode[entry]; }
  /// Whether what has the entry's name in `folder` is still what plan() found, or is gone.
  [[nodiscard]] bool is_as_planned(int folder, EntryIndex entry) const;

  /// Call it before the first change to the output folder. It records the attempt, and empties the folders
  /// that files are to replace.
  [[nodiscard]] Result<> begin(Disk& disk);
  /// Call it once all entries have their names. It removes what the version has dropped, and records the
  /// version as applied. `checked` are the stamps with which the files were found right, by entry.
  [[nodiscard]] Result<> complete(Disk& disk, std::span<const FileStamp> checked);

 private:
  using EntryList = std::vector<EntryIndex> UpdatePlan::Earlier::*;

  Update(const DiskTree& output, const DownloadOptions& options)
      : history_(options.history),
        name_(output.name(kRootEntry)),
        survey_(output.folder, output.folder_path) {}

  [[nodiscard]] Result<> remove_all(Disk& disk, EntryList list);
  [[nodiscard]] Result<> remove_entry(Disk& disk, Cursor& cursor, const Sighting& old, EntryIndex index);

  std::shared_ptr<CopyHistory> history_;
  std::string name_;
  std::vector<std::string> globs_;
  Survey survey_;
  const Sighting* next_ = nullptr;
  UpdatePlan plan_;
  bool keeps_edits_ = false;
  bool was_interrupted_ = false;  // an earlier run may have made changes that it did not sync
  std::uint64_t removed_ = 0;
};

}  // namespace spate::storage
