// The commands that control a running daemon, each as a function of its own, and what they have in common.
#pragma once

#include "app/cli/arguments/daemon_commands.hpp"
#include "app/cli/output/reporter.hpp"
#include "app/rpc/client.hpp"

namespace spate::app::cli {

/// Prints `text` or, with --json, `result`.
void print_result(Reporter& reporter, const rpc::Json& result, std::string_view text);
[[nodiscard]] rpc::Json absolute_json(const std::filesystem::path& path);

/// Asks the daemon for the share that the user has named.
[[nodiscard]] Result<rpc::Json> look_up_share(const std::string& name, rpc::Client& daemon);
/// Returns each of the named shares once, in the order of their keys. A command looks them all up first, so
/// that a misspelt name changes nothing.
[[nodiscard]] Result<std::vector<rpc::Json>> look_up_shares(const std::vector<std::string>& words,
                                                            rpc::Client& daemon);

/// Makes a call and, on a terminal, shows meanwhile how far the daemon has got with hashing or moving the
/// share at `path`. With a null `path` it only makes the call.
[[nodiscard]] Result<rpc::Json> call_with_progress(rpc::Client& daemon, const char* method,
                                                   const rpc::Json& params, const rpc::Json& path,
                                                   Reporter& reporter);

// add.cpp
/// Finds wrong usage without asking the daemon.
[[nodiscard]] Result<> check_usage(const AddCommand& add);
[[nodiscard]] Result<> ask(const AddCommand& add, rpc::Client& daemon, Reporter& reporter);
[[nodiscard]] Result<> ask(const ReshareCommand& reshare, rpc::Client& daemon, Reporter& reporter);

// files.cpp
[[nodiscard]] Result<> ask(const PlaceCommand& place, rpc::Client& daemon, Reporter& reporter);
[[nodiscard]] Result<> ask(const RecheckCommand& recheck, rpc::Client& daemon, Reporter& reporter);

// handover.cpp
[[nodiscard]] Result<> ask(const CodeCommand& code, rpc::Client& daemon, Reporter& reporter);
[[nodiscard]] Result<> ask(const HttpCommand& http, rpc::Client& daemon, Reporter& reporter);

// order.cpp
[[nodiscard]] Result<> ask(const PrioritizeCommand& prioritize, rpc::Client& daemon, Reporter& reporter);
[[nodiscard]] Result<> ask(const QueueCommand& queue, rpc::Client& daemon, Reporter& reporter);

// versions.cpp
[[nodiscard]] Result<> ask(const AutomaticCommand& automatic, rpc::Client& daemon, Reporter& reporter);
[[nodiscard]] Result<> ask(const ExportKeyCommand& key, rpc::Client& daemon, Reporter& reporter);

}  // namespace spate::app::cli
