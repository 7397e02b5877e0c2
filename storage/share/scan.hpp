// Makes the manifest of a file or folder.
#pragma once

#include <filesystem>
#include <memory>

#include "storage/base/observer.hpp"
#include "storage/manifest/manifest.hpp"
#include "storage/share/copy_checker.hpp"
#include "storage/share/scan_record.hpp"
#include "storage/share/share_options.hpp"

namespace spate::storage {

class Checksums;

struct ScanOptions {
  /// Adds a random salt, so that nobody can work out the id from the content.
  bool salted = false;
  /// Spate's state folder, which holds secret keys and is left out wherever it turns up. May be empty.
  std::filesystem::path state_folder;
  /// If given, it is filled in along the way, which spares a server from hashing the blocks again.
  Checksums* checksums = nullptr;

  /// If given, it receives each file's version from just before the hashing, by entry.
  std::vector<FileVersion>* versions = nullptr;

  ShareOptions sharing;
  /// If given, it receives the ShareListing's warning.
  std::optional<Error>* warning = nullptr;

  /// If it is not empty, it is the salt.
  Bytes salt;
  /// If given, only the blocks that have changed since that scan are hashed, and it becomes the record of
  /// this one. It may be empty at first.
  ScanRecord* record = nullptr;
};

/// Lists `path` and hashes it on all cores. `path` itself may be `.`, end in a slash or be a symbolic link or
/// a block device. No symlink below it is followed unless the options ask for that. Whatever cannot be shared
/// is skipped with a notice: sockets, devices, unreadable files and symlinks that lead outside. A share past
/// a limit is refused before any hashing.
[[nodiscard]] Result<std::shared_ptr<const Manifest>> scan(const std::filesystem::path& path,
                                                           const ScanOptions& options = {},
                                                           const Observer& observer = {});

/// A digest of the names, kinds and stamps of all that scan() would share. It reads no file.
[[nodiscard]] Result<Digest> glance_at(const std::filesystem::path& path, const ScanOptions& options,
                                       const std::stop_token& stop = {});

}  // namespace spate::storage
