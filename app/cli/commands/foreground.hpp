// Runs work in the foreground: its engines, its progress, its timeout, and a clean stop on a signal.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "app/cli/arguments/command.hpp"
#include "app/cli/output/reporter.hpp"
#include "app/engine/engine.hpp"
#include "net/io/loop.hpp"
#include "net/io/timer.hpp"
#include "net/io/watchers.hpp"
#include "storage/state/temporary_folder.hpp"

namespace spate::app::cli {

/// Each object serves one run, on one thread. The reporter must outlive it.
class Foreground {
 public:
  using Listener = std::function<void(const Event&)>;
  using StatusSource = std::function<TransferStatus()>;

  explicit Foreground(Reporter& reporter);

  /// Each of these starts an engine for one transfer, and watches that transfer. event::Failed finishes the
  /// run with its error, and `listener` receives the other events until the run finishes. share() returns the
  /// address that the engine listens on.
  [[nodiscard]] Result<net::Address> share(const ShareCommand& command, Listener listener);
  /// As share(), but `start` starts the transfer.
  [[nodiscard]] Result<net::Address> share(const ShareCommand& command,
                                           const std::function<TransferId(Engine&)>& start,
                                           Listener listener);
  [[nodiscard]] Result<> fetch(const Fetch& fetch, Listener listener);

  /// Each of these starts an engine for transfers that the caller starts and watches itself. `listener`
  /// receives all their events, including event::Failed, even while the run is finishing.
  [[nodiscard]] Result<Engine*> start_engine(EngineOptions options, Engine::Listener listener,
                                             const Fetch* fetch = nullptr);
  [[nodiscard]] Result<Engine*> start_engine_for(const Fetch& fetch, Engine::Listener listener);

  /// Reports progress from `source`, replacing any earlier one. The run fails if it has waited for the
  /// network for `timeout`.
  void watch(StatusSource source, std::optional<net::Duration> timeout = std::nullopt);
  /// Returns the status that is being watched.
  [[nodiscard]] TransferStatus status() const { return source_(); }

  /// Runs until finish(), and returns its outcome once the engines have stopped. SIGINT and SIGTERM finish
  /// it with Error::Kind::kCancelled; a second signal ends the process at once.
  [[nodiscard]] Result<> run();
  /// Ends the run. Calls after the first are ignored.
  void finish(Result<> outcome);
  [[nodiscard]] bool is_finishing() const { return outcome_.has_value(); }

  /// The loop, for work that needs no engine.
  [[nodiscard]] net::Loop& loop() { return loop_; }

  /// May be called from any thread.
  void post(net::Loop::Task task) { loop_.post(std::move(task)); }

 private:
  Engine::Listener for_one_transfer(Listener listener);
  void handle(const Event& event, const Listener& listener);
  [[nodiscard]] Result<std::filesystem::path> choose_state_folder(const Fetch* fetch);
  void tick();
  void interrupt();
  void stop_engines();

  Reporter& reporter_;
  net::Loop loop_;
  std::optional<net::SignalWatcher> on_interrupt_;
  std::optional<net::SignalWatcher> on_terminate_;
  net::Timer ticker_;
  StatusSource source_;
  ProgressMeter meter_;
  std::optional<net::Duration> timeout_;
  std::optional<Result<>> outcome_;
  std::size_t engines_stopped_ = 0;
  std::optional<storage::TemporaryFolder> temporary_state_;
  std::vector<std::unique_ptr<Engine>> engines_;
};

/// Fails, with the reason for the stall, if a transfer has waited for the network for `timeout`.
[[nodiscard]] Result<> check_timeout(const Progress& progress, std::optional<net::Duration> timeout);

[[nodiscard]] inline bool was_interrupted(const Result<>& outcome) {
  return !outcome && outcome.error().kind == Error::Kind::kCancelled;
}

}  // namespace spate::app::cli
