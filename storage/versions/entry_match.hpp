// Relates the entries of two versions of a share.
#pragma once

#include <vector>

#include "storage/manifest/manifest.hpp"

namespace spate::storage {

inline constexpr EntryIndex kNoEntry = UINT32_MAX;

/// For each entry of `from`, the entry of `to` that has the same path below the root, or kNoEntry.
[[nodiscard]] std::vector<EntryIndex> match_paths(const Manifest& from, const Manifest& to);

/// Whether two entries are both folders, symlinks with one target, or files with the same bytes.
[[nodiscard]] bool has_same_content(const Manifest& one, EntryIndex index, const Manifest& other,
                                    EntryIndex other_index);

}  // namespace spate::storage
