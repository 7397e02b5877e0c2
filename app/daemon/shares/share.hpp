// One of the daemon's shares: the state that the user wants it in, and the transfer that it runs for that.
#pragma once

#include <deque>

#include "app/daemon/disk/presence.hpp"
#include "app/daemon/interfaces/transfer_runner.hpp"
#include "app/daemon/shares/describe.hpp"
#include "storage/state/catalog.hpp"
#include "storage/state/download_database.hpp"

namespace spate::app {

/// The state that all shares have in common. It outlives them.
struct ShareContext {
  TransferRunner* transfers = nullptr;  ///< Null while there is no usable engine.
  std::string why_no_engine;
  std::vector<PeerName> peers;   ///< From the settings. Every share tries these as well as its own.
  net::Address browser_address;  ///< For the shares that name none.
  StopRule stop;
  std::optional<std::size_t> max_downloads;
  Totals counters;  ///< Only the fields that count events since the daemon started are used.
};

/// A change that a command asks for. It is stored first, and takes effect only if storing succeeds.
struct ShareChange {
  /// It is applied twice: first to the record that goes to the catalog, and later to the share's own record,
  /// whose counters may have advanced in the meantime.
  std::function<void(ShareRecord&)> edit;
  bool replaces_copy = false;
  std::optional<storage::CopyRecord> copy;
};

/// Commands, events and drive probes only update the share's state. reconcile() then starts or stops the
/// transfer to match that state, so they can arrive in any order without special cases.
///
/// share.cpp has the state changes, share_transfer.cpp has what is asked of the transfer,
/// share_versions.cpp has what only a published path or link needs, and share_sampling.cpp has the status and
/// the counters. Use it only on the loop's thread.
class Share {
 public:
  /// What has changed since the record was stored. kState is stored at the next tick; kCounters can wait.
  enum class Unsaved { kNothing, kCounters, kState };

  Share(ShareKey key, ShareRecord record, std::optional<storage::CopyRecord> copy, ShareContext& context);

  [[nodiscard]] ShareKey key() const { return status_.key; }
  /// The id in its link. A share of a path has none until it has been hashed.
  [[nodiscard]] const std::optional<ContentId>& id() const { return id_; }
  /// The id of what it serves or fetches. That differs from id() after a published link's first version.
  [[nodiscard]] std::optional<ContentId> content_id() const;
  /// Present if its link is a published one.
  [[nodiscard]] const std::optional<VersionKeys>& keys() const { return keys_; }
  [[nodiscard]] const ShareRecord& record() const { return record_; }
  /// Present once all the files have been hashed or fetched.
  [[nodiscard]] const std::optional<storage::CopyRecord>& copy() const { return copy_; }
  [[nodiscard]] ContentProgress& contents() const { return *contents_; }

  [[nodiscard]] bool is_preview() const { return status_.is_preview; }
  [[nodiscard]] bool is_mirror() const { return record_.is_mirror(); }
  /// Whether begin_removal() has been called.
  [[nodiscard]] bool is_removed() const { return is_removed_; }
  /// Whether the last probe failed to find its files.
  [[nodiscard]] bool is_missing() const { return was_probed_ && !presence_; }
  /// Whether it is missing because its drive is disconnected. Otherwise its files were moved or deleted.
  [[nodiscard]] bool is_drive_missing() const { return is_missing() && is_drive_missing_; }
  [[nodiscard]] bool is_held() const { return held_for_.has_value(); }
  [[nodiscard]] bool has_changed_files() const { return !changes_.empty(); }
  [[nodiscard]] bool is_running() const {
    return transfer_ && !is_stopping_ && context_->transfers != nullptr;
  }
  [[nodiscard]] bool runs(TransferId transfer) const { return transfer_ == transfer; }

  /// Holds a change while it is being stored. The catalog answers in order, so take_change() returns the
  /// oldest one.
  void queue_change(ShareChange change) { queued_changes_.push_back(std::move(change)); }
  [[nodiscard]] ShareChange take_change();
  /// The share's row for the catalog. It includes the queued changes, so that a later write cannot undo one.
  /// Without `with_copy`, the row leaves the stored copy as it is.
  [[nodiscard]] storage::CatalogRow row_to_store(bool with_copy) const;

