// Finds a share's files on disk. A share whose drive is disconnected must wait for it, and not start again
// from nothing. The functions that read the disk block, so DiskWorkers runs them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/daemon/model/record.hpp"
#include "storage/os/system.hpp"

namespace spate::app {

/// Where to look for a share.
struct PresencePaths {
  std::vector<std::string> paths;  ///< The share is present if any one of these exists.
  /// An empty folder counts as missing, because an unmounted drive leaves an empty mount point behind.
  bool must_not_be_empty = false;
  /// If the root is a symlink, follow it to where the user has moved the files. False for an unfinished
  /// download.
  bool follows_symlinks = false;
  std::string mount_point;  ///< From the record.

  friend bool operator==(const PresencePaths&, const PresencePaths&) = default;
};

/// Where a share was found.
struct Presence {
  storage::DeviceId device = 0;
  /// The root's path with symlinks resolved. This and `is_symlink` are set only with `follows_symlinks`.
  std::string real_path;
  bool is_symlink = false;  ///< The root itself is a symbolic link.
  std::string mount_point;
};

/// Checks that the paths of a new share exist, or creates the output folder of a new download.
[[nodiscard]] Result<> prepare_location(const storage::CopyLocation& location);

/// `manifest` is that of a finished copy, or null.
[[nodiscard]] PresencePaths presence_paths_of(const ShareRecord& record, const std::optional<ContentId>& id,
                                              const storage::Manifest* manifest);

/// Returns nothing if the share is missing. While the share is on the same device as when it was `last_seen`,
/// no folder is listed, so that an idle disk can stay asleep.
[[nodiscard]] std::optional<Presence> find_presence(const PresencePaths& presence_paths,
                                                    const std::optional<Presence>& last_seen);

/// For a share that is missing: whether its drive is gone, as opposed to the files having been moved or
/// deleted.
[[nodiscard]] bool is_drive_missing(const PresencePaths& presence_paths);

/// Whether a share's files are missing at this moment or, if it has a finished copy, no longer all match. It
/// hashes the files whose times have changed.
[[nodiscard]] bool has_lost_files(const ShareRecord& record, const PresencePaths& presence_paths,
                                  const std::optional<storage::CopyRecord>& copy, const Observer& observer);

/// Where to serve a finished copy from.
[[nodiscard]] storage::CopyLocation location_to_serve(const ShareRecord& record, const Presence& presence);

}  // namespace spate::app
