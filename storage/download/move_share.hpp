// Moves a share's files, or an unfinished download with its progress, to another folder.
#pragma once

#include <filesystem>
#include <memory>

#include "storage/share/copy.hpp"
#include "storage/state/state_folder.hpp"

namespace spate::storage {

class Disk;

struct MoveRequest {
  ContentId id;
  std::shared_ptr<const Manifest> manifest;  ///< May be null for a download that is not finished.
  CopyLocation location;
  /// Of an unfinished download only the partial folder moves. What has the share's name beside that may be
  /// the very thing that was in its way.
  bool is_finished = false;
  std::filesystem::path folder;  ///< It is made if it is absent.
  /// Replaces the system calls that change the disk, for tests.
  Disk* disk = nullptr;
};

/// Returns the new location. The share's transfer must be stopped. If it fails, the files are where they
/// were. After a crash nothing is lost, and the same request completes the move. Files that are not part of
/// the share stay behind, with a notice. It refuses a share that is not simply one file or folder: one of
/// several paths, a text, or one that excludes files or follows symlinks.
[[nodiscard]] Result<CopyLocation> move_share(const StateFolder& state, const MoveRequest& request,
                                              const Observer& observer = {});

}  // namespace spate::storage
