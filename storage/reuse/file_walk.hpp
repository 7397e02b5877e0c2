// Visits the regular files at or below a path, without following symbolic links.
#pragma once

#include <functional>
#include <stop_token>
#include <string>

#include "storage/os/file_status.hpp"

namespace spate::storage {

struct FileWalk {
  /// Takes a file's path below the root, which is empty for the root itself, and its size.
  std::function<void(std::string_view inner_path, std::uint64_t size)> visit;
  /// Leaves out names that start with a dot, and what only its owner may read.
  bool is_discreet = false;
  std::size_t entries_left = SIZE_MAX;
  std::stop_token stop;

  /// Folders that cannot be listed, and partial folders, are passed over.
  void run(const std::string& root);
  [[nodiscard]] bool admits(std::string_view name, const FileStatus& status) const;
};

}  // namespace spate::storage
