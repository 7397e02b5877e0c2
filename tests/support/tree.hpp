// Compares files and folders by all that a share carries: names, kinds, content, the executable bit, links.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "storage/base/sha256.hpp"
#include "tests/support/temp_folder.hpp"

namespace spate::test {

/// From each path below a root, and "." for the root itself, to a line that describes it.
using Tree = std::map<std::string, std::string>;

[[nodiscard]] inline std::string describe_file(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  const fs::file_status status = fs::symlink_status(path);
  if (!fs::exists(status)) return "absent";
  if (fs::is_symlink(status)) return "link to " + fs::read_symlink(path).string();
  if (fs::is_directory(status)) return "folder";
  if (!fs::is_regular_file(status)) return "special";
  const bool executable = (status.permissions() & fs::perms::owner_exec) != fs::perms::none;
  return (executable ? "executable " : "file ") + to_hex(sha256(read_file(path)));
}

/// Use as EXPECT_EQ(read_tree(copy), read_tree(original)). It follows no link.
[[nodiscard]] inline Tree read_tree(const std::filesystem::path& root) {
  Tree tree{{".", describe_file(root)}};
  if (tree["."] != "folder") return tree;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root)) {
    tree[entry.path().lexically_relative(root).generic_string()] = describe_file(entry.path());
  }
  return tree;
}

}  // namespace spate::test
