// Works out, at the sender of a broadcast, what the holders of an earlier version will lack.
#pragma once

#include <filesystem>
#include <map>

#include "storage/base/observer.hpp"
#include "storage/base/slices.hpp"
#include "storage/files/block_reader.hpp"
#include "storage/manifest/manifest.hpp"

namespace spate::storage {

/// Searches each earlier version as a receiver would, with slices down to `finest`. Returns, for each block
/// that any of them does not hold whole, the most symbols that one lacks.
[[nodiscard]] Result<std::map<BlockIndex, std::uint32_t>> measure_changes(
    const std::shared_ptr<const Manifest>& manifest, BlockReader& reader,
    std::span<const std::filesystem::path> earlier, SliceLevel finest, const Observer& observer);

}  // namespace spate::storage
