// Keeps what the state folder knows of a published path or link in step with the share's files. These
// functions block, and the share's transfer must be stopped.
#pragma once

#include "app/daemon/disk/moved_files.hpp"

namespace spate::app {

/// Moves any share to its record's `moving_to`, as storage::move_share() does. A path's key goes with it, and
/// so do a download's history and its unfinished update.
[[nodiscard]] Result<storage::CopyLocation> move_with_versions(const ShareOnDisk& share,
                                                               const storage::StateFolder& state,
                                                               const Observer& observer);

/// Gives the key or the history to the place where the share's files now are. Other shares have neither.
[[nodiscard]] Result<> relocate_versions(const ShareOnDisk& share, const storage::CopyLocation& to,
                                         const storage::StateFolder& state);

/// Makes the next run of a finished share with versions hash all its files.
[[nodiscard]] Result<> forget_version_stamps(const ShareOnDisk& share, const storage::StateFolder& state);

/// Deletes the unfinished files of all versions of a download, and its history; or all versions of a mirror.
/// The highest record stays, so that adding the link again cannot go back to an older version.
[[nodiscard]] Result<> erase_versions(const ShareRecord& record, const storage::StateFolder& state);

}  // namespace spate::app
