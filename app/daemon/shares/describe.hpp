// Computes a share's status from its record and its transfer's progress, without side effects.
#pragma once

#include "app/daemon/model/status.hpp"
#include "app/engine/api/progress.hpp"

namespace spate::app {

/// The other facts that affect a share's status. The pointer and the string views refer to the share's data.
struct ShareConditions {
  bool is_preview = false;
  bool has_copy = false;
  bool is_storing_copy = false;       ///< The copy is not yet in the catalog, so a restart would lose it.
  std::optional<WaitingFor> missing;  ///< Its drive, or only its files.
  /// The phase to show while the daemon itself works on the files.
  std::optional<SharePhase> held_for;
  std::uint64_t held_done = 0;  ///< The progress of that work, in bytes of `held_size`.
  std::uint64_t held_size = 0;
  bool is_queued = false;
  const Error* failure = nullptr;
  std::string_view why_no_engine;  ///< Empty while an engine is running or starting.
  std::string_view changes;        ///< A sentence about the files that no longer match the manifest.
  std::size_t changed_files = 0;
};

/// `progress` is present if the share's transfer is running. The caller fills in the key, the id and the
/// link.
[[nodiscard]] ShareStatus describe_share(const ShareRecord& record, const ShareConditions& conditions,
                                         const std::optional<Progress>& progress);

}  // namespace spate::app
