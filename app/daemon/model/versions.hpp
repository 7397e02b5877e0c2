// What the daemon keeps about a share that is published from here, or fetched by a published link.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "storage/base/version.hpp"
#include "storage/manifest/manifest.hpp"

namespace spate::app {

struct VersionState {
  /// A path publishes its changes by itself, and a download or a mirror fetches each new version.
  bool is_automatic = false;
  /// The last version that was complete here. The record's `written` are entries of its manifest.
  std::optional<Version> held;
  /// The last version whose manifest a download or a mirror had. Its unfinished files are named by this id.
  std::optional<ContentId> begun;
  /// The first few of the user's edits that the last update left in place, relative to the output folder.
  std::vector<std::string> kept_edits;
  std::uint64_t kept_edit_count = 0;

  void set_kept_edits(std::span<const KeptFile> kept, const std::filesystem::path& output);
  friend bool operator==(const VersionState&, const VersionState&) = default;
};

/// The keys of a published link. Nothing for any other text.
[[nodiscard]] std::optional<VersionKeys> keys_of(const std::string& link);

/// A glob that matches the entry's path.
[[nodiscard]] std::string glob_for(const storage::Manifest& manifest, storage::EntryIndex entry);

}  // namespace spate::app
