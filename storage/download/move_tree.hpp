// Moves a share's entries from one folder to another, even on another file system, without ever losing one.
#pragma once

#include "storage/base/observer.hpp"
#include "storage/files/disk_tree.hpp"
#include "storage/manifest/selection.hpp"
#include "storage/os/disk.hpp"

namespace spate::storage {

struct TreeMove {
  const Manifest* manifest = nullptr;
  TreeLocation from;
  std::filesystem::path to;  ///< The folder that is to hold the root. It exists.
  Disk* disk = nullptr;
  std::string root_name;  ///< The root's name there, if it is not the share's own.
  /// Whether a name that the new file system cannot hold gets a substitute. Otherwise it is an error.
  bool may_substitute = true;
};

/// It takes one rename if it can. Otherwise it links or copies each file into a hidden folder in `to`, syncs,
/// gives the files their names, syncs again, and only then deletes the originals. So one whole tree exists at
/// every moment. It replaces nothing: a file that is already at its new place must have the same bytes.
///
/// Returns whether the root is now in `to`, which is false if it was in neither place.
[[nodiscard]] Result<bool> move_tree(const TreeMove& move, const Selection& selection,
                                     const Observer& observer);

}  // namespace spate::storage
