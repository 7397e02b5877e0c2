// Carries out the commands on the daemon's shares, and handles the events of their transfers.
#pragma once

#include "app/daemon/shares/share_registry.hpp"

namespace spate::app {

/// A command is answered once its change would survive a crash. A change that cannot be stored is not made.
///
/// Use it only on the loop's thread. The objects that it is given must outlive every call to it.
class ShareManager {
 public:
  using Answer = std::function<void(const Result<const ShareStatus*>&)>;
  using RemovalAnswer = std::function<void(const Result<RemovalReport>&)>;

  struct Listener {
    std::function<void(const ShareStatus&)> on_complete;
    std::function<void(const ShareStatus&, const std::string& message)> on_notice;
    /// A version after the first has been published from here, or has been applied.
    std::function<void(const ShareStatus&)> on_version;
  };

  ShareManager(ShareRegistry& registry, ShareCatalog& catalog, ShareFiles& files, Listener listener)
      : registry_(&registry), catalog_(&catalog), files_(&files), listener_(std::move(listener)) {}

  /// A download that names no output folder goes to `download_folder`. With `until_linked`, the answer for a
  /// path is delayed until the path has been hashed and has a link.
  void add(ShareRecord record, const std::filesystem::path& download_folder, bool until_linked,
           const Answer& answer);
  /// Keeps `text` in the state folder, and shares it as `record` describes.
  void add_text(ShareRecord record, std::string text, bool until_linked, const Answer& answer);
  /// Starts to fetch only a link's manifest, or returns the share that already has the link's id.
  [[nodiscard]] Share& preview(ShareRecord record);
  /// Chooses which files a download fetches.
  void select(Share& share, std::vector<storage::EntryIndex> entries, const Answer& answer);
  void set_paused(Share& share, bool paused, const Answer& answer);
  /// Moves an unfinished download to that position in the queue.
  void move_in_queue(Share& share, std::size_t position, const Answer& answer);
  void set_limits(Share& share, const LimitChange& change, const Answer& answer);
  /// Starts or stops serving it over HTTP. If its files are open, the answer has its address.
  void serve_browsers(Share& share, bool is_on, const std::optional<net::Address>& listen,
                      const Answer& answer);
  /// Gives that priority to the files that `only` or `entries` choose.
  void prioritize(Share& share, std::span<const std::string> only,
                  std::span<const storage::EntryIndex> entries, Priority priority, const Answer& answer);

  /// Tells whether downloading the share to `location` would run into something that is there.
  void find_clash(const Share& share, storage::CopyLocation location,
                  std::function<void(const Result<storage::Clash>&)> answer);
  /// Moves a share's files into `folder`, and answers when they are there. It also retries a failed share.
  void move(Share& share, const std::filesystem::path& folder, const Answer& answer);
  /// Completes the moves that were under way when the daemon last stopped. Call it before the first probe.
  void resume_moves();
  /// Points a share at its files, which the user has moved to `path`.
  void locate(Share& share, const std::filesystem::path& path, const Answer& answer);
  /// Hashes all of a share's files again. With `until_checked`, the answer for a finished share waits for
  /// that.
  void recheck(Share& share, bool until_checked, const Answer& answer);
  /// Has a download fetch whatever is missing or differs, and replace the files that differ.
  void repair(Share& share, const Answer& answer);
  /// Shares a share's file or folder as it is now. The new share replaces the old one once it has its link,
  /// and is the answer. A published path keeps its link, and gets a new version instead.
  void reshare(Share& share, const Answer& answer);

  /// As add(), for a path that is to be published under the key that was exported to `key_file`.
  void add_with_key(const ShareRecord& record, const std::filesystem::path& key_file, bool until_linked,
                    const Answer& answer);
  void export_key(const Share& share, const std::filesystem::path& file,
                  std::function<void(const Result<>&)> answer);
  /// Sets whether a published path publishes its changes by itself.
  void set_watched(Share& share, bool is_on, const Answer& answer);
  /// Sets whether a download or a mirror of a published link fetches each new version.
  void set_followed(Share& share, bool is_on, const Answer& answer);

