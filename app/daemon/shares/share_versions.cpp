// The part of Share that keeps track of the versions of a published path or link.
#include <utility>

#include "app/daemon/model/written_entries.hpp"
#include "app/daemon/shares/share.hpp"
#include "storage/link/link.hpp"

namespace spate::app {

std::optional<ContentId> Share::content_id() const {
  if (record_.versions && record_.versions->begun) return record_.versions->begun;
  return copy_ ? copy_->manifest->id() : id_;
}

void Share::read_link() {
  if (const Result<storage::Link> link = storage::parse_link(record_.link)) {
    id_ = link->id;
    keys_ = link->versions;
  }
}

void Share::publish() {
  const bool is_serving = is_running() && !is_outdated_ && copy_ && !awaits_findings_;
  is_publishing_ = true;
  is_serving ? context_->transfers->publish_again(*transfer_) : restart();
}

// The engine gives up if the first version of a run fails, but nobody watches over such a share.
void Share::retry_if_due(net::TimePoint now) {
  constexpr net::Duration kRetryPeriod = std::chrono::minutes(1);
  const bool is_unattended = record_.versions && record_.versions->is_automatic && record_.versions->held;
  if (failure_ && is_unattended && !record_.is_paused && now - failed_at_ >= kRetryPeriod) restart();
}

void Share::on_version(const Version& version) {
  announced_ = version;
  // The same files can get a new number, or their first once a peer has told of it.
  std::optional<Version>& held = record_.versions->held;
  if (held && held->id == version.id && std::exchange(*held, version) != version) note_state_change();
}

void Share::note_begun(const ContentId& id) {
  if (record_.is_published()) {
    // A scan reports its manifest last, after its version and its copy.
    is_publishing_ = is_publishing_ && is_outdated_;
    return;
  }
  const std::optional<ContentId> before = std::exchange(record_.versions->begun, id);
  if (before && before != id) {
    record_.priorities = {};
    // This version's partial folder may not be there yet, and must not be taken for lost.
    if (!copy_) record_.has_files = false;
  }
  if (before != id) note_state_change();
  // The engine keeps priorities for one version only.
  if (is_running() && is_in_queue()) context_->transfers->set_priorities(*transfer_, record_.priorities);
}

void Share::on_complete(const event::Complete& complete) {
  if (is_preview()) return;
  std::optional<VersionState>& versions = record_.versions;
  const bool is_update = complete.version && versions->held && versions->held->id != complete.version->id;
  // A followed link is completed again at each start, and then all of it is found on disk.
  if (!copy_ || is_update) record_.reused = complete.reused;
  if (versions) versions->set_kept_edits(complete.kept, record_.location.path);
  if (is_mirror() && complete.version) versions->held = complete.version;
  note_state_change();
}

bool Share::note_held(const std::shared_ptr<const storage::Manifest>& manifest) {
  const std::shared_ptr<const storage::Manifest> earlier = std::exchange(held_manifest_, manifest);
  std::optional<Version>& held = record_.versions->held;
  if (held && held->id == manifest->id()) return earlier && earlier->id() != manifest->id();
  if (record_.location.is_download) {
    const bool is_list_valid = record_.written && earlier && held && held->id == earlier->id();
    record_.written = is_list_valid ? carry_over(*record_.written, *earlier, *manifest) : EntryList();
  }
  held = announced_ && announced_->id == manifest->id() ? *announced_ : Version{.id = manifest->id()};
  note_state_change();
  return true;
}

void Share::stop_overwriting() {
  if (!record_.versions || is_outdated_ || !std::exchange(is_overwriting_, false)) return;
  record_.overwrite = record_.is_repairing = false;
  note_state_change();
  if (record_.is_followed()) restart();
}

}  // namespace spate::app
