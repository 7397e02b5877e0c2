#include "app/daemon/shares/describe.hpp"

#include <fmt/core.h>

#include <cmath>

#include "app/text/advice.hpp"
#include "app/text/units.hpp"
#include "storage/base/mirror_part.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

std::uint64_t whole(net::Bandwidth rate) {
  return static_cast<std::uint64_t>(std::llround(rate.bytes_per_second()));
}

SharePhase phase_of(TransferStatus::Phase phase) {
  using Phase = TransferStatus::Phase;
  switch (phase) {
    case Phase::kHashing:
      return SharePhase::kHashing;
    case Phase::kLocating:
      return SharePhase::kLocating;
    case Phase::kFetching:
      return SharePhase::kFetching;
    case Phase::kFinishing:
      return SharePhase::kFinishing;
    case Phase::kSeeding:
    case Phase::kBroadcasting:
      return SharePhase::kSeeding;
    case Phase::kChecking:
    case Phase::kFailed:  // It is shown as failed only once event::Failed gives the reason.
      break;
  }
  return SharePhase::kChecking;
}

std::string name_to_show(const ShareRecord& record) {
  if (!record.name.empty() || record.location.is_download) return record.name;
  const std::string& chosen = record.location.sharing.name;
  return chosen.empty() ? record.location.path.filename().string() : chosen;
}

void classify(const ShareRecord& record, const ShareConditions& conditions, const TransferStatus& transfer,
              ShareStatus& status) {
  status.phase = phase_of(transfer.phase);
  status.state = status.is_download ? ShareState::kFetching : ShareState::kHashing;
  // A share is reported as seeding only once its copy is stored, and so would survive a restart.
  if (conditions.has_copy && !conditions.is_storing_copy) {
    const bool is_hashing =
        (status.phase == SharePhase::kChecking && transfer.size > 0) || status.phase == SharePhase::kHashing;
    const bool is_updating = status.phase == SharePhase::kLocating || status.phase == SharePhase::kFetching ||
                             status.phase == SharePhase::kFinishing;
    if (!is_updating || !record.is_followed())
      status.state = is_hashing ? ShareState::kHashing : ShareState::kSeeding;
  } else if (status.phase == SharePhase::kSeeding && record.is_mirror()) {
    status.phase = SharePhase::kMirroring;
    status.state = ShareState::kMirroring;
  } else if (status.phase == SharePhase::kSeeding) {
    status.phase = status.is_download ? SharePhase::kFinishing : SharePhase::kHashing;
    if (conditions.is_preview) status.phase = SharePhase::kPreviewing;
  }
}

void describe_transfer(const Progress& progress, std::string_view changes, ShareStatus& status) {
  const TransferStatus& transfer = progress.status;
  if (transfer.size > 0) {
    status.size = transfer.size;
    status.done = transfer.done;
  }
  status.copies = transfer.swarm.copies;
  status.rate = status.phase == SharePhase::kFetching ? whole(progress.rate) : 0;
  status.up_rate = whole(progress.upload_rate());
  status.peers = progress.connected_peers();
  if (transfer.phase != TransferStatus::Phase::kSeeding) status.time_left = progress.time_left;
  if (progress.stalled()) {
    status.stall = transfer.swarm.stall;
    status.stalled_at = transfer.swarm.stalled_at;
    if (transfer.swarm.meeting.outcome != net::MeetingStatus::Outcome::kOff)
      status.meeting = transfer.swarm.meeting;
  }
  status.message = status.stall ? explain_stall(transfer) : std::string(changes);
  if (status.stall && transfer.unavailable) status.changed_files = transfer.unavailable->count;
}

VersionsStatus describe_versions(const VersionState& state, const std::optional<Progress>& progress) {
  VersionsStatus status{state};
  for (std::string& path : status.state.kept_edits) path = printable(path);
  if (!progress || !progress->status.version) return status;
  const VersionStatus& running = *progress->status.version;
  status.problem = printable(running.problem);
  if (!state.held || state.held->id != running.current.id) status.arriving = running.current.number;
  return status;
}

