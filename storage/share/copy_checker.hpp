// Keeps track of which files of a served copy still match the manifest.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

#include "storage/base/observer.hpp"
#include "storage/files/disk_tree.hpp"
#include "storage/manifest/selection.hpp"

namespace spate::storage {

/// A digest of a file's size and FileStamp, which takes a third of their memory: the checker keeps two for
/// every file that is served. It differs after any write, and is never 0.
using FileVersion = std::uint64_t;

/// The version of each entry that is a regular file, and 0 for the others.
[[nodiscard]] std::vector<FileVersion> read_versions(const DiskTree& tree);

/// How a copy differs from its manifest. Every list ascends.
struct CopyChanges {
  std::vector<EntryIndex> changed;  ///< Files that are edited, shortened, gone or unreadable.
  std::vector<EntryIndex> grown;    ///< Files that have had bytes added. Their shared bytes are still served.
  std::vector<BlockIndex> damaged;  ///< The blocks that cannot be served because of `changed`.
  std::vector<BlockIndex> salvageable;  ///< The damaged packs that also hold files that are intact.

  friend bool operator==(const CopyChanges&, const CopyChanges&) = default;
};

/// The work has two steps. poll() only reads file statuses, and is cheap enough to repeat for ever. check()
/// hashes the files whose statuses have changed. Thread-safe, and it holds no descriptor between calls.
class CopyChecker {
 public:
  /// What is known of the files before the first check(). A file that fits it is not hashed. If both lists
  /// are empty, the files have only just been verified, and all are trusted.
  struct Baseline {
    std::vector<std::int64_t> stamps;   ///< From a CopyRecord.
    std::vector<FileVersion> versions;  ///< As they were before the files were hashed.
  };

  struct Findings {
    CopyChanges changes;
    std::vector<std::int64_t> stamps;  ///< For a CopyRecord.
  };

  CopyChecker(std::shared_ptr<const Manifest> manifest, TreeLocation location, Selection selection,
              Baseline baseline);

  [[nodiscard]] EntryIndex entry_count() const { return manifest_->entry_count(); }

  /// Looks at the next `count` entries, starting over after the last. Returns whether check() has work to do.
  /// While a check() is running, it returns false at once.
  [[nodiscard]] bool poll(EntryIndex count);

  /// The first call looks at every file. `unreadable` are blocks that could not be served: their files are
  /// hashed even if their statuses have not changed.
  [[nodiscard]] Result<Findings> check(std::span<const BlockIndex> unreadable, const Observer& observer);

 private:
  enum class Condition : std::uint8_t { kIntact, kGrown, kChanged };

  struct File {
    FileVersion seen = 0;      ///< The version that `condition` describes.
    FileVersion verified = 0;  ///< The last version that matched. It spares hashing a reconnected drive.
    Condition condition = Condition::kIntact;
  };

  /// A file that has to be hashed, and its status from before that.
  struct FileToHash {
    FileStatus status{};
    bool matches = true;
    bool is_unreadable = false;
  };
  using FilesToHash = std::map<EntryIndex, FileToHash>;

  [[nodiscard]] bool is_tracked(EntryIndex index) const;
  [[nodiscard]] bool fits_baseline(EntryIndex index, const FileStatus& status) const;
  void examine(Cursor& cursor, EntryIndex index, FilesToHash& to_hash);
  [[nodiscard]] Result<> hash(const DiskTree& tree, FilesToHash& to_hash, const Observer& observer);
  void accept(EntryIndex index, const FileStatus& status);
  void reject(EntryIndex index, FileVersion version);
  void mark_blocks(EntryIndex index, bool damaged);
  [[nodiscard]] CopyChanges list_changes() const;

  const std::shared_ptr<const Manifest> manifest_;
  const TreeLocation location_;
  const Selection selection_;

  std::mutex mutex_;                  // guards all below
  std::optional<Baseline> baseline_;  // until the first check
  std::vector<File> files_;
  std::vector<std::int64_t> stamps_;
  std::vector<bool> damaged_;  // by block; a pack's state follows from its files instead
  std::set<EntryIndex> to_examine_;
  EntryIndex next_ = 0;
};

}  // namespace spate::storage
