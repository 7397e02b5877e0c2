#include "app/cli/commands/fetch_links.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "app/cli/commands/browser_address.hpp"
#include "app/cli/commands/foreground.hpp"
#include "app/cli/output/failure_tally.hpp"
#include "app/cli/output/json_lines.hpp"
#include "app/text/units.hpp"
#include "storage/base/printable.hpp"
#include "storage/link/link.hpp"
#include "storage/link/short_code.hpp"

namespace spate::app::cli {
namespace {

/// Files that have changed at their source are seldom restored, so we wait only this long for another source,
/// unless --timeout is given.
constexpr net::Duration kWaitForAnotherSource = std::chrono::seconds(10);

/// Adds one transfer's figures to the status that is shown for all of them.
void add_to_total(TransferStatus& total, const TransferStatus& one) {
  total.size += one.size;
  total.done += one.done;
  total.swarm.symbols_received += one.swarm.symbols_received;
  total.swarm.symbols_sent += one.swarm.symbols_sent;
  total.swarm.peers.insert(total.swarm.peers.end(), one.swarm.peers.begin(), one.swarm.peers.end());
  if (one.swarm.copies)
    total.swarm.copies = std::min(total.swarm.copies.value_or(*one.swarm.copies), *one.swarm.copies);
  // The total takes its phase and stall from a transfer that is fetching, or else from one that is not
  // complete.
  if (total.is_serving() || (one.phase == TransferStatus::Phase::kFetching && total.phase != one.phase)) {
    total.phase = one.phase;
    total.swarm.stall = one.swarm.stall;
    total.unavailable = one.unavailable;
    total.swarm.stalled_at = one.swarm.stalled_at;
  }
}

class LinkFetcher {
 public:
  LinkFetcher(const Fetch& fetch, AfterFetching after, Reporter& reporter,
              std::function<void(const CompletedShare&)> on_complete)
      : fetch_(&fetch),
        after_(after),
        reporter_(&reporter),
        on_complete_(std::move(on_complete)),
        jobs_(fetch.links.size()),
        failures_(reporter, fetch.links.size(), "link"),
        foreground_(reporter),
        timeout_timer_(foreground_.loop(), [this] { check_timeouts(); }) {}

  Result<> run() {
    const Result<Engine*> engine =
        foreground_.start_engine_for(*fetch_, std::bind_front(&LinkFetcher::on_event, this));
    if (!engine) return fail(engine.error());
    engine_ = *engine;
    for (std::size_t index = 0; index < jobs_.size(); ++index) start(index, fetch_->links[index]);
    if (count(State::kFetching) == 0) return failures_.outcome();
    foreground_.watch([this] { return total_status(); });
    timeout_timer_.repeat(std::chrono::milliseconds(fetch_->timeout ? 100 : 1000));

    Result<> outcome = foreground_.run();
    // A signal is the normal way to end serving, so it is an error only while a link is being fetched. A
    // failure while stopping takes precedence over the signal.
    const bool is_cut_short = was_interrupted(outcome) ? count(State::kFetching) > 0 : !outcome;
    return is_cut_short ? outcome : failures_.outcome();
  }

 private:
  enum class State { kFetching, kComplete, kFailed };

  struct Job {
    State state = State::kFetching;
    std::optional<TransferId> transfer;
    std::string id;
    std::string name;           // Raw bytes. Empty until the manifest is known.
    std::string saved_name;     // Safe to display. Empty unless it writes files.
    bool is_redeeming = false;  // Its transfer is exchanging a short code for the link.
    bool follows = false;
    std::optional<Version> completed;
    ProgressMeter meter;
  };

  [[nodiscard]] std::ptrdiff_t count(State state) const {
    return std::ranges::count(jobs_, state, &Job::state);
  }

  void start(std::size_t index, const std::string& link) {
    FetchRequest request = fetch_->request;
    request.link = link;
    request.keep = after_ == AfterFetching::kServe && request.goal == FetchRequest::Goal::kFiles;
    jobs_[index].is_redeeming = storage::looks_like_short_code(link);
    const Result<TransferId> transfer = jobs_[index].is_redeeming ? engine_->redeem({link, request.peers})
                                                                  : engine_->fetch(std::move(request));
    if (!transfer) return give_up(index, transfer.error());
    jobs_[index].transfer = *transfer;
    if (fetch_->request.follow && !jobs_[index].is_redeeming) note_following(jobs_[index], link);
    if (!fetch_->http || jobs_[index].is_redeeming) return;
    if (const Result<> served = engine_->serve_browsers(*transfer, *fetch_->http); !served)
      give_up(index, served.error());
  }

  void note_following(Job& job, const std::string& link) {
    job.follows = storage::parse_link(link)->versions.has_value();
    if (!job.follows && fetch_->request.goal == FetchRequest::Goal::kFiles)
      reporter_->warn("this link is not from `spate publish`, so it will never have another version");
  }