/// For a share with versions, an edit is no fault, and needs no new link.
std::string explain_versions(const ShareStatus& status) {
  const VersionsStatus& versions = *status.versions;
  const VersionState& state = versions.state;
  if (!versions.problem.empty())
    return (status.is_download ? "the update will be tried again: " : "no new version: ") + versions.problem;
  const std::size_t edits = std::max<std::size_t>(status.changed_files, state.kept_edit_count);
  if (edits == 0 || status.phase != SharePhase::kSeeding) return {};
  const std::string changed = count_of(edits, "file") + (edits == 1 ? " has" : " have") + " changed here";
  if (status.is_download)
    return changed + "; updates keep edits, and `spate recheck --repair` replaces them with the publisher's";
  return changed +
         (state.is_automatic ? ", and will be published" : "; `spate reshare` publishes a new version");
}

ShareState state_when_running(const ShareConditions& conditions, const ShareStatus& status) {
  if (conditions.has_copy) return ShareState::kSeeding;
  return status.is_download ? ShareState::kFetching : ShareState::kHashing;
}

std::string explain_absence(const ShareRecord& record, WaitingFor cause) {
  const std::string path = printable((record.has_files ? record.root() : record.location.path).string());
  if (cause == WaitingFor::kDrive)
    return fmt::format("waiting for {}, which is missing; connect its drive, or remove the share", path);
  return fmt::format("{} was moved or deleted; give its new place with `spate locate`, {}or remove the share",
                     path,
                     record.location.is_download ? "fetch it again with `spate recheck --repair`, " : "");
}

/// The advice that only the daemon's commands can give for a failure.
const char* way_out_of(const ShareRecord& record, const ShareConditions& conditions) {
  if (!record.location.is_download || record.is_mirror() || (conditions.has_copy && !record.is_followed()))
    return "";
  if (conditions.failure->kind == Error::Kind::kNoSpace)
    return "; free some space and resume it, or give it another folder with `spate move`";
  if (conditions.failure->kind == Error::Kind::kPermissionDenied)
    return "; mend that and resume it, or give it another folder with `spate move`";
  return "";
}

void describe_stopped(const ShareRecord& record, const ShareConditions& conditions, ShareStatus& status) {
  status.state = ShareState::kError;
  status.phase = SharePhase::kWaiting;
  if (conditions.held_for) {
    status.state = record.is_paused ? ShareState::kPaused : state_when_running(conditions, status);
    status.phase = *conditions.held_for;
    if (conditions.held_size > 0)
      std::tie(status.done, status.size) = std::pair(conditions.held_done, conditions.held_size);
  } else if (record.is_paused) {
    status.state = ShareState::kPaused;
    status.phase = SharePhase::kPaused;
    status.message = record.stopped_because;
  } else if (conditions.missing) {
    status.waiting_for = conditions.missing;
    status.message = explain_absence(record, *conditions.missing);
  } else if (conditions.failure != nullptr) {
    status.phase = SharePhase::kFailed;
    status.message = printable(with_advice(*conditions.failure)) + way_out_of(record, conditions);
    status.error_kind = conditions.failure->kind;
    status.cause = printable(conditions.failure->message);
  } else if (!conditions.why_no_engine.empty()) {
    status.waiting_for = WaitingFor::kNetwork;
    status.message = conditions.why_no_engine;
  } else if (conditions.is_queued) {
    status.state = ShareState::kFetching;
    status.phase = SharePhase::kQueued;
  } else {
    status.state = state_when_running(conditions, status);
    status.phase = conditions.has_copy || status.is_download ? SharePhase::kChecking : SharePhase::kHashing;
  }
}

}  // namespace

ShareStatus describe_share(const ShareRecord& record, const ShareConditions& conditions,
                           const std::optional<Progress>& progress) {
  ShareStatus status{.name = printable(name_to_show(record)),
                     .path = printable(record.root().string()),
                     .is_download = record.location.is_download,
                     .is_preview = conditions.is_preview,
                     .size = record.size,
                     .done = record.done,
                     .received = record.received,
                     .sent = record.sent,
                     .added = record.added,
                     .fraction = MirrorPart{.millionths = record.millionths}.fraction(),
                     .limits = record.limits,
                     .text = record.text,
                     .reused = record.reused};
  if (record.versions) status.versions = describe_versions(*record.versions, progress);
  if (record.is_published()) status.versions->arriving = 0;
  if (progress) {
    classify(record, conditions, progress->status, status);
    status.changed_files = conditions.changed_files;
    describe_transfer(*progress, conditions.changes, status);
    if (status.versions && !status.stall) status.message = explain_versions(status);
  } else {
    describe_stopped(record, conditions, status);
  }
  return status;
}

}  // namespace spate::app