  /// The record with the queued changes made.
  [[nodiscard]] ShareRecord record_to_store() const;

  /// Call this once a new share is in the catalog. It does not start before then.
  void on_stored();

  void pause();
  /// Also retries a share that has failed.
  void resume();
  /// Makes it a preview, which fetches only the manifest. amend() turns a preview into an ordinary share.
  void preview();
  /// Replaces the record and the copy, and restarts the transfer.
  void amend(ShareRecord record, std::optional<storage::CopyRecord> copy);
  /// Makes a change that has been stored, and restarts the transfer.
  void apply(const ShareChange& change);
  /// As apply(), but does nothing if the record stays the same and the share has not failed.
  void apply_if_needed(const ShareChange& change);
  /// Makes a stored change that the transfer need not restart for.
  void adjust(const ShareChange& change);
  void restart();
  /// Stops the transfer until release(), so that the daemon can work on the files, and shows `phase`
  /// meanwhile. Calls `stopped` once there is no transfer, which may be during this call.
  void hold(SharePhase phase, std::function<void()> stopped);
  void on_held_progress(std::uint64_t done, std::uint64_t size);
  void release();
  /// Stops the share permanently. Calls `done` once it has no transfer, which may be during this call.
  void begin_removal(std::function<void()> done);
  /// Starts or stops the transfer to match the share's state. Also call it when the context changes.
  void reconcile();

  /// Has a published path sign a new version, if its files have changed.
  void publish();
  /// Whether the outcome of publish() is still to come.
  [[nodiscard]] bool is_publishing() const { return is_publishing_; }

  /// Whether it is an unfinished download, and so has a place in the queue.
  [[nodiscard]] bool is_in_queue() const {
    return record_.location.is_download && !copy_ && !is_mirror() && !is_preview();
  }
  /// Whether nothing but the queue could keep it from running.
  [[nodiscard]] bool wants_to_run() const {
    return !is_removed_ && !record_.is_paused && !failure_ && !is_missing() && !is_held();
  }
  [[nodiscard]] bool is_queued() const { return is_in_queue() && !has_turn_; }
  /// How long its running transfer had gone without progress when it was last sampled.
  [[nodiscard]] net::Duration idle() const { return is_running() ? idle_ : net::Duration(); }
  /// Returns whether either value has changed.
  bool set_place_in_queue(std::size_t position, bool has_turn);

  /// Whether it is a download that has no manifest in memory, and no transfer that would load one.
  [[nodiscard]] bool needs_stored_progress() const;
  void on_stored_progress(const storage::StoredProgress& progress);

  void on_manifest(const storage::Manifest& manifest);
  void on_link(const std::string& link);
  /// Returns whether the copy is new or has changed, in which case the caller must store it. A share is not
  /// reported as seeding its first copy until on_copy_stored().
  [[nodiscard]] bool on_copy(const event::Copy& copy);
  void on_version(const Version& version);
  void on_complete(const event::Complete& complete);
  /// Call it after on_copy(). The user's leave to replace files holds for one version of a published link, or
  /// each update would destroy their edits.
  void stop_overwriting();
  void on_copy_stored() { is_storing_copy_ = false; }
  void on_saved_as(const std::string& name);
  void on_text(const std::string& text);
  void on_browsers(const event::Browsers& browsers) { browser_urls_ = {browsers.url, browsers.file_url}; }
  /// Has the running transfer serve browsers, whatever the record says, until adjust() is next called.
  [[nodiscard]] Result<> try_serving_browsers(const std::optional<net::Address>& listen);
  /// Has its transfers report when a receiver has finished.
  void watch_deliveries();
  /// A receiver has everything.
  void on_delivered();
  void on_failure(const Error& error);
  /// The transfer has ended, either because it was stopped or because the engine was destroyed.
  void on_stopped();

  /// The pointer changes whenever the paths do, which is how an outdated probe is recognised.
  [[nodiscard]] const std::shared_ptr<const PresencePaths>& presence_paths() const { return presence_paths_; }
  [[nodiscard]] const std::optional<Presence>& presence() const { return presence_; }
  void on_probed(std::optional<Presence> presence, bool is_drive_missing);

