// Resolves the path that a user shares into a folder, a name on disk and a name for the share.
#pragma once

#include <filesystem>
#include <string>

#include "storage/base/result.hpp"

namespace spate::storage {

struct ShareRoot {
  /// The last name as typed, even if that is a symlink, or the folder's own if `.` or `..` was typed.
  std::string share_name;
  /// The real folder that holds the root, and the root's name in it.
  std::filesystem::path folder;
  std::string name;
};

[[nodiscard]] Result<ShareRoot> resolve_root(const std::filesystem::path& path);

/// Whether `path` is `folder`, or lies inside it. Both must be canonical. Nothing is within an empty path.
[[nodiscard]] bool is_within(const std::filesystem::path& path, const std::filesystem::path& folder);

}  // namespace spate::storage
