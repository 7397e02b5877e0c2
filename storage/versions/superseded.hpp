// Removes the downloads and mirrors of versions that a later one has superseded.
#pragma once

#include "storage/versions/version_database.hpp"

namespace spate::storage {

// In both, `output` is canonical, and is empty for the mirror. What cannot be removed now, because it is in
// use for example, is tried again at the next call.

/// Notes that a version is about to be fetched, and returns the earlier ones that are worth reusing, the
/// latest first. The others are removed, so that a receiver that cannot keep up does not fill its disk.
[[nodiscard]] Result<std::vector<ContentId>> begin_version(const StateFolder& state,
                                                           VersionDatabase& database,
                                                           const std::filesystem::path& output,
                                                           const ContentId& id);

/// Deletes the unfinished files and the databases of these versions. It never touches a finished file.
void remove_superseded(const StateFolder& state, VersionDatabase& database,
                       const std::filesystem::path& output, std::span<const ContentId> ids);

}  // namespace spate::storage
