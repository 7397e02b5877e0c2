// The collection of the daemon's shares. It finds them, samples, probes and stores them periodically, and
// reports which have changed.
#pragma once

#include <map>
#include <set>
#include <span>

#include "app/daemon/interfaces/drive_prober.hpp"
#include "app/daemon/interfaces/share_catalog.hpp"
#include "app/daemon/interfaces/share_files.hpp"
#include "app/daemon/shares/share.hpp"
#include "storage/link/link.hpp"

namespace spate::app {

/// Use it only on the loop's thread.
class ShareRegistry {
 public:
  /// The objects must outlive every call to the registry, and must not run its callbacks once it is gone.
  struct Dependencies {
    ShareCatalog& catalog;
    ShareFiles& files;
    DriveProber& prober;
    std::function<net::TimePoint()> now;
    /// Runs a function later, on the loop's thread.
    std::function<void(std::function<void()>)> post;
    std::function<void(LogLevel, const std::string&)> log;
  };

  struct Changes {
    std::vector<const ShareStatus*> changed;
    std::vector<ShareKey> removed;
  };

  explicit ShareRegistry(Dependencies dependencies) : uses_(std::move(dependencies)) {}

  [[nodiscard]] ShareContext& context() { return context_; }

  /// Give `key` for a share that was loaded from the catalog. Any other share gets a new key, and does not
  /// start until Share::on_stored().
  Share& insert(ShareRecord record, std::optional<storage::CopyRecord> copy = {},
                std::optional<ShareKey> key = {});
  /// Makes every new key greater than `last`.
  void reserve_keys(std::int64_t last) { last_key_ = std::max(last_key_, last); }
  /// Hides the share at once, and calls `done` later, when it has stopped. The caller must then erase() it.
  void begin_removal(Share& share, std::function<void()> done);
  void erase(ShareKey key) { shares_.erase(key); }

  // These skip the shares that are being removed.
  [[nodiscard]] Share* find(ShareKey key);
  /// By what it serves or fetches now.
  [[nodiscard]] Share* find(const ContentId& id);
  /// A published link is known by its keys, since two publishers can start from the same files.
  [[nodiscard]] Share* find(const storage::Link& link);
  [[nodiscard]] Share* find(TransferId transfer);
  /// `text` is a share's link, its name, its id or a prefix of its id. While a share has no id, its key
  /// works.
  [[nodiscard]] Result<Share*> find(std::string_view text);
  /// All shares except previews, in the order in which they were added.
  [[nodiscard]] std::vector<Share*> listed();
  [[nodiscard]] bool is_being_removed(const ContentId& id) const;

  /// Call it after changing the context's `transfers`. `engine_has_gone` means that the engine has been
  /// destroyed, and all its transfers with it.
  void on_engine_changed(bool engine_has_gone = false);

  const ShareStatus& sample(Share& share);
  void sample_all();
  /// Call it twice a second. Idle shares are sampled less often than that, unless a client `is_watching`.
  void tick(bool is_watching);
  /// Starts and stops downloads to match the queue's order and the context's `max_downloads`.
  void review_queue();
  /// Looks for the files of the shares that are new, missing or failed, or with `all`, of every share.
  void probe(bool all = false);
  /// Writes the shares' records to the catalog, and their copies too if `with_copy` is set.
  void store(std::span<Share* const> shares, bool with_copy, ShareCatalog::Done done);
  /// Stores every share whose unsaved changes are at least as urgent as `least`. `done` may be empty.
  void save(Share::Unsaved least, ShareCatalog::Done done);

  /// The changes since the last call. The pointers are valid until a share next changes.
  [[nodiscard]] Changes take_changes();
  [[nodiscard]] Totals totals() const;

 private:
  template <typename Test>
  Share* find_if(Test test);
  void read_stored_progress(const Share& share);
  void log_phase(const ShareStatus& status, SharePhase before) const;

  Dependencies uses_;
  ShareContext context_;
  std::map<ShareKey, Share> shares_;
  std::int64_t last_key_ = 0;
  std::set<ShareKey> changed_;
  std::uint64_t ticks_ = 0;
  bool is_probing_ = false;
  bool must_probe_again_ = false;
};

}  // namespace spate::app
