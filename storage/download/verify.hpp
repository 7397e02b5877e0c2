// Checks a local copy of a share against its manifest, and changes nothing.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "storage/base/observer.hpp"
#include "storage/manifest/manifest.hpp"

namespace spate::storage {

struct Mismatch {
  enum class Kind { kMissing, kDiffers, kNotExecutable, kUnreadable };

  EntryIndex entry = 0;
  Kind kind = Kind::kMissing;
  /// One printable line, such as `out/photos/a.jpg is missing`.
  std::string message;
};

/// Hashes `output`/NAME on all cores, and returns a mismatch for each entry that differs from the manifest,
/// in the manifest's order. Files that the manifest does not list are ignored. `only` holds globs for
/// Selection. `name`, unless it is empty, is the name under which the share was saved.
[[nodiscard]] Result<std::vector<Mismatch>> verify(const Manifest& manifest,
                                                   const std::filesystem::path& output,
                                                   std::span<const std::string> only = {},
                                                   const Observer& observer = {},
                                                   const std::string& name = {});

}  // namespace spate::storage
