// Writing to the standard streams, and finding out what they are connected to. A stream is named by its
// descriptor, which the caller continues to own.
#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>
#include <string_view>
#include <system_error>

#include "storage/base/bytes.hpp"
#include "storage/base/result.hpp"

namespace spate::app::os {

constexpr int kStandardInput = 0;
constexpr int kStandardOutput = 1;
constexpr int kStandardError = 2;

/// Whether a short write would return without waiting. A stream that has failed counts as writable, so that
/// the write reports the failure.
[[nodiscard]] bool is_writable(int stream);

/// Writes all of `text`, waiting for the reader as long as it takes.
std::error_code write_text(int stream, std::string_view text);

/// Writes all of `bytes` to `stream`, which error messages call standard output. It fails with
/// Error::Kind::kCancelled within 100 ms of a stop request, even if the reader has stopped reading.
[[nodiscard]] Result<> write_all(int stream, ByteView bytes, const std::stop_token& stop);

struct TerminalSize {
  std::size_t columns;
  std::size_t rows;
};

[[nodiscard]] bool is_terminal(int stream);
/// Whether the terminal shows Unicode whatever the locale says, as a Windows console does.
[[nodiscard]] bool is_unicode_terminal(int stream);
/// Whether this process is a background job of the terminal.
[[nodiscard]] bool is_in_background(int terminal);
/// Returns nothing if the terminal does not report a size.
[[nodiscard]] std::optional<TerminalSize> terminal_size(int terminal);

/// Whether standard error goes to systemd's journal.
[[nodiscard]] bool stderr_is_journal();

}  // namespace spate::app::os
