// Finds which of the files in an output folder are as some version of the share has them. It only reads.
#pragma once

#include <deque>
#include <unordered_map>

#include "storage/base/observer.hpp"
#include "storage/manifest/selection.hpp"
#include "storage/share/scan_record.hpp"

namespace spate::storage {

/// What the output folder holds of one version.
struct Sighting {
  std::shared_ptr<const Manifest> manifest;
  Renames renames;
  DiskTree tree;
  /// By entry: the stamp of whatever has its name, or kNoStampDigest if nothing has.
  std::vector<StampDigest> stamps;
  std::vector<bool> is_folder;  ///< By entry: whether that is a folder.
  std::vector<bool> is_intact;  ///< By entry: whether that is what the version has.
};

/// A file is known by its stamp and not by its path, since a file system may take several spellings of one
/// name. Once a file has matched one version, it is not hashed for another.
class Survey {
 public:
  /// `folder` must stay open for as long as this object lives.
  Survey(int folder, std::filesystem::path folder_path)
      : folder_(folder), folder_path_(std::move(folder_path)) {}

  /// Compares the selected entries with the disk. A file whose stamp is the one in `version` is not read.
  /// The result lives as long as this object.
  [[nodiscard]] Result<const Sighting*> add(const ScanRecord& version, Renames renames,
                                            const Selection& selection, const Observer& observer);

  /// Whether the file, symlink or folder with this stamp is intact in some version.
  [[nodiscard]] bool knows(StampDigest stamp) const { return known_.contains(stamp); }
  /// The latest change time of anything that it has looked at.
  [[nodiscard]] std::int64_t latest_change() const { return latest_change_; }

 private:
  struct Content {
    const Manifest* manifest = nullptr;
    EntryIndex entry = 0;
  };

  /// Returns the entries that only reading can tell about, with the folders above them.
  [[nodiscard]] Result<std::vector<bool>> look(Sighting& sighting, std::span<const StampDigest> stamps,
                                               const Selection& selection, const Observer& observer);
  /// Returns false if the entry has to be read.
  bool recognise(Sighting& sighting, EntryIndex index, bool is_as_recorded);
  void note_intact(Sighting& sighting, EntryIndex index);

  int folder_;
  std::filesystem::path folder_path_;
  std::deque<Sighting> sightings_;
  std::unordered_map<StampDigest, Content> known_;
  std::int64_t latest_change_ = 0;
};

}  // namespace spate::storage
