#include <fcntl.h>
#include <io.h>

#include <array>
#include <atomic>
#include <cstdlib>
#include <system_error>

#include "app/os/process.hpp"
#include "app/os/streams.hpp"
#include "net/os/thread.hpp"
#include "storage/os/disk.hpp"
#include "storage/os/native_windows.hpp"
#include "storage/os/process.hpp"

// It needs Windows's other headers first.
#include <timeapi.h>

namespace spate::app::os {
namespace {

/// Makes the console obey the escape codes of the progress display, until the process ends.
void allow_escape_codes() {
  static DWORD old_mode = 0;
  if (GetConsoleMode(storage::stream_handle(kStandardError), &old_mode) == 0) return;
  SetConsoleMode(storage::stream_handle(kStandardError),
                 old_mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  std::atexit([] { SetConsoleMode(storage::stream_handle(kStandardError), old_mode); });
}

const net::WakeEvent& stop_event() {
  static const auto* const event = new net::WakeEvent("cannot watch for Ctrl-C");
  return *event;
}

}  // namespace

// The program's manifest makes UTF-8 the encoding of its arguments and its environment.
void prepare_process() {
  for (const int stream : {kStandardInput, kStandardOutput}) _setmode(stream, _O_BINARY);
  allow_escape_codes();
  // An empty drive is an error to report, and no reason for a dialog.
  SetErrorMode(SEM_FAILCRITICALERRORS);
  // Otherwise every timer of the event loop is rounded up to 16 ms.
  timeBeginPeriod(1);
}

// Windows has neither limit.
void ignore_file_size_signal() {}
void allow_many_descriptors() {}

int process_id() { return static_cast<int>(GetCurrentProcessId()); }

std::filesystem::path make_temporary_folder(const std::string& prefix) {
  std::array<std::uint8_t, 8> random{};
  const storage::SystemResult<> named = storage::fill_with_entropy(random);
  std::filesystem::path path = std::filesystem::temp_directory_path() / (prefix + to_hex(random));
  const storage::SystemResult<> made = named.and_then([&] {
    return storage::Disk::real().make_folder(storage::kWorkingFolder, path.string(),
                                             storage::kPrivateFolderPermissions);
  });
  if (!made) throw std::system_error(made.error(), std::generic_category(), "cannot make " + path.string());
  return path;
}

int watch_stop_signals() {
  const int wakeup = stop_event().descriptor();
  SetConsoleCtrlHandler(
      [](DWORD /*kind*/) -> BOOL {
        static std::atomic<bool> has_asked = false;
        stop_event().set();
        return has_asked.exchange(true) ? FALSE : TRUE;
      },
      TRUE);
  return wakeup;
}

}  // namespace spate::app::os
