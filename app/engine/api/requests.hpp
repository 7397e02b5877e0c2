// What a caller can ask of the engine.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "net/discovery/api/options.hpp"
#include "net/protocol/api/relay_limits.hpp"
#include "net/protocol/base/address.hpp"
#include "net/protocol/base/limits.hpp"
#include "net/web/url.hpp"
#include "storage/share/copy.hpp"

namespace spate::storage {
class CopyHistory;
}

namespace spate::app {

/// The host name or address of a peer or relay, with its port.
using PeerName = net::HostAndPort;

struct EngineOptions {
  std::filesystem::path state;
  /// If it is not set, the engine listens on all addresses, at the default port or, if that is taken, a free
  /// one.
  std::optional<net::Address> listen;
  net::Limits limits;
  /// For demonstrations: the fraction of outgoing datagrams to drop at random.
  double simulated_loss = 0;
  /// If not empty, the one network interface to use.
  std::string interface;
  /// Whether to look for peers and to advertise this host. It is off by default, so that no test does either
  /// by accident.
  bool discovery = false;
  /// What `discovery` turns on.
  net::DiscoveryOptions discovery_parts{.local = true, .dht = true, .port_mapping = true};
  /// The relays to register with, and to name in links.
  std::vector<PeerName> via;
  /// Whether to be a relay for others.
  bool is_relay = false;
  net::RelayLimits relay_limits;
  /// Whether a web seed in a link may be at a loopback or private address.
  bool allow_private_web_seeds = false;

  friend bool operator==(const EngineOptions&, const EngineOptions&) = default;
};

struct ShareRequest {
  std::filesystem::path path;
  /// Salts the id, so that having the content is not enough to join the swarm.
  bool is_private = false;
  std::vector<PeerName> peers;
  std::vector<net::WebUrl> web_seeds;  ///< For the link. They must pass check_for_link().
  storage::ShareOptions options;
  /// Either of these is shared in place of `path`. It is kept in the state folder until the transfer ends.
  std::optional<std::string> text;
  std::optional<int> stream;  ///< A file descriptor, which stays the caller's.
};

/// Shares a path under a link that stays the same, and signs a new version if the content has changed.
struct PublishRequest {
  /// It has one path. The name, and whether it is private, are fixed by the first version.
  ShareRequest share;
  /// Signs a new version whenever the files have changed and then settled.
  bool watch = false;
  /// Without `watch`: serves the version that was last published from here, if it can, and signs nothing.
  bool resumes = false;
  /// If the options have no `exclude`, `gitignore` or `follow_links`, those of the last run are used.
  bool keeps_filters = true;
};

/// Serves what an event::Copy recorded.
struct ServeRequest {
  storage::CopyRecord record;
  storage::CopyLocation location;
  std::vector<PeerName> peers;
  std::vector<net::WebUrl> web_seeds;  ///< For the link. They must pass check_for_link().
};

/// Exchanges a short code for a link.
struct RedeemRequest {
  std::string code;  ///< As the user typed it.
  std::vector<PeerName> peers;
};

/// Which files to fetch before the others, and which after. A folder stands for all that is in it, except for
/// entries that are named themselves.
struct FilePriorities {
  std::vector<storage::EntryIndex> high;
  std::vector<storage::EntryIndex> low;
};

struct FetchRequest {
  enum class Goal {
    kFiles,     ///< Write the share below `output`, and serve it.
    kManifest,  ///< Only learn what the share holds.
    kStream,    ///< Write the chosen files' bytes to `stream`, in order, and nothing to disk.
    kMirror,    ///< Keep `millionths` of each block in the state folder, and serve that.
  };

  std::string link;  ///< As the user pasted it.
  Goal goal = Goal::kFiles;
  std::filesystem::path output = ".";
  int stream = -1;  ///< A file descriptor, which stays the caller's.
  std::vector<PeerName> peers;
  std::vector<std::string> only;  ///< Globs; none means every file.
  bool sequential = false;
  bool repair_only = false;
  bool overwrite = false;
  std::vector<storage::EntryIndex> entries;  ///< Entries to fetch besides those that `only` matches.
  /// The manifest, if the caller already has it, so that it need not be fetched.
  std::shared_ptr<const storage::Manifest> manifest;
  /// Whether a complete download should report event::Copy, close its database, and go on as a served copy.
  bool keep = false;
  std::uint32_t millionths = 0;
  std::vector<net::WebUrl> web_seeds;  ///< Named by the user, besides those in the link.
  /// Where to listen for a broadcast. Only with kFiles and kManifest.
  std::optional<net::Address> group;
  // These three are as in storage::DownloadOptions.
  std::string name;
  bool keep_both = false;
  bool no_times = false;
  /// Whether to look for the share's bytes in old files, in `output` and under `reuse`. Only with kFiles.
  bool reuses = true;
  std::vector<std::filesystem::path> reuse;

  /// For a published link: goes on to fetch each new version. Only with kFiles and kMirror.
  bool follow = false;
  // The engine sets these two itself, for each version of a published link.
  std::shared_ptr<storage::CopyHistory> history;
  std::vector<ContentId> earlier;  ///< The versions that were fetched to the same place, the latest first.
};

}  // namespace spate::app
