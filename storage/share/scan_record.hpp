// What one scan found, so that the next need hash only what has changed.
#pragma once

#include <optional>

#include "storage/files/disk_tree.hpp"
#include "storage/files/stamp_digest.hpp"
#include "storage/manifest/builder.hpp"

namespace spate::storage {

struct ScanRecord {
  std::shared_ptr<const Manifest> manifest;
  std::vector<StampDigest> stamps;  ///< By entry, from before the hashing.

  [[nodiscard]] Bytes encode() const;
  /// Returns nothing if the encoding is damaged.
  [[nodiscard]] static std::optional<ScanRecord> parse(ByteView encoding);
};

/// The stamp of each regular file, by entry. It returns only once they have all settled, so any later change
/// shows in a file's stamp. A device has none, since its timestamps say nothing about its content.
[[nodiscard]] std::vector<StampDigest> read_settled_stamps(const DiskTree& tree);

/// Gives `builder` the hashes of those blocks that are made of the same unchanged files as a block of
/// `earlier`, under whatever paths. Returns the other content blocks. `earlier` may be empty.
[[nodiscard]] std::vector<BlockIndex> copy_unchanged_hashes(const ScanRecord& earlier,
                                                            std::span<const StampDigest> stamps,
                                                            ManifestBuilder& builder);

}  // namespace spate::storage
