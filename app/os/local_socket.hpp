// The Unix socket over which clients reach the daemon. Its path may be longer than a socket address allows.
// On Windows it is a named pipe, whose name is derived from that path.
#pragma once

#include <filesystem>
#include <string>

#include "storage/base/result.hpp"
#include "storage/os/descriptor.hpp"

namespace spate::app::os {

/// What a client opens to reach the daemon that listens at `path`: the path itself, or the name of the pipe.
[[nodiscard]] std::string socket_name(const std::filesystem::path& path);

/// Connects without waiting, and returns a non-blocking socket.
[[nodiscard]] Result<storage::Descriptor> connect_to(const std::filesystem::path& path);

/// Creates a listening socket that only its owner can open. It replaces any socket that is already at `path`,
/// so the caller must hold the daemon's lock.
[[nodiscard]] Result<storage::Descriptor> listen_at(const std::filesystem::path& path);

/// Returns an empty descriptor if no client is waiting, or if the client runs as neither our user nor root.
[[nodiscard]] storage::Descriptor accept_from(int listener);

/// Returns a second descriptor for the socket, which the caller must close, or -1 on failure.
[[nodiscard]] int duplicate(int socket);

void make_blocking(int socket);

/// Ends the connection in both directions, which makes the socket readable. The descriptor stays open.
void shut_down(int socket);

enum class SocketState { kOpen, kEnded, kBroken };

/// Reads once, and appends what has arrived to `input`. That may be nothing, even on a blocking socket.
/// kEnded means that the other end has finished writing.
[[nodiscard]] SocketState receive_some(int socket, std::string& input);

/// Writes once, and removes what was sent from the front of `output`. Returns false if the connection broke.
[[nodiscard]] bool send_some(int socket, std::string& output);

}  // namespace spate::app::os
