// Says what a share is made of, besides its first path.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace spate::storage {

/// Whoever serves a share again after a restart must store these, and make the paths absolute.
struct ShareOptions {
  enum class Origin : std::uint8_t {
    kFiles,
    kStream,  ///< The path is a Spool's, so its time and permissions mean nothing.
    kText,    ///< As kStream, and receivers are told that it is a text to show.
  };

  /// If there are any, the share is a folder that holds the first path and these, each under its last name.
  /// Names that clash are numbered in the order given.
  std::vector<std::filesystem::path> more_paths;
  /// The share's name. If it is empty, that is the path's last name, or `files` for several paths.
  std::string name;
  /// Globs, as Selection takes them.
  std::vector<std::string> exclude;
  /// Whether to leave out `.git`, and what git's ignore files name.
  bool gitignore = false;
  /// Whether to share what each symbolic link leads to, in place of the link.
  bool follow_links = false;
  Origin origin = Origin::kFiles;

  friend bool operator==(const ShareOptions&, const ShareOptions&) = default;
};

}  // namespace spate::storage
