// The parsed arguments of `spate daemon`, and of the commands that control a running daemon.
#pragma once

#include <variant>

#include "app/daemon/daemon.hpp"

namespace spate::app::cli {

class Reporter;

struct DaemonCommand {
  DaemonOptions options;
};

struct AddCommand {
  /// Paths, links or a short code. The shell may have split a link into several words.
  std::vector<std::string> words;
  std::string text;               ///< To share in place of paths.
  storage::ShareOptions sharing;  ///< Its `more_paths` and `origin` are not used.
  std::string save_as;
  std::filesystem::path output;
  std::vector<std::string> only;
  std::vector<PeerName> peers;
  std::vector<net::WebUrl> web_seeds;
  std::optional<net::Address> group;
  StopRule stop;
  bool is_private = false;
  bool sequential = false;
  bool overwrite = false;
  bool keep_both = false;
  bool no_times = false;
  bool once = false;
  bool paused = false;
  bool publish = false;
  bool watch = false;
  std::filesystem::path key_file;
  bool no_follow = false;
  std::vector<std::filesystem::path> reuse;
  bool no_reuse = false;
  std::uint32_t millionths = 0;  ///< The fraction that a mirror keeps.
};

struct StatusCommand {
  std::vector<std::string> shares;  ///< An empty list means all shares.
};

/// `pause`, `resume` or `remove`.
struct ChangeCommand {
  const char* method = "";
  std::vector<std::string> shares;
  bool delete_files = false;
};

/// `move` or `locate`.
struct PlaceCommand {
  bool moves_files = false;
  std::string share;
  std::filesystem::path path;
};

struct RecheckCommand {
  std::vector<std::string> shares;
  bool repair = false;
};

struct ReshareCommand {
  std::string share;
};

/// `follow` or `watch`.
struct AutomaticCommand {
  const char* method = "";
  std::string share;
  bool off = false;
};

struct ExportKeyCommand {
  std::string share;
  std::filesystem::path file;
};

struct QueueCommand {
  std::string share;          ///< If empty, the command only lists the queue.
  std::int64_t position = 0;  ///< From 0, or from the share's own position if `is_relative`.
  bool is_relative = false;
};

struct PrioritizeCommand {
  std::string share;
  std::string priority;
  std::vector<std::string> globs;
};

struct CodeCommand {
  std::string share;
  bool cancel = false;
  bool wait = false;
};

struct HttpCommand {
  std::string share;
  std::optional<net::Address> address;
  bool off = false;
};

/// In each limit, an empty outer optional leaves it unchanged, and an empty inner one removes it.
struct LimitCommand {
  std::optional<std::optional<net::Bandwidth>> up;
  std::optional<std::optional<net::Bandwidth>> down;
  std::optional<bool> background;
  bool reset = false;
  std::string share;  ///< If empty, the limits are those of all shares together.
};

struct StopCommand {};

/// A command that is sent to the daemon through its socket.
struct RemoteCommand {
  std::filesystem::path state;  ///< Empty for the default folder.
  std::variant<AddCommand, StatusCommand, ChangeCommand, PlaceCommand, PrioritizeCommand, CodeCommand,
               HttpCommand, RecheckCommand, ReshareCommand, AutomaticCommand, ExportKeyCommand, QueueCommand,
               LimitCommand, StopCommand>
      request;
};

[[nodiscard]] Result<> run(const DaemonCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const RemoteCommand& command, Reporter& reporter);

}  // namespace spate::app::cli
