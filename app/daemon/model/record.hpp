// Everything that the daemon stores about a share, except its manifest.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/daemon/model/priorities.hpp"
#include "app/daemon/model/versions.hpp"
#include "app/settings/settings.hpp"
#include "storage/files/names.hpp"

namespace spate::app {

namespace rpc {
class Params;
}

/// A share's number in this daemon's catalog. Unlike the id, it exists before the share has been hashed.
enum class ShareKey : std::int64_t {};

struct ShareRecord {
  // What the user asked for.
  storage::CopyLocation location;
  std::string link;  ///< For a shared path, the most recent link that was made for it.
  bool is_private = false;
  bool sequential = false;
  bool overwrite = false;
  bool keep_both = false;  ///< It is cleared once `location` has the name under which the download was saved.
  bool no_times = false;
  bool no_reuse = false;
  std::vector<std::filesystem::path>
      reuse;                     ///< Where else a download looks for bytes that it need not fetch.
  bool once = false;             ///< Pause it when one receiver has everything.
  std::uint32_t millionths = 0;  ///< Nonzero for a mirror, which is a download without an output folder.
  std::vector<PeerName> peers;
  std::vector<net::WebUrl> web_seeds;  ///< A download's sources, or the URLs for a path's link.
  std::optional<net::Address> group;   ///< Where a download listens for a broadcast.
  StopRule stop;                       ///< Each field that is set overrides the daemon's rule.
  net::Limits limits;                  ///< For this share alone. `background` is not used.
  Priorities priorities;
  bool serves_browsers = false;
  std::optional<net::Address> http_listen;  ///< Where, if the user has chosen.

  std::optional<VersionState> versions;  ///< Present for a published path, and for a published link.

  // The share's current state.
  bool is_paused = false;
  std::string stopped_because;  ///< Why a StopRule paused it. This stays set after the user resumes it.
  bool has_files = false;       ///< A download has put bytes in its output folder.
  bool is_repairing = false;    ///< It overwrites files that differ, but only until it is next complete.
  /// The folder to which its files are being moved. It is stored first, so that a restart completes the move.
  std::filesystem::path moving_to;
  std::optional<std::string> text;  ///< If it is a text to show. It is safe to display.
  std::string name;                 ///< Raw bytes.
  std::uint64_t size = 0;
  std::uint64_t done = 0;
  std::uint64_t received = 0;
  std::uint64_t sent = 0;
  std::uint64_t reused = 0;  ///< What the download, or its last update, found on disk.
  net::Duration seeded{};
  std::int64_t added = 0;  ///< Unix time.
  /// Downloads are queued in ascending order of this. It is absent, and the key stands for it, until the user
  /// reorders the queue.
  std::optional<std::uint64_t> rank;
  std::filesystem::path mount_point;  ///< Of the file system on which the files were last seen, if they were.
  /// The entries that a download has created or replaced, in ascending order. It is absent if the download
  /// was finished by Spate's first release, which did not record them.
  std::optional<std::vector<storage::EntryIndex>> written;

  [[nodiscard]] bool is_mirror() const { return millionths > 0; }
  [[nodiscard]] bool is_published() const { return versions && !location.is_download; }
  [[nodiscard]] bool is_followed() const {
    return versions && location.is_download && versions->is_automatic;
  }
  /// Whether its one file is a text that the daemon keeps in its state folder.
  [[nodiscard]] bool is_kept_text() const {
    return location.sharing.origin == storage::ShareOptions::Origin::kText;
  }
  /// A download's name in its output folder. It is empty until that is known.
  [[nodiscard]] const std::string& saved_name() const { return location.name.empty() ? name : location.name; }
  /// The path that the share's top file or folder has, or will have. Of several paths, it is the first.
  [[nodiscard]] std::filesystem::path root() const {
    const bool is_named = location.is_download && !saved_name().empty() && !is_mirror();
    return is_named ? storage::path_in(location.path, saved_name()) : location.path;
  }
};

/// Compares two paths by their text alone.
[[nodiscard]] inline bool is_same_place(const std::filesystem::path& one,
                                        const std::filesystem::path& other) {
  return (one / "").lexically_normal() == (other / "").lexically_normal();
}

/// Makes a record from the parameters of the RPC method `add`. For a `text` it has no path yet. Throws
/// rpc::BadParameter.
[[nodiscard]] ShareRecord record_from(const rpc::Params& params);

/// An entry's index differs from version to version, so this replaces the `entries` that choose files of a
/// published link with globs. `manifest` is the one that they refer to, or null if none has arrived.
[[nodiscard]] Result<> choose_by_globs(ShareRecord& record, const storage::Manifest* manifest);

/// Reads a parameter that is the name of one file or folder. It is empty if absent. Throws rpc::BadParameter.
[[nodiscard]] std::string file_name_from(const rpc::Params& params, const char* name);

/// Reads a parameter that is a rate, as a number or as text. The inner optional is empty for no limit. Throws
/// rpc::BadParameter.
[[nodiscard]] std::optional<std::optional<net::Bandwidth>> limit_from(const rpc::Params& params,
                                                                      const char* name);

/// The stored form is a JSON object with those parameters and the share's state. A later version may add
/// fields.
[[nodiscard]] std::string store_record(const ShareRecord& record);
[[nodiscard]] Result<ShareRecord> load_record(std::string_view text);

}  // namespace spate::app
