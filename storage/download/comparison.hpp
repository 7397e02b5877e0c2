// Compares a folder on disk with a share's manifest, entry by entry and block by block. It only reads.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <vector>

#include "storage/base/observer.hpp"
#include "storage/files/disk_tree.hpp"
#include "storage/manifest/selection.hpp"
#include "storage/os/file_stamp.hpp"
#include "storage/state/download_database.hpp"

namespace spate::storage {

enum class Match : std::uint8_t {
  kAbsent,  ///< Also for an entry that is not selected.
  kSame,
  kUnchecked,  ///< A file of the right size that hash() has yet to read.
  kOtherSize,
  kOtherContent,  ///< A file of the right size with other bytes, or a symlink with another target.
  kOtherKind,
  kUnreadable,
};

/// Call look(), and then hash(). The tree and the selection must outlive it.
class Comparison {
 public:
  Comparison(const DiskTree& tree, const Selection& selection);

  /// Compares kinds, sizes and symlink targets. A claimed block counts as matching, without being hashed, if
  /// its file has not changed since the claim.
  [[nodiscard]] Result<> look(const Observer& observer, const Claims& claims = {});

  enum class Scope {
    kSameSize,
    kAnySize,  ///< Finds matching blocks in files of another size too.
    kIfAlike,  ///< As kAnySize, but reads no more of a file if none of a few blocks spread over it matches.
  };
  /// Compares content, on all cores.
  [[nodiscard]] Result<> hash(const Observer& observer, Scope scope);

  [[nodiscard]] Match match(EntryIndex entry) const { return matches_[entry]; }
  /// Whether `entry`, one of the block's files, has the right bytes for it.
  [[nodiscard]] bool holds(BlockIndex block, EntryIndex entry) const;
  /// Whether hash() had to read any of the block.
  [[nodiscard]] bool was_read(BlockIndex block) const { return to_read_[to_number(block)]; }
  [[nodiscard]] bool is_executable(EntryIndex entry) const { return executable_[entry]; }
  /// Whether a file has hard links, so that writing to it would change another file too.
  [[nodiscard]] bool has_other_names(EntryIndex entry) const { return has_other_names_[entry]; }
  /// Each file's stamp as look() found it, by entry. A stamp is left empty if it was so recent that a later
  /// edit might not have changed it.
  [[nodiscard]] const std::vector<FileStamp>& stamps() const { return stamps_; }
  /// The errno of an unreadable entry.
  [[nodiscard]] int error(EntryIndex entry) const { return errors_.at(entry); }
  /// The latest change_time of any file.
  [[nodiscard]] std::int64_t latest_change() const { return latest_change_; }

 private:
  [[nodiscard]] SystemResult<Match> look_at(Cursor& cursor, EntryIndex index,
                                            const std::vector<bool>& claimed, std::int64_t as_of);
  [[nodiscard]] bool should_read(EntryIndex entry, Scope scope) const;
  /// Hashes those of a file's blocks that `wants`, given the file and a block's place in it.
  [[nodiscard]] Result<> hash_blocks(const Observer& observer, Scope scope,
                                     const std::function<bool(const Entry&, std::uint32_t)>& wants);
  [[nodiscard]] Result<> hash_block(BlockIndex block, Bytes& buffer);
  [[nodiscard]] Result<> note_failure(EntryIndex entry, int code);
  void settle(EntryIndex index);

  const DiskTree* tree_;
  const Selection* selection_;
  std::vector<Match> matches_;
  std::vector<bool> executable_;
  std::vector<bool> has_other_names_;
  std::vector<FileStamp> stamps_;
  std::vector<bool> to_read_;
  std::vector<std::uint8_t> block_matches_;  // for files that are not packed; bytes, as threads set them
  std::int64_t latest_change_ = 0;
  std::mutex errors_mutex_;
  std::map<EntryIndex, int> errors_;
};

}  // namespace spate::storage
