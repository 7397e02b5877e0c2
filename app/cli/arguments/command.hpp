// The parsed command line. Every value in it has already been validated.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "app/broadcast/request.hpp"
#include "app/cli/arguments/codec_commands.hpp"
#include "app/cli/arguments/daemon_commands.hpp"
#include "app/engine/api/requests.hpp"

namespace spate::app::cli {

/// Prints a text and does nothing else. It is the result of --help or --version.
struct TextCommand {
  std::string text;
};

struct ShareCommand {
  EngineOptions engine;  ///< In every command, an empty `state` means the default folder.
  ShareRequest request;
  bool once = false;  ///< Exit when one receiver has everything.
  bool shows_qr = false;
  std::optional<net::Address> http;  ///< Where to serve browsers.
};

struct PublishCommand {
  ShareCommand share;
  bool watch = false;
  bool all_files = false;  ///< Drop the filters of the last run.
  std::filesystem::path export_key;
  std::filesystem::path import_key;
};

struct SendCommand {
  ShareCommand share;
};

struct BroadcastCommand {
  BroadcastRequest request;
};

/// The arguments that `get`, `ls` and `verify` have in common.
struct Fetch {
  EngineOptions engine;
  FetchRequest request;
  /// How long the transfer may go without progress.
  std::optional<net::Duration> timeout;
  /// Every link that was given, or one short code. `request` holds the first, and is repeated for each of the
  /// others.
  std::vector<std::string> links;
  std::optional<net::Address> http;  ///< Where to serve browsers.
};

struct GetCommand {
  Fetch fetch;
  bool seed = false;
};

struct MirrorCommand {
  Fetch fetch;
};

struct ListCommand {
  Fetch fetch;
};

struct VerifyCommand {
  Fetch fetch;
};

struct DemoCommand {
  std::filesystem::path path;  ///< If empty, the demo makes a file of random bytes.
};

struct DoctorCommand {
  EngineOptions engine;
};

struct CleanCommand {
  std::filesystem::path state;
  std::vector<std::string> names;  ///< What to remove. With no names and no `all`, the command only lists.
  std::vector<std::filesystem::path> folders;  ///< Where to look for partial folders that have no state.
  bool all = false;
};

using Command = std::variant<TextCommand, ShareCommand, PublishCommand, SendCommand, BroadcastCommand,
                             GetCommand, MirrorCommand, ListCommand, VerifyCommand, DemoCommand,
                             DoctorCommand, CleanCommand, DaemonCommand, RemoteCommand, CodecCommand>;

}  // namespace spate::app::cli