  /// The status as of the last sample().
  [[nodiscard]] const ShareStatus& status() const { return status_; }
  /// Whether its status is likely to change from one tick to the next.
  [[nodiscard]] bool is_active() const;
  /// Updates the status and the record's counters, and applies the stop rule. Returns whether the status has
  /// changed.
  bool sample(net::TimePoint now);

  // Both are empty unless the transfer is running.
  [[nodiscard]] net::SwarmStatus swarm() const;
  [[nodiscard]] std::vector<net::BlockFill> fills() const;

  void mark_unsaved(Unsaved what) { unsaved = std::max(unsaved, what); }
  Unsaved unsaved = Unsaved::kNothing;
  /// Set while its row is being erased from the catalog. Storing it then would bring the row back.
  bool is_being_erased = false;

 private:
  [[nodiscard]] TransferRequest transfer_request() const;
  /// Tells the running transfer the parts of the record that can change without a restart.
  void tune_transfer();
  [[nodiscard]] FetchRequest fetch_request(std::vector<PeerName> peers) const;
  /// Takes the id and the keys from the record's link.
  void read_link();
  void retry_if_due(net::TimePoint now);
  void note_begun(const ContentId& id);
  /// Makes this the version that is held. Returns whether it was another before.
  bool note_held(const std::shared_ptr<const storage::Manifest>& manifest);
  void set_contents(std::shared_ptr<const storage::Manifest> manifest, net::BlockSet missing);
  void update_presence_paths();
  void note_state_change();
  void count_traffic(const net::SwarmStatus& swarm);
  void note_progress(const TransferStatus& transfer);
  void note_seeding(net::TimePoint now);
  [[nodiscard]] ShareConditions conditions() const;

  ShareContext* context_;
  ShareRecord record_;
  std::optional<ContentId> id_;
  std::optional<VersionKeys> keys_;
  std::optional<Version> announced_;  // The version that the transfer last turned to.
  // The manifest of the version that is held. Unlike the copy, it is kept during a repair.
  std::shared_ptr<const storage::Manifest> held_manifest_;
  bool is_publishing_ = false;
  bool is_overwriting_ = false;  // The transfer was started with leave to replace files that differ.
  std::optional<storage::CopyRecord> copy_;
  std::shared_ptr<ContentProgress> contents_ = std::make_shared<ContentProgress>();
  std::string changes_;  // A sentence for the user about the files that no longer match the manifest.
  std::size_t changed_files_ = 0;
  std::optional<Error> failure_;
  net::TimePoint failed_at_;
  std::deque<ShareChange> queued_changes_;
  bool is_stored_ = false;
  bool is_storing_copy_ = false;
  bool is_removed_ = false;
  std::function<void()> on_removed_;
  std::optional<SharePhase> held_for_;
  std::function<void()> on_held_;
  std::uint64_t held_done_ = 0;
  std::uint64_t held_size_ = 0;
  std::size_t queue_position_ = 0;
  bool has_turn_;

  std::shared_ptr<const PresencePaths> presence_paths_;
  bool was_probed_ = false;
  std::optional<Presence> presence_;
  bool is_drive_missing_ = false;

  std::optional<TransferId> transfer_;
  std::optional<net::Address> browser_address_;  // Where the transfer serves browsers.
  BrowserUrls browser_urls_;
  std::string browser_problem_;  // Why it does not, though the record asks it to.
  bool watches_deliveries_ = false;
  bool is_stopping_ = false;
  bool awaits_findings_ = false;  // The transfer serves a stored copy, and has not yet said what has changed.
  bool is_outdated_ = false;      // The transfer was started from an earlier version of the record.
  // The transfer's symbol counts when they were last added to the record.
  std::uint64_t symbols_received_ = 0;
  std::uint64_t symbols_sent_ = 0;

  ProgressMeter meter_;
  net::Duration idle_{};
  net::TimePoint sampled_at_;
  net::TimePoint last_sent_at_;
  ShareStatus status_;
};

}  // namespace spate::app
