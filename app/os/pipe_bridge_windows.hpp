// Lets the event loop serve a named pipe. libuv can watch only sockets for readiness on Windows, so threads
// copy between each of the pipe's clients and one end of a pair of sockets.
#pragma once

#include <optional>
#include <string>

#include "storage/os/native_windows.hpp"

namespace spate::app::os {

/// Makes a pipe that only this user can open, and only from this host. It fails if the name is taken.
///
/// The result is a socket that never blocks. For each client, an `int` can be read from it: a socket that
/// stands for that client, and that the reader then owns. Closing the result removes the pipe.
[[nodiscard]] storage::SystemResult<storage::Descriptor> serve_pipe(const std::string& name);

// These wait, on a pipe that is open for overlapped use. A read returns nothing once the pipe is closed.
[[nodiscard]] std::optional<std::size_t> read_pipe(int pipe, std::span<char> buffer);
[[nodiscard]] bool write_pipe(int pipe, std::string_view bytes);

}  // namespace spate::app::os
