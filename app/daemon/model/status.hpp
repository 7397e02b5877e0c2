// What the daemon reports about its shares.
#pragma once

#include <string>

#include "app/daemon/model/record.hpp"
#include "net/protocol/api/status.hpp"

namespace spate::app {

enum class SharePhase {
  kHashing,
  kLocating,
  kChecking,
  kFetching,
  kFinishing,
  kSeeding,
  kMirroring,
  kPreviewing,
  kPaused,
  kWaiting,
  kFailed,
  kQueued,
  kMoving
};

/// Why a share is in the phase kWaiting.
enum class WaitingFor { kDrive, kFiles, kNetwork };

/// A coarser grouping of the phases.
enum class ShareState { kHashing, kFetching, kSeeding, kMirroring, kPaused, kError };

[[nodiscard]] const char* name_of(SharePhase phase);
[[nodiscard]] const char* name_of(ShareState state);
[[nodiscard]] const char* name_of(WaitingFor cause);

/// Where a share is served to browsers.
struct BrowserUrls {
  std::string page;
  std::string file;  ///< Empty unless the share is one file.

  friend bool operator==(const BrowserUrls&, const BrowserUrls&) = default;
};

/// Where a published path or link stands.
struct VersionsStatus {
  VersionState state;
  std::uint64_t arriving = 0;  ///< The number of a later version that is being fetched, if any.
  std::string problem;         ///< Why the last try to publish or apply a version failed.

  friend bool operator==(const VersionsStatus&, const VersionsStatus&) = default;
};

/// All its text is safe to display.
struct ShareStatus {
  ShareKey key{};
  std::string id;
  std::string link;
  std::string name;
  std::string path;
  ShareState state = ShareState::kFetching;
  SharePhase phase = SharePhase::kChecking;
  bool is_download = false;
  bool is_preview = false;
  std::uint64_t size = 0;
  std::uint64_t done = 0;
  std::uint64_t rate = 0;
  std::uint64_t up_rate = 0;
  std::size_t peers = 0;
  std::optional<net::Duration> time_left;
  std::uint64_t received = 0;
  std::uint64_t sent = 0;
  std::int64_t added = 0;
  std::optional<net::Stall> stall;
  std::vector<net::Address> stalled_at;
  std::string message;
  std::optional<Error::Kind> error_kind;  ///< Set only in the phase kFailed, as is `cause`.
  std::string cause;                      ///< The same as `message`, without the advice on what to do.
  double fraction = 0;                    ///< The fraction that a mirror keeps. Zero for any other share.
  std::optional<double> copies;
  /// How many files have changed since the link was made. For an unfinished download, these are the files
  /// that have changed at all of its sources.
  std::size_t changed_files = 0;
  std::optional<WaitingFor> waiting_for;
  std::optional<std::size_t> queue_position;  ///< Among the unfinished downloads, from 0.
  net::Limits limits;                         ///< Its own.
  std::optional<std::string> text;
  std::optional<BrowserUrls> http;  ///< The URLs are empty while it is not running.
  std::optional<net::MeetingStatus> meeting;
  std::uint64_t reused = 0;
  std::optional<VersionsStatus> versions;

  friend bool operator==(const ShareStatus&, const ShareStatus&) = default;
};

/// A line for the log: `message`, after the share's name or, if it has none yet, its key.
[[nodiscard]] std::string about(const ShareStatus& share, const std::string& message);

/// Sums over all shares. `received` and the fields after it count from when the daemon started.
struct Totals {
  std::map<ShareState, std::size_t> shares;
  std::uint64_t rate = 0;
  std::uint64_t up_rate = 0;
  std::size_t peers = 0;
  std::uint64_t missing = 0;  ///< Bytes that running downloads still lack.
  std::uint64_t received = 0;
  std::uint64_t sent = 0;
  std::uint64_t completed = 0;
  std::uint64_t bans = 0;
};

}  // namespace spate::app
