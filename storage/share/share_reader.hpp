// Serves a share from the user's own files, in place and read-only.
#pragma once

#include <memory>

#include "storage/files/block_reader.hpp"
#include "storage/files/checksums.hpp"
#include "storage/files/disk_tree.hpp"

namespace spate::storage {

/// Every read is checked, and no file is held open between reads.
[[nodiscard]] std::unique_ptr<BlockReader> read_in_place(std::shared_ptr<const Manifest> manifest,
                                                         TreeLocation location,
                                                         std::shared_ptr<Checksums> checksums);

}  // namespace spate::storage