  void on_event(TransferId transfer, const Event& event) {
    const auto job = std::ranges::find(jobs_, std::optional(transfer), &Job::transfer);
    if (job == jobs_.end() || job->state == State::kFailed) return;
    const auto index = static_cast<std::size_t>(job - jobs_.begin());
    if (const auto* failed = std::get_if<event::Failed>(&event)) return give_up(index, failed->error);
    if (foreground_.is_finishing()) return;
    reporter_->warn_of(event);
    if (const auto* link = std::get_if<event::Link>(&event)) {
      if (job->is_redeeming) {
        engine_->remove(*std::exchange(job->transfer, std::nullopt), [] {});
        return start(index, link->link);
      }
      job->id = link->id;
      reporter_->link(*link);
    }
    if (const auto* arrived = std::get_if<event::Manifest>(&event))
      note_name(index, arrived->manifest->name());
    show_details(*job, event);
    if (const auto* complete = std::get_if<event::Complete>(&event)) {
      const bool is_repeat = std::exchange(job->state, State::kComplete) == State::kComplete;
      const std::string name = job->saved_name.empty() ? engine_->status(transfer).name : job->saved_name;
      const bool is_same = std::exchange(job->completed, complete->version) == complete->version;
      on_complete_({job->id, name, *complete, is_repeat && is_same});
      if (!is_repeat) finish_if_settled();
    }
  }

  void show_details(Job& job, const Event& event) {
    if (const auto* saved = std::get_if<event::SavedAs>(&event)) job.saved_name = printable(saved->name);
    if (const auto* version = std::get_if<event::Version>(&event); version != nullptr && reporter_->json())
      reporter_->console().print(json_line(*version));
    if (const auto* text = std::get_if<event::Text>(&event))
      reporter_->console().print(reporter_->json() ? json_line(*text) : text->text + '\n');
    if (const auto* browsers = std::get_if<event::Browsers>(&event))
      show_browser_address(*browsers, false, *reporter_);
  }

  void note_name(std::size_t index, std::string_view name) {
    const bool is_taken = std::ranges::any_of(
        jobs_, [&](const Job& other) { return other.state != State::kFailed && other.name == name; });
    // Two shares with one name would overwrite each other's files, and both would be reported as complete.
    if (is_taken && fetch_->request.overwrite && jobs_[index].name.empty()) {
      return give_up(index,
                     {fmt::format("another of these links is also named {}; fetch it into another folder",
                                  printable(name))});
    }
    jobs_[index].name = name;
  }

  void give_up(std::size_t index, const Error& error) {
    Job& job = jobs_[index];
    // A complete transfer that is not meant to be served has succeeded, whatever happens to it later.
    if (job.state == State::kComplete && after_ == AfterFetching::kExit) return;
    job.state = State::kFailed;
    failures_.add(index, error);
    if (!job.transfer || foreground_.is_finishing()) return;
    finish_if_settled();
    if (!foreground_.is_finishing()) engine_->remove(*job.transfer, [] {});
  }

  void finish_if_settled() {
    if (count(State::kFetching) > 0) return;
    if (after_ == AfterFetching::kExit || count(State::kComplete) == 0)
      return foreground_.finish(reporter_->console().output_status());
    reporter_->remark(
        fmt::format("{} {} to others until Ctrl-C.",
                    std::ranges::any_of(jobs_, &Job::follows) ? "Following, and serving" : "Serving",
                    count(State::kComplete) == 1 ? "it" : "them"));
  }

  void check_timeouts() {
    for (std::size_t index = 0; index < jobs_.size() && !foreground_.is_finishing(); ++index) {
      Job& job = jobs_[index];
      if (job.state == State::kFailed) continue;
      const Progress progress = job.meter.sample(foreground_.loop().now(), engine_->status(*job.transfer));
      if (const Result<> in_time = check_timeout(progress, fetch_->timeout); !in_time) {
        give_up(index, in_time.error());
      } else if (!fetch_->timeout && !job.follows && progress.status.unavailable &&
                 progress.idle >= kWaitForAnotherSource) {
        give_up(index, {explain_stall(progress.status)});
      }
    }
  }

  [[nodiscard]] TransferStatus total_status() const {
    std::vector<TransferStatus> statuses;
    for (const Job& job : jobs_) {
      if (job.state != State::kFailed) statuses.push_back(engine_->status(*job.transfer));
    }
    if (statuses.size() == 1) return statuses.front();
    TransferStatus total{.phase = TransferStatus::Phase::kSeeding,
                         .name = count_of(statuses.size(), "share")};
    for (const TransferStatus& status : statuses) add_to_total(total, status);
    return total;
  }

  const Fetch* fetch_;
  AfterFetching after_;
  Reporter* reporter_;
  std::function<void(const CompletedShare&)> on_complete_;
  std::vector<Job> jobs_;
  FailureTally failures_;
  Foreground foreground_;
  net::Timer timeout_timer_;
  Engine* engine_ = nullptr;  // Owned by foreground_.
};

}  // namespace

std::string with_version(const std::string& name, const event::Complete& complete) {
  if (!complete.version || complete.version->number == 0) return name;
  return fmt::format("{}, version {}", name, complete.version->number);
}

Result<> fetch_links(const Fetch& fetch, AfterFetching after, Reporter& reporter,
                     const std::function<void(const CompletedShare&)>& on_complete) {
  return LinkFetcher(fetch, after, reporter, on_complete).run();
}

}  // namespace spate::app::cli
