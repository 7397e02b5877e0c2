#include <algorithm>
#include <chrono>
#include <future>

#include "app/os/streams.hpp"
#include "storage/os/native_windows.hpp"
#include "storage/os/process.hpp"

namespace spate::app::os {
namespace {

std::error_code last_stream_error() { return {storage::errno_of(GetLastError()), std::generic_category()}; }

/// A console takes UTF-16, whatever its code page is.
std::error_code write_to_console(HANDLE console, std::wstring_view text) {
  while (!text.empty()) {
    DWORD written = 0;
    if (WriteConsoleW(console, text.data(), static_cast<DWORD>(text.size()), &written, nullptr) == 0)
      return last_stream_error();
    text.remove_prefix(written);
  }
  return {};
}

std::error_code write_bytes(HANDLE stream, std::string_view bytes) {
  constexpr std::size_t kLargestWrite = std::size_t{64} << 10U;
  while (!bytes.empty()) {
    DWORD written = 0;
    if (WriteFile(stream, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), kLargestWrite)), &written,
                  nullptr) == 0)
      return last_stream_error();
    bytes.remove_prefix(written);
  }
  return {};
}

}  // namespace

// A pipe's count of free space is also zero while its reader waits, so it cannot tell.
bool is_writable(int /*stream*/) { return true; }

std::error_code write_text(int stream, std::string_view text) {
  const std::optional<std::wstring> wide = is_terminal(stream) ? storage::to_wide(text) : std::nullopt;
  return wide ? write_to_console(storage::stream_handle(stream), *wide)
              : write_bytes(storage::stream_handle(stream), text);
}

// A write to a pipe cannot be polled for, so another thread makes it, and this one cancels it.
Result<> write_all(int stream, ByteView bytes, const std::stop_token& stop) {
  constexpr std::chrono::milliseconds kStopCheckPeriod(50);
  HANDLE output = storage::stream_handle(stream);
  std::future<std::error_code> writing = std::async(std::launch::async, write_bytes, output, as_text(bytes));
  while (writing.wait_for(kStopCheckPeriod) != std::future_status::ready) {
    if (stop.stop_requested()) CancelIoEx(output, nullptr);
  }
  if (stop.stop_requested()) return fail("stopped", Error::Kind::kCancelled);
  const std::error_code error = writing.get();
  if (error) return fail("cannot write to standard output: " + storage::system_message(error.value()));
  return {};
}

bool is_terminal(int stream) {
  DWORD mode = 0;
  return GetConsoleMode(storage::stream_handle(stream), &mode) != 0;
}

bool is_unicode_terminal(int stream) { return is_terminal(stream); }

bool is_in_background(int /*terminal*/) { return false; }

std::optional<TerminalSize> terminal_size(int terminal) {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(storage::stream_handle(terminal), &screen) == 0) return std::nullopt;
  const SMALL_RECT& window = screen.srWindow;
  return TerminalSize{static_cast<std::size_t>(window.Right - window.Left + 1),
                      static_cast<std::size_t>(window.Bottom - window.Top + 1)};
}

bool stderr_is_journal() { return false; }

}  // namespace spate::app::os
