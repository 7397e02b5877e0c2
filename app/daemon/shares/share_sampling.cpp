// The part of Share that reads its transfer's progress, and keeps the status and the counters up to date.
#include <utility>

#include "app/daemon/model/stop_rule.hpp"
#include "app/daemon/shares/share.hpp"

namespace spate::app {

/// If only the seeding time has changed, the record is stored once in this long, so that an idle daemon
/// rarely writes to the disk.
constexpr net::Duration kSeedingTimeStep = std::chrono::minutes(10);

bool Share::is_active() const {
  const bool is_idle = status_.state == ShareState::kPaused || status_.state == ShareState::kError ||
                       status_.phase == SharePhase::kQueued ||
                       ((status_.phase == SharePhase::kSeeding || status_.phase == SharePhase::kMirroring) &&
                        status_.peers == 0);
  return !is_idle;
}

bool Share::sample(net::TimePoint now) {
  retry_if_due(now);
  std::optional<Progress> progress;
  if (is_running()) {
    TransferStatus transfer = context_->transfers->status(*transfer_);
    // Events arrive a little after the status changes. Until then, changed files would look intact.
    if (awaits_findings_ && transfer.is_serving()) {
      transfer.phase = TransferStatus::Phase::kChecking;
      transfer.size = 0;
    }
    progress = meter_.sample(now, std::move(transfer));
    count_traffic(progress->status.swarm);
    note_progress(progress->status);
    idle_ = progress->idle;
  }
  if (record_.sent > status_.sent) last_sent_at_ = now;
  ShareStatus status = describe_share(record_, conditions(), progress);
  if (status.phase == SharePhase::kSeeding) note_seeding(now);
  // The stop rule may just have paused it.
  if (progress && !is_running()) status = describe_share(record_, conditions(), std::nullopt);
  sampled_at_ = now;

  status.key = key();
  if (status.versions && !status.versions->problem.empty() && !is_outdated_) is_publishing_ = false;
  if (record_.serves_browsers) status.http = is_running() && browser_address_ ? browser_urls_ : BrowserUrls();
  if (is_running() && status.message.empty()) status.message = browser_problem_;
  if (is_in_queue()) status.queue_position = queue_position_;
  if (id_ && (record_.location.is_download || !is_storing_copy_)) {
    status.id = !status_.id.empty() && status_.link == record_.link ? status_.id : to_hex(id_->bytes);
    status.link = record_.link;
  }
  return std::exchange(status_, std::move(status)) != status_;
}

ShareConditions Share::conditions() const {
  const WaitingFor cause = is_drive_missing_ ? WaitingFor::kDrive : WaitingFor::kFiles;
  return {.is_preview = is_preview(),
          .has_copy = copy_.has_value(),
          .is_storing_copy = is_storing_copy_,
          .missing = is_missing() ? std::optional(cause) : std::nullopt,
          .held_for = held_for_,
          .held_done = held_done_,
          .held_size = held_size_,
          .is_queued = is_queued(),
          .failure = failure_ ? &*failure_ : nullptr,
          .why_no_engine = context_->transfers == nullptr ? context_->why_no_engine : std::string_view(),
          .changes = changes_,
          .changed_files = changes_.empty() ? 0 : changed_files_};
}

void Share::count_traffic(const net::SwarmStatus& swarm) {
  // Each version of a published link counts from zero.
  if (swarm.symbols_received < symbols_received_) symbols_received_ = 0;
  symbols_sent_ = std::min(symbols_sent_, swarm.symbols_sent);
  const std::uint64_t received =
      (swarm.symbols_received - std::exchange(symbols_received_, swarm.symbols_received)) * kSymbolSize;
  const std::uint64_t sent =
      (swarm.symbols_sent - std::exchange(symbols_sent_, swarm.symbols_sent)) * kSymbolSize;
  record_.received += received;
  record_.sent += sent;
  context_->counters.received += received;
  context_->counters.sent += sent;
  if (received + sent > 0) mark_unsaved(Unsaved::kCounters);
}

void Share::note_progress(const TransferStatus& transfer) {
  const bool is_fetching = transfer.phase == TransferStatus::Phase::kFetching;
  if (!is_fetching && transfer.phase != TransferStatus::Phase::kSeeding) return;
  if (record_.size != transfer.size || record_.done != transfer.done) mark_unsaved(Unsaved::kCounters);
  record_.size = transfer.size;
  record_.done = transfer.done;
  if (is_fetching && contents_->has_any() && !std::exchange(record_.has_files, true)) note_state_change();
}

void Share::note_seeding(net::TimePoint now) {
  const net::Duration before = record_.seeded;
  if (status_.phase == SharePhase::kSeeding) record_.seeded += now - sampled_at_;
  if (before / kSeedingTimeStep != record_.seeded / kSeedingTimeStep) mark_unsaved(Unsaved::kCounters);
  if (auto reason = reason_to_stop(record_, context_->stop, now - last_sent_at_ < std::chrono::seconds(1))) {
    record_.stopped_because = std::move(*reason);
    pause();
  }
}

net::SwarmStatus Share::swarm() const {
  return is_running() ? context_->transfers->status(*transfer_).swarm : net::SwarmStatus{};
}

std::vector<net::BlockFill> Share::fills() const {
  return is_running() ? context_->transfers->fills(*transfer_) : std::vector<net::BlockFill>{};
}

}  // namespace spate::app
