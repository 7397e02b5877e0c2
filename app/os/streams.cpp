#include "app/os/streams.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <uv.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdlib>

namespace spate::app::os {
namespace {

bool await_writable(int stream, int milliseconds) {
  pollfd wanted{.fd = stream, .events = POLLOUT};
  return poll(&wanted, 1, milliseconds) > 0;
}

}  // namespace

bool is_writable(int stream) { return await_writable(stream, 0); }

std::error_code write_text(int stream, std::string_view text) {
  while (!text.empty()) {
    if (const ssize_t written = write(stream, text.data(), text.size()); written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      await_writable(stream, -1);  // Another program has made the shared descriptor non-blocking.
    } else if (errno != EINTR) {
      return {errno, std::generic_category()};
    }
  }
  return {};
}

// The shell uses the same descriptor, so we may not make it non-blocking. However, a write of at most
// PIPE_BUF bytes after a successful poll never blocks, so a reader that has paused cannot delay Ctrl-C.
Result<> write_all(int stream, ByteView bytes, const std::stop_token& stop) {
  constexpr int kStopCheckMilliseconds = 100;
  struct stat info {};
  const bool is_file = fstat(stream, &info) == 0 && S_ISREG(info.st_mode);
  while (!bytes.empty()) {
    if (stop.stop_requested()) return fail("stopped", Error::Kind::kCancelled);
    if (!await_writable(stream, kStopCheckMilliseconds)) continue;
    const ssize_t written =
        write(stream, bytes.data(), is_file ? bytes.size() : std::min<std::size_t>(bytes.size(), PIPE_BUF));
    if (written >= 0) {
      bytes = bytes.subspan(static_cast<std::size_t>(written));
    } else if (errno != EINTR && errno != EAGAIN) {
      return fail("cannot write to standard output: " + std::generic_category().message(errno));
    }
  }
  return {};
}

bool is_terminal(int stream) { return uv_guess_handle(stream) == UV_TTY; }

bool is_unicode_terminal(int /*stream*/) { return false; }

bool is_in_background(int terminal) {
  const pid_t foreground = tcgetpgrp(terminal);
  return foreground > 0 && foreground != getpgrp();
}

// libuv reports the size only through a handle on a loop, for which it reopens the terminal.
std::optional<TerminalSize> terminal_size(int terminal) {
  winsize size{};
  if (ioctl(terminal, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0) return std::nullopt;
  return TerminalSize{size.ws_col, size.ws_row};
}

// Child processes inherit the variable, so it counts only if it names our own stream: see systemd.exec(5).
bool stderr_is_journal() {
  const char* const stream = std::getenv("JOURNAL_STREAM");
  struct stat info {};
  return stream != nullptr && fstat(STDERR_FILENO, &info) == 0 &&
         fmt::format("{}:{}", info.st_dev, info.st_ino) == stream;
}

}  // namespace spate::app::os
