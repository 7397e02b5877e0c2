#include "app/daemon/shares/share.hpp"

#include <utility>

#include "app/daemon/model/written_entries.hpp"
#include "app/engine/serve/served_copy.hpp"

namespace spate::app {

Share::Share(ShareKey key, ShareRecord record, std::optional<storage::CopyRecord> copy, ShareContext& context)
    : context_(&context),
      record_(std::move(record)),
      copy_(std::move(copy)),
      has_turn_(!context.max_downloads),
      status_{key} {
  if (copy_) {
    id_ = copy_->manifest->id();
    held_manifest_ = copy_->manifest;
    set_contents(copy_->manifest, {});
  } else if (record_.location.is_download && !record_.written) {
    record_.written.emplace();
  }
  if (record_.versions || (record_.location.is_download && !copy_)) read_link();
  update_presence_paths();
}

void Share::set_contents(std::shared_ptr<const storage::Manifest> manifest, net::BlockSet missing) {
  auto selection = storage::Selection::of(*manifest, record_.location.only, record_.location.entries);
  contents_->set_manifest(std::move(manifest));
  if (selection) contents_->set_inventory(std::move(*selection), std::move(missing));
}

void Share::update_presence_paths() {
  PresencePaths paths = presence_paths_of(record_, content_id(), copy_ ? copy_->manifest.get() : nullptr);
  if (!presence_paths_ || paths != *presence_paths_)
    presence_paths_ = std::make_shared<PresencePaths>(std::move(paths));
}

void Share::note_state_change() {
  unsaved = Unsaved::kState;
  update_presence_paths();
}

ShareChange Share::take_change() {
  ShareChange change = std::move(queued_changes_.front());
  queued_changes_.pop_front();
  return change;
}

ShareRecord Share::record_to_store() const {
  ShareRecord record = record_;
  for (const ShareChange& change : queued_changes_) change.edit(record);
  return record;
}

storage::CatalogRow Share::row_to_store(bool with_copy) const {
  const std::optional<storage::CopyRecord>* copy = &copy_;
  for (const ShareChange& change : queued_changes_) {
    if (change.replaces_copy) copy = &change.copy;
  }
  storage::CatalogRow row{static_cast<std::int64_t>(key()), store_record(record_to_store())};
  if (with_copy) row.copy = copy->value_or(storage::CopyRecord{});
  return row;
}

void Share::on_stored() {
  is_stored_ = true;
  reconcile();
}

void Share::pause() {
  record_.is_paused = true;
  is_publishing_ = false;
  note_state_change();
  reconcile();
}

void Share::resume() {
  record_.is_paused = false;
  note_state_change();
  // A restart checks the changed files again, since the user may have restored them.
  const bool has_problem = status_.versions && !status_.versions->problem.empty();
  failure_ || has_changed_files() || has_problem ? restart() : reconcile();
}

void Share::preview() {
  status_.is_preview = true;
  reconcile();
}

void Share::amend(ShareRecord record, std::optional<storage::CopyRecord> copy) {
  if (record.location.path != record_.location.path || record.has_files != record_.has_files) {
    was_probed_ = false;
    presence_.reset();
  }
  record_ = std::move(record);
  copy_ = std::move(copy);
  status_.is_preview = false;
  changes_.clear();
  note_state_change();
  restart();
}

void Share::apply(const ShareChange& change) {
  ShareRecord record = record_;
  change.edit(record);
  amend(std::move(record), change.replaces_copy ? change.copy : copy_);
}

void Share::apply_if_needed(const ShareChange& change) {
  ShareRecord amended = record_;
  change.edit(amended);
  if (status_.phase == SharePhase::kFailed || store_record(amended) != store_record(record_)) apply(change);
}

void Share::adjust(const ShareChange& change) {
  change.edit(record_);
  note_state_change();
  if (is_running()) tune_transfer();
}

void Share::hold(SharePhase phase, std::function<void()> stopped) {
  held_for_ = phase;
  on_held_ = std::move(stopped);
  reconcile();
}

void Share::on_held_progress(std::uint64_t done, std::uint64_t size) {
  held_done_ = done;
  held_size_ = size;
}

void Share::release() {
  held_for_.reset();
  on_held_progress(0, 0);
  reconcile();
}

bool Share::set_place_in_queue(std::size_t position, bool has_turn) {
  if (position == queue_position_ && has_turn == has_turn_) return false;
  queue_position_ = position;
  has_turn_ = has_turn;
  reconcile();
  return true;
}

void Share::restart() {
  failure_.reset();
  is_outdated_ = true;
  reconcile();
}

void Share::begin_removal(std::function<void()> done) {
  is_removed_ = true;
  on_removed_ = std::move(done);
  reconcile();
}

void Share::reconcile() {
  const bool should_run = wants_to_run() && !is_queued() &&
                          (is_preview() || (is_stored_ && (is_mirror() || (was_probed_ && presence_))));
  if (is_running() && (!should_run || is_outdated_)) {
    count_traffic(swarm());
    is_stopping_ = true;
    context_->transfers->stop(*transfer_, [this] { on_stopped(); });
  } else if (!transfer_ && should_run && context_->transfers != nullptr) {
    transfer_ = context_->transfers->start(transfer_request());
    is_outdated_ = false;
    is_overwriting_ = record_.overwrite || record_.is_repairing;
    awaits_findings_ = copy_.has_value();
    symbols_received_ = symbols_sent_ = 0;
    meter_ = {};
    idle_ = {};
    browser_address_.reset();
    tune_transfer();
  } else if (!transfer_ && on_held_) {
    std::exchange(on_held_, nullptr)();
  } else if (!transfer_ && on_removed_) {
    std::exchange(on_removed_, nullptr)();
  }
}

void Share::on_stopped() {
  transfer_.reset();
  is_stopping_ = false;
  reconcile();
}

bool Share::needs_stored_progress() const {
  return record_.location.is_download && !is_mirror() && !transfer_ && !contents_->manifest();
}

void Share::on_stored_progress(const storage::StoredProgress& progress) {
  if (!progress.manifest || !needs_stored_progress()) return;
  net::BlockSet missing = net::BlockSet::range(to_number(progress.manifest->first_content_block()),
                                               progress.manifest->block_count());
  for (const BlockIndex block : progress.claimed) missing.erase(block);
  set_contents(progress.manifest, std::move(missing));
}

void Share::on_manifest(const storage::Manifest& manifest) {
  if (is_running()) contents_ = context_->transfers->contents(*transfer_);
  if (record_.versions) note_begun(manifest.id());
  if (std::exchange(record_.name, manifest.name()) != manifest.name()) note_state_change();
}

void Share::on_link(const std::string& link) {
  if (!is_outdated_ && !record_.location.is_download && std::exchange(record_.link, link) != link)
    mark_unsaved(Unsaved::kCounters);
}

bool Share::on_copy(const event::Copy& copy) {
  const bool is_next_version = record_.versions && note_held(copy.record.manifest) && copy_;
  if (record_.location.is_download && (!copy_ || !copy.written.empty())) {
    record_.written = union_of(record_.written.value_or(EntryList()), copy.written);
    record_.is_repairing = record_.is_repairing && is_outdated_;
    record_.keep_both = record_.keep_both && is_outdated_;
    note_state_change();
  }
  if (is_outdated_ && !is_next_version) return false;
  awaits_findings_ = false;
  const storage::Manifest& manifest = *copy.record.manifest;
  changes_ = describe_changes(manifest, copy.changes);
  changed_files_ = copy.changes.changed.size() + copy.changes.grown.size();
  on_link(copy.link);
  if (copy_ && !is_next_version && copy_->stamps == copy.record.stamps) return false;
  is_storing_copy_ = !copy_;
  copy_ = copy.record;
  record_.versions ? read_link() : void(id_ = manifest.id());
  record_.name = manifest.name();
  record_.has_files = true;
  note_state_change();
  return true;
}

void Share::on_saved_as(const std::string& name) {
  // Any other name that a download gets follows from its record and its file system.
  if (!record_.keep_both || is_outdated_ || name == record_.saved_name()) return;
  record_.location.name = name;
  note_state_change();
}

void Share::on_text(const std::string& text) {
  if (!is_preview() && std::exchange(record_.text, text) != text) note_state_change();
}

void Share::on_delivered() {
  if (!std::exchange(record_.once, false)) return;
  record_.stopped_because = "one receiver has everything";
  pause();
}

void Share::on_failure(const Error& error) {
  if (is_stopping_) return;
  failure_ = error;
  failed_at_ = sampled_at_;
  is_publishing_ = false;
  // Shares with versions are not merged, so the engine may find that it has one already.
  if (record_.versions && error.message.ends_with("has already been added"))
    failure_->message = "another share has the same files, or follows this link; remove that one first";
  reconcile();
}

void Share::on_probed(std::optional<Presence> presence, bool is_drive_missing) {
  // A failure may have been caused by the drive being disconnected, so retry when the drive is back.
  if (is_missing() && presence) failure_.reset();
  // A transfer keeps reading from the place that it opened, so it must restart when a symlink on its path is
  // changed to point elsewhere.
  const bool has_moved = presence && presence_ && !presence->real_path.empty() &&
                         presence->real_path != presence_->real_path &&
                         (!presence_->real_path.empty() || presence->is_symlink);
  was_probed_ = true;
  presence_ = std::move(presence);
  is_drive_missing_ = is_drive_missing;
  if (presence_ && record_.mount_point.string() != presence_->mount_point) {
    record_.mount_point = presence_->mount_point;
    mark_unsaved(Unsaved::kCounters);
    update_presence_paths();
  }
  has_moved ? restart() : reconcile();
}

}  // namespace spate::app
