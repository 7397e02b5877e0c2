// A finished copy of a share on this host, which can be served again after a restart without hashing it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "storage/base/observer.hpp"
#include "storage/files/block_reader.hpp"
#include "storage/manifest/selection.hpp"
#include "storage/share/copy_checker.hpp"
#include "storage/share/share_options.hpp"

namespace spate::storage {

class Checksums;
struct ScanOptions;

/// Where a copy is, and how much of the share it holds.
struct CopyLocation {
  std::filesystem::path path;  ///< What scan() was given or, for a download, its output folder.
  bool is_download = false;
  std::vector<std::string> only;  ///< With `entries`, as Selection takes them.
  std::vector<EntryIndex> entries;
  std::string name;      ///< For a download: the name under which it was saved, or empty for the share's own.
  ShareOptions sharing;  ///< For any other copy: what scan() was given.
};

/// What is stored about a copy, so that it can be served after a restart.
struct CopyRecord {
  std::shared_ptr<const Manifest> manifest;
  /// For each entry, its modification time when it last matched the manifest. Unlike the inode and the change
  /// time, that survives a remount. An edit that keeps it is still caught, since every read is checked.
  std::vector<std::int64_t> stamps;
  /// The encoding of its Attributes, to pass on to receivers. It is empty for a download that was given none.
  Bytes attributes;
};

struct OpenedCopy {
  CopyRecord record;
  Selection selection;
  std::shared_ptr<BlockReader> reader;
  std::shared_ptr<CopyChecker> checker;
  CopyChanges changes;
  /// From scan_copy(): something to tell the user, with advice on its kind, although the share is served.
  std::optional<Error> warning;
};

/// Opens a copy to be served. If the record has no stamps, the copy has just been hashed or fetched, and is
/// trusted. Otherwise only the files whose modification times differ from their stamps are hashed.
/// `checksums` are those that scan() filled in, if any. If the record has no attributes and the copy is not a
/// download, they are read from its files.
[[nodiscard]] Result<OpenedCopy> open_copy(CopyRecord record, const CopyLocation& location,
                                           const Observer& observer,
                                           std::shared_ptr<Checksums> checksums = nullptr);

/// Hashes a file or folder, leaving out Spate's `state_folder`, and opens it to be served. A file that is
/// edited meanwhile is listed in the copy's changes. It reads every byte, so it may take a long time.
[[nodiscard]] Result<OpenedCopy> scan_copy(const std::filesystem::path& path, bool salted,
                                           const std::filesystem::path& state_folder,
                                           const Observer& observer, const ShareOptions& options = {});

/// The same, with all of scan()'s options. It sets their `checksums`, `versions` and `warning` itself.
[[nodiscard]] Result<OpenedCopy> scan_copy(const std::filesystem::path& path, ScanOptions options,
                                           const Observer& observer);

/// Finds the folder and the names that a copy has on disk.
[[nodiscard]] Result<TreeLocation> locate_copy(const Manifest& manifest, const CopyLocation& location);

/// Whether a block holds bytes of selected files alone, so that a copy of those can serve it.
[[nodiscard]] bool is_covered(const Manifest& manifest, const Selection& selection, BlockIndex block);

}  // namespace spate::storage
