// The two folders of a download: the output folder, and the hidden partial folder in it that holds unfinished
// files.
#pragma once

#include <memory>
#include <vector>

#include "storage/download/download.hpp"
#include "storage/files/names.hpp"
#include "storage/manifest/selection.hpp"

namespace spate::storage {

class Update;

/// The error, of kind kChanged, for a file that somebody else has damaged.
[[nodiscard]] tl::unexpected<Error> changed_during_download(const std::filesystem::path& path);

/// The partial folder has the same tree and names as the finished share, except that its root always has the
/// share's own name. So one rename finalizes a new share of any number of files, and a media player can tell
/// a partial file's type from its name.
///
/// After open(), any thread may use its const methods.
class Workspace {
 public:
  /// Makes and locks the partial folder. If that cannot be made, writable() says why: a copy that is already
  /// whole can still be served from a read-only disk.
  [[nodiscard]] static Result<std::unique_ptr<Workspace>> open(std::shared_ptr<const Manifest> manifest,
                                                               const DownloadOptions& options,
                                                               const Observer& observer);
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  [[nodiscard]] const Manifest& manifest() const { return *manifest_; }
  [[nodiscard]] const Selection& selection() const { return selection_; }
  [[nodiscard]] Disk& disk() const { return *disk_; }
  /// Null unless the download is a version of a published link.
  [[nodiscard]] Update* update() const { return update_.get(); }
  [[nodiscard]] bool may_overwrite() const { return overwrite_; }
  [[nodiscard]] bool keeps_both() const { return keeps_both_; }
  [[nodiscard]] bool keeps_times() const { return keeps_times_; }
  [[nodiscard]] bool names_are_exact() const { return names_.exact; }
  [[nodiscard]] const FileSystemTraits& file_system() const { return file_system_; }
  /// False where making a file longer fills it with zeros, as on FAT. There a file is not given its size in
  /// advance, which would write all of it twice.
  [[nodiscard]] bool has_holes() const { return has_holes_; }
  [[nodiscard]] const Result<>& writable() const { return writable_; }

  [[nodiscard]] const DiskTree& output() const { return output_; }
  /// Only if writable().
  [[nodiscard]] const DiskTree& partial() const { return partial_; }

  /// Opens an entry's partial file to write, with the mode that it is to have.
  [[nodiscard]] SystemResult<Descriptor> open_partial(Cursor& partial, EntryIndex entry,
                                                      OpenMode open_mode) const;
  /// Makes an entry's partial file, empty, and opens it only to read.
  [[nodiscard]] SystemResult<Descriptor> make_partial(Cursor& partial, EntryIndex entry) const;
  /// Removes what has an entry's name in the cursor's tree, if anything does.
  [[nodiscard]] SystemResult<> remove(Cursor& cursor, EntryIndex entry) const;

  /// Fails if the output folder's path no longer leads to the folder that was opened.
  [[nodiscard]] Result<> check_still_there() const;
  /// The error for a failed write of an entry. Its kind is kChanged if somebody has removed or replaced a
  /// partial file or folder. Opening the download again repairs that.
  [[nodiscard]] Result<> cannot_write(EntryIndex entry, int code) const;

  /// Returns true if the partial folder is gone, or is no longer ours.
  bool remove_partial_if_empty();
  /// Leaves the partial folder, and its lock, to the next workspace.
  void release();

 private:
  Workspace(std::shared_ptr<const Manifest> manifest, Selection selection, const DownloadOptions& options,
            Descriptor output);

  [[nodiscard]] Result<> plan_update(const DownloadOptions& options, const Observer& observer);
  [[nodiscard]] SystemResult<Descriptor> make_and_open(int parent) const;
  [[nodiscard]] SystemResult<> open_partial_folder();
  [[nodiscard]] SystemResult<> probe_file_system(int scratch);
  [[nodiscard]] Result<> cannot_use_partial_folder(int code) const;
  [[nodiscard]] Permissions mode_of(EntryIndex entry) const;

  std::shared_ptr<const Manifest> manifest_;
  Selection selection_;
  Disk* disk_;
  bool overwrite_;
  bool keeps_both_;
  bool keeps_times_;
  std::string root_name_;  // in the output folder, if it is not the share's own
  std::string partial_name_;
  Descriptor output_folder_;
  Descriptor partial_folder_;
  bool owns_partial_ = false;
  Result<> writable_;
  FileSystemTraits file_system_;
  bool has_holes_ = true;
  NamePlan names_;
  Renames output_renames_;  // those of `names_`, and the other spellings that the user's copy has
  DiskTree output_;
  DiskTree partial_;
  std::unique_ptr<Update> update_;
};

}  // namespace spate::storage
