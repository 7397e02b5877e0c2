// Checks at the end of a download that the files on disk are right, even if another program has touched them.
#pragma once

#include <optional>
#include <vector>

#include "storage/download/workspace.hpp"
#include "storage/files/checksums.hpp"
#include "storage/os/access_watch.hpp"
#include "storage/os/file_stamp.hpp"

namespace spate::storage {

class Finalizer;

/// Timestamps cannot show an edit to a file that we are writing too, since our next write hides it. So every
/// byte is read again at the end, unless an AccessWatch proves that no other process has opened its file
/// since this run wrote or hashed that byte. Only the large files of a large download are watched: the others
/// are still in the page cache, or are quick to read.
///
/// Any thread may call the note_ methods and is_replaced(). The workspace must outlive it.
class FinalCheck {
 public:
  /// Starts to watch the files that exist, so make it before they are hashed.
  explicit FinalCheck(const Workspace& workspace);

  /// Starts to watch a partial file that has just been created, and is not open for writing.
  void note_created(Cursor& partial, EntryIndex entry);
  /// Records a block that counts as present only because of a claim: this run has neither written nor read
  /// it.
  void note_trusted(BlockIndex block) { trusted_[to_number(block)] = 1; }
  /// Records that the files have just been hashed. `stamps` are their stamps from before the hashing, by
  /// entry.
  void note_hashed(std::vector<FileStamp> stamps) { checked_ = std::move(stamps); }
  void note_written(BlockIndex block, EntryIndex first_file, ByteView bytes);
  /// Collects the events of the watched files. Call it every few seconds.
  void note_accesses() { watch_.read_events(); }

  /// By entry: the stamp with which run() found each file right. An empty file has none.
  [[nodiscard]] const std::vector<FileStamp>& checked() const { return checked_; }

  /// Whether an open partial file has taken the place of the one that is watched.
  [[nodiscard]] bool is_replaced(EntryIndex entry, int file) const;

  struct Damage {
    std::optional<EntryIndex> entry;  ///< The first that is wrong, if any is.
    std::vector<BlockIndex> blocks;   ///< Those that were read, and found wrong.
  };

  /// Checks each selected entry, in the partial or the output folder as `finalizer` says. It reports no
  /// damage only after a pass over all entries has found that none changed since it was checked. A later call
  /// reads only the files that have changed.
  [[nodiscard]] Result<Damage> run(const Finalizer& finalizer, const Observer& observer);

 private:
  class Round;

  [[nodiscard]] AccessWatch::Key key_of(const DiskTree& tree, EntryIndex entry) const;
  void watch(Cursor& cursor, EntryIndex entry);

  const Workspace* workspace_;
  AccessWatch watch_;
  Checksums checksums_;                // of the blocks that were written to files that are not watched
  std::vector<std::uint8_t> trusted_;  // by block
  std::vector<FileStamp> checked_;     // by entry: the stamp with which the file was found right
};

}  // namespace spate::storage
