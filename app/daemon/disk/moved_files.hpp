// Recognises a share's files at a place to which the user has moved them. This blocks.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "app/daemon/model/record.hpp"
#include "storage/state/state_folder.hpp"

namespace spate::app {

/// All that a worker needs to know about a share to find or move its files.
struct ShareOnDisk {
  ShareRecord record;
  std::optional<ContentId> id;
  std::shared_ptr<const storage::Manifest> manifest;  ///< Null if the daemon does not have it in memory.
  bool is_finished = false;
};

/// Returns the share's location if `path` is its file or folder, or the folder that holds that. It compares
/// names and sizes, and hashes nothing: the content is checked when the share starts. An unfinished
/// download's database is given the new location too.
[[nodiscard]] Result<storage::CopyLocation> find_moved_files(const ShareOnDisk& share,
                                                             const std::filesystem::path& path,
                                                             const storage::StateFolder& state);

}  // namespace spate::app
