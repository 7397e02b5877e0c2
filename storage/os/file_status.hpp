// What the operating system knows about a file, in types that are the same on every system.
#pragma once

#include <cstdint>

namespace spate::storage {

enum class FileKind : std::uint8_t { kFile, kFolder, kSymlink, kPipe, kSocket, kBlockDevice, kDevice };

/// Permission bits in the usual octal layout: read, write and execute for owner, group and others.
using Permissions = std::uint32_t;

inline constexpr Permissions kAllPermissions = 0777;
/// The user's umask is taken away from these when a file or folder is created.
inline constexpr Permissions kDefaultFilePermissions = 0666;
inline constexpr Permissions kDefaultFolderPermissions = kAllPermissions;
/// These give access to the owner alone.
inline constexpr Permissions kPrivateFilePermissions = 0600;
inline constexpr Permissions kPrivateFolderPermissions = 0700;

/// Identifies a mounted file system. It may change when a drive is mounted again.
using DeviceId = std::uint64_t;
using UserId = std::uint32_t;

struct FileStatus {
  FileKind kind = FileKind::kFile;
  Permissions permissions = 0;  ///< Includes the set-user-ID, set-group-ID and sticky bits.
  std::uint64_t size = 0;
  std::uint64_t allocated = 0;  ///< The bytes of disk space that it takes. Holes take none.
  DeviceId device = 0;
  std::uint64_t inode = 0;
  std::uint64_t name_count = 0;  ///< More than one if the file has hard links.
  UserId owner = 0;
  std::uint32_t group = 0;
  /// The modification time in nanoseconds since 1970. A user can set it to anything, so it may have wrapped
  /// around: compare it only for equality, and use `modified_seconds` to put times in order.
  std::int64_t modified = 0;
  std::int64_t modified_seconds = 0;
  /// The change time in nanoseconds since 1970. A write, a rename or new permissions move it, and nobody can
  /// set it back.
  std::int64_t changed = 0;

  [[nodiscard]] bool is_file() const { return kind == FileKind::kFile; }
  [[nodiscard]] bool is_folder() const { return kind == FileKind::kFolder; }
  [[nodiscard]] bool is_symlink() const { return kind == FileKind::kSymlink; }
  /// Whether its owner may run it.
  [[nodiscard]] bool is_executable() const { return (permissions & 0100U) != 0; }
  /// Whether nobody but its owner has any right to it.
  [[nodiscard]] bool is_private() const { return (permissions & 0077U) == 0; }
};

inline constexpr std::int64_t kNanosecondsPerSecond = 1'000'000'000;

struct SplitTime {
  std::int64_t seconds = 0;
  std::int64_t nanoseconds = 0;  ///< Never negative, even before 1970.
};

[[nodiscard]] constexpr SplitTime split_time(std::int64_t time) {
  const std::int64_t rest = time % kNanosecondsPerSecond;
  return {time / kNanosecondsPerSecond - (rest < 0 ? 1 : 0), rest < 0 ? rest + kNanosecondsPerSecond : rest};
}

[[nodiscard]] inline bool is_same_file(const FileStatus& one, const FileStatus& other) {
  return one.device == other.device && one.inode == other.inode;
}

[[nodiscard]] inline std::int64_t change_time(const FileStatus& status) { return status.changed; }

}  // namespace spate::storage
