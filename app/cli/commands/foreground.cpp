#include "app/cli/commands/foreground.hpp"

#include <fmt/core.h>

#include <csignal>
#include <utility>

#include "app/text/units.hpp"
#include "net/os/udp_socket.hpp"
#include "storage/link/short_code.hpp"
#include "storage/state/state_folder.hpp"

namespace spate::app::cli {

Result<> check_timeout(const Progress& progress, std::optional<net::Duration> timeout) {
  if (!timeout || progress.idle < *timeout) return {};
  return fail(
      fmt::format("no progress for {}: {}", format_duration(*timeout), explain_stall(progress.status)));
}

Foreground::Foreground(Reporter& reporter) : reporter_(reporter), ticker_(loop_, [this] { tick(); }) {
  on_interrupt_.emplace(loop_, SIGINT, [this] { interrupt(); });
  on_terminate_.emplace(loop_, SIGTERM, [this] { interrupt(); });
}

Result<net::Address> Foreground::share(const ShareCommand& command, Listener listener) {
  return share(
      command, [&](Engine& engine) { return engine.share(command.request); }, std::move(listener));
}

Result<net::Address> Foreground::share(const ShareCommand& command,
                                       const std::function<TransferId(Engine&)>& start, Listener listener) {
  const Result<Engine*> engine = start_engine(command.engine, for_one_transfer(std::move(listener)));
  if (!engine) return fail(engine.error());
  const TransferId transfer = start(**engine);
  if (command.once) (*engine)->watch_deliveries(transfer);
  if (command.http) {
    if (const Result<> served = (*engine)->serve_browsers(transfer, *command.http); !served)
      return fail(served.error());
  }
  watch([owner = *engine, transfer] { return owner->status(transfer); });
  return (*engine)->address();
}

Result<> Foreground::fetch(const Fetch& fetch, Listener listener) {
  if (storage::looks_like_short_code(fetch.request.link))
    return fail("a short code serves one receiver, so it works only with `spate get`", Error::Kind::kUsage);
  const Result<Engine*> engine = start_engine_for(fetch, for_one_transfer(std::move(listener)));
  if (!engine) return fail(engine.error());
  const Result<TransferId> transfer = (*engine)->fetch(fetch.request);
  if (!transfer) return fail(transfer.error());
  watch([owner = *engine, id = *transfer] { return owner->status(id); }, fetch.timeout);
  return {};
}

Result<Engine*> Foreground::start_engine_for(const Fetch& fetch, Engine::Listener listener) {
  EngineOptions options = fetch.engine;
  if (const auto& group = fetch.request.group; group && group->port == net::kDefaultPort && !options.listen) {
    // The broadcast group needs the port that the engine would normally take, so the engine takes any free
    // one.
    options.listen = net::Address::parse(group->ip.is_v4() ? "0.0.0.0:0" : "[::]:0");
  }
  return start_engine(options, std::move(listener), &fetch);
}

Result<std::filesystem::path> Foreground::choose_state_folder(const Fetch* fetch) {
  Result<std::filesystem::path> usual = storage::StateFolder::default_path();
  const Result<> usable = usual.and_then(storage::check_state_folder);
  if (usable) return usual;
  // A mirror is kept in the state folder, so a temporary one is of no use to it.
  if (fetch != nullptr && fetch->request.goal == FetchRequest::Goal::kMirror) return fail(usable.error());
  const bool writes_files = fetch != nullptr && fetch->request.goal == FetchRequest::Goal::kFiles;
  Result<storage::TemporaryFolder> folder =
      storage::make_temporary_state(writes_files ? fetch->request.output : std::filesystem::path());
  if (!folder) return fail(usable.error());
  if (writes_files) {
    reporter_.warn(
        fmt::format("{}; going on without saved state, so this download cannot resume in full if it "
                    "is stopped (--state names another folder)",
                    usable.error().message));
  }
  return temporary_state_.emplace(std::move(*folder)).path();
}

Engine::Listener Foreground::for_one_transfer(Listener listener) {
  return [this, listener = std::move(listener)](TransferId, const Event& event) { handle(event, listener); };
}

Result<Engine*> Foreground::start_engine(EngineOptions options, Engine::Listener listener,
                                         const Fetch* fetch) {
  if (options.state.empty()) {
    const Result<std::filesystem::path> folder = choose_state_folder(fetch);
    if (!folder) return fail(folder.error());
    options.state = *folder;
  }
  // Events are posted, so that the listener gets none before its transfer is watched, and may safely start
  // other engines.
  const auto forward = [this, listener = std::move(listener)](TransferId transfer, const Event& event) {
    post([listener, transfer, event] { listener(transfer, event); });
  };
  Result<std::unique_ptr<Engine>> engine = Engine::start(loop_, options, forward);
  if (!engine) return fail(engine.error());
  for (const std::string& warning : (*engine)->port_warnings()) reporter_.warn(warning);
  return engines_.emplace_back(std::move(*engine)).get();
}

void Foreground::handle(const Event& event, const Listener& listener) {
  const auto* const failed = std::get_if<event::Failed>(&event);
  if (failed == nullptr) {
    if (!outcome_) listener(event);
  } else if (outcome_ && was_interrupted(*outcome_)) {
    outcome_ = fail(failed->error);  // A failure while stopping takes precedence over the signal.
  } else {
    finish(fail(failed->error));
  }
}

void Foreground::watch(StatusSource source, std::optional<net::Duration> timeout) {
  source_ = std::move(source);
  timeout_ = timeout;
  meter_ = {};
}

Result<> Foreground::run() {
  ticker_.repeat(std::chrono::milliseconds(100));
  post([this] { tick(); });
  loop_.run();
  reporter_.console().erase();
  return *outcome_;
}

void Foreground::tick() {
  if (outcome_) return;
  const net::TimePoint now = loop_.now();
  const Progress progress = meter_.sample(now, source_());
  if (const Result<> in_time = check_timeout(progress, timeout_); !in_time) return finish(in_time);
  reporter_.progress(now, progress);
  // A script may close the pipe once it has the link, and still expect the share to be served.
  const Result<> output = reporter_.console().output_status();
  if (!output && !progress.status.is_serving()) finish(output);
}

void Foreground::interrupt() {
  on_interrupt_.reset();
  on_terminate_.reset();
  finish(fail("interrupted", Error::Kind::kCancelled));
}

void Foreground::finish(Result<> outcome) {
  if (outcome_) return;
  outcome_ = std::move(outcome);
  post([this] { stop_engines(); });
}

void Foreground::stop_engines() {
  if (engines_.empty()) loop_.stop();
  for (const std::unique_ptr<Engine>& engine : engines_) {
    engine->stop([this] {
      // This is posted, so that the loop stops after the engine's last events.
      if (++engines_stopped_ == engines_.size()) post([this] { loop_.stop(); });
    });
  }
}

}  // namespace spate::app::cli
