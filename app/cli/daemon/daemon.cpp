// `spate daemon`: runs the daemon in the foreground, and forwards signals to it.
#include <csignal>

#include "app/cli/arguments/daemon_commands.hpp"
#include "app/cli/output/json_lines.hpp"
#include "app/cli/output/reporter.hpp"
#include "app/os/local_socket.hpp"
#include "app/os/process.hpp"
#include "net/io/watchers.hpp"
#include "storage/os/system.hpp"

namespace spate::app::cli {

Result<> run(const DaemonCommand& command, Reporter& reporter) {
  // Only the default settings file may be missing. If the user named a missing file, the name is probably
  // misspelt.
  const std::filesystem::path& named = command.options.settings_file;
  std::error_code error;
  if (!named.empty() && !std::filesystem::exists(named, error))
    return storage::cannot("read", named, error ? error.value() : ENOENT);

  net::Loop loop;
  Result<std::unique_ptr<Daemon>> daemon = nullptr;
  // Signals are watched before the daemon starts, because one may arrive as soon as its socket exists.
  const net::SignalWatcher on_hang_up(loop, os::kReloadSignal, [&] { (*daemon)->reload(); });
  std::optional<net::SignalWatcher> on_interrupt;
  std::optional<net::SignalWatcher> on_terminate;
  const auto stop = [&] {
    (*daemon)->stop();
    on_interrupt.reset();  // A second signal then ends the process at once.
    on_terminate.reset();
  };
  on_interrupt.emplace(loop, SIGINT, stop);
  on_terminate.emplace(loop, SIGTERM, stop);

  daemon = Daemon::start(loop, command.options, [&] { loop.stop(); });
  if (!daemon) return fail(daemon.error());
  if (reporter.json()) reporter.console().print(json_ready_line(os::socket_name((*daemon)->socket())));
  loop.run();
  return {};
}

}  // namespace spate::app::cli