  void remove(Share& share, FileDisposal disposal, const RemovalAnswer& answer);
  /// Removes a preview, or a share whose `add` has failed, even if the catalog cannot be written.
  void discard(Share& share);

  void on_event(TransferId transfer, const Event& event);
  /// Answers the callers who wait for a share that has failed or has stopped. Call it after sampling.
  void review_waiters();

 private:
  using Waiters = std::map<ShareKey, std::vector<Answer>>;

  // share_manager_add.cpp: new shares, and shares that turn out to be here already.
  void add_prepared(ShareRecord record, bool has_output, bool until_linked, const Answer& answer);
  /// Starts a new share and stores it, or discards it if storing fails.
  void start_added(Share& share, bool until_linked, const Answer& answer);
  void add_again(Share& share, const ShareRecord& record, bool has_output, const Answer& answer);
  /// Handles a path that, once hashed, has the same content as an existing share. Only `existing` remains.
  void merge(Share& duplicate, Share& existing, const event::Copy& copy);
  void merge_into(Share& existing, bool has_lost_files, const ShareRecord& duplicate, const event::Copy& copy,
                  const Answer& answer);

  // share_manager_versions.cpp: published paths and links.
  /// Answers once a new version is signed, or nothing has turned out to have changed.
  void publish(Share& share, const Answer& answer);
  /// Handles a path that one of the shares already has, if either is published. Otherwise it returns false.
  bool add_known_path(const ShareRecord& record, bool until_linked, const Answer& answer);
  void set_automatic(Share& share, bool is_on, const Answer& answer);

  // share_manager_events.cpp: what the transfers report, and the callers who wait for it.
  void on_complete(Share& share, const event::Complete& complete);
  void on_copy(Share& share, const event::Copy& copy);
  /// Returns one function that answers everybody who waits for this share's link.
  [[nodiscard]] Answer take_waiters(ShareKey key) { return take_from(waiters_, key); }
  [[nodiscard]] static Answer take_from(Waiters& waiters, ShareKey key);
  /// Answers those who wait for a share that is gone, or for which there is no reason to go on waiting.
  void end_waits(Waiters& waiters, const std::function<bool(const Share&)>& is_worth_waiting);

  // share_manager_files.cpp: finding, checking and moving a share's files.
  void store_found_files(Share& share, const Result<storage::CopyLocation>& found, const Answer& answer);
  void recheck_finished(Share& share, bool until_checked, const Answer& answer);
  void recheck_unfinished(Share& share, const Answer& answer);
  /// The share must be held, with its record's `moving_to` stored.
  void move_files(Share& share, const Answer& answer);
  void release(Share& share);
  /// Returns an answer that first releases the share.
  [[nodiscard]] Answer then_release(Share& share, const Answer& answer);

  // share_manager.cpp: changing and removing shares.
  void finish_removal(Share& share, FileDisposal disposal, const EntryList& written_earlier,
                      const RemovalAnswer& answer);
  /// Stores a change, and calls `apply` to make it only if storing succeeds.
  void store_then_apply(Share& share, ShareChange change,
                        std::function<void(Share&, const ShareChange&)> apply, const Answer& answer);
  /// Stores and makes a change after which the share must look for its files again.
  void store_then_probe(Share& share, ShareChange change, const Answer& answer);
  /// Stores the share as it is now.
  void commit(Share& share, bool with_copy, Answer answer);

  ShareRegistry* registry_;
  ShareCatalog* catalog_;
  ShareFiles* files_;
  Listener listener_;
  Waiters waiters_;
  Waiters check_waiters_;
  Waiters browser_waiters_;
  Waiters version_waiters_;
};

}  // namespace spate::app
