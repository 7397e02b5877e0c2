// What the engine tells its caller about a transfer: events as they happen, and its status on request.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "net/protocol/api/code_state.hpp"
#include "net/protocol/api/status.hpp"
#include "storage/base/version.hpp"
#include "storage/share/copy.hpp"

namespace spate::app {

/// Names a share or a download within one engine.
enum class TransferId : std::uint32_t {};

struct UnavailableFiles {
  std::size_t count = 0;
  std::string names;  ///< The first few, safe to display.
};

/// The version of a published link that is being served or fetched.
struct VersionStatus {
  Version current;
  std::string problem;  ///< Why the last try to publish or apply a version failed. Empty if it did not.
};

struct TransferStatus {
  enum class Phase {
    kHashing,   ///< Reading a new share.
    kLocating,  ///< Fetching the manifest; the name and size are not yet known.
    kChecking,  ///< Looking through what is already in the output folder.
    kFetching,
    kFinishing,  ///< Syncing the files and giving them their final names.
    kSeeding,
    kBroadcasting,
    kFailed,
  };

  [[nodiscard]] bool is_serving() const { return phase == Phase::kSeeding || phase == Phase::kBroadcasting; }

  Phase phase = Phase::kLocating;
  std::string name;        ///< Safe to display.
  std::uint64_t size = 0;  ///< The bytes that this phase works through.
  std::uint64_t done = 0;  ///< While fetching, this counts the symbols of unfinished blocks too.
  net::SwarmStatus swarm;
  /// Set while a download cannot go on, because these files have changed at their sources.
  std::optional<UnavailableFiles> unavailable;
  bool seeks_code = false;  ///< It is looking for the sender of a short code, and has no link yet.
  std::optional<VersionStatus> version;
};

namespace event {

/// The transfer can be joined through this link. A share gets a new one when our addresses change.
struct Link {
  std::string link;
  std::string id;  ///< In hexadecimal.
};

struct Manifest {
  std::shared_ptr<const storage::Manifest> manifest;
};

/// The files are complete. With this record, a later run can serve them without hashing. The event is sent
/// again whenever a file changes or is restored.
struct Copy {
  storage::CopyRecord record;
  storage::CopyChanges changes;
  std::string link;
  /// If a download has just made the copy: the files, symlinks and folders that this run created or replaced,
  /// in ascending order. The others were there already, or were put there by a run that was interrupted.
  std::vector<storage::EntryIndex> written;
};

/// Something that the user should know, though the transfer goes on: a skipped or changed file, say.
struct Notice {
  std::string message;
};

struct Banned {
  std::string address;  ///< Or the name of a source outside the swarm.
  std::string reason;
};

/// A download has met its goal. One that wrote files goes on serving them.
struct Complete {
  std::uint64_t size = 0;
  net::Duration time{};
  /// K, summed over the blocks that this run had to fetch, less the symbols that an earlier run left.
  std::uint64_t symbols_needed = 0;
  net::SwarmStatus swarm;
  std::uint64_t reused = 0;  ///< The bytes that this run found on disk, and did not have to fetch.

  // The rest is only for a published link.
  std::optional<spate::Version> version;
  std::vector<KeptFile> kept;
  std::uint64_t removed = 0;  ///< Files and symlinks that the publisher has removed, and so have we.
};

/// The transfer of a published link turns to this version. Manifest and the other events then come again.
struct Version {
  spate::Version version;
  bool is_new = false;  ///< We have just signed it.
};

/// A short code has been made, in the state kWaiting, or something has happened to it.
struct Code {
  std::string code;
  net::CodeState state{};
  int tries_left = 0;
};

/// A receiver has finished. It is reported only after Engine::watch_deliveries().
struct Delivered {
  net::Address address;
  bool is_whole = false;  ///< Otherwise it chose only some of the files.
};

/// The name that a download will have in the output folder, in raw bytes. It comes before any file has it.
struct SavedAs {
  std::string name;
};

/// The share is a text for the user to read. For a download, it comes just before Complete.
struct Text {
  std::string text;  ///< Safe in a terminal. It may have several lines.
};

/// Browsers can fetch the share. It is reported only after Engine::serve_browsers().
struct Browsers {
  std::string url;       ///< The page.
  std::string file_url;  ///< Empty unless the share is one file.
};

/// The transfer has ended, with its progress kept.
struct Failed {
  Error error;
};

}  // namespace event

using Event = std::variant<event::Link, event::Manifest, event::Copy, event::Notice, event::Banned,
                           event::Complete, event::Failed, event::Code, event::Delivered, event::SavedAs,
                           event::Text, event::Browsers, event::Version>;

/// Anybody can take any name, so show the address with it.
struct NearbyDevice {
  PeerKey key;
  std::string name;  ///< Safe to display.
  net::Address address;
};

struct NearbyListener {
  /// A device offers us a share. Nothing is fetched unless the caller fetches the link.
  std::function<void(const NearbyDevice& sender, const ContentId& share, const std::string& link)> on_offer;
  std::function<void(const NearbyDevice& receiver, const ContentId& share, bool is_accepted)> on_reply;
};

}  // namespace spate::app
