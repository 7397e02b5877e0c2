// Stores a share in an output folder: it knows which blocks are missing, and writes verified blocks to files.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "storage/base/observer.hpp"
#include "storage/files/block_reader.hpp"
#include "storage/manifest/selection.hpp"

namespace spate::storage {

class CopyHistory;
class Disk;
class DownloadDatabase;

struct DownloadOptions {
  /// The share becomes `output`/NAME. The folder is made if it is absent.
  std::filesystem::path output;
  /// Globs, as Selection takes them.
  std::vector<std::string> only;
  /// Lets finish() replace a different file or symlink of the same name. Without it, open() refuses.
  bool overwrite = false;
  /// Replaces the system calls that change the disk, for tests. It must outlive the download.
  Disk* disk = nullptr;
  /// Entries to select in addition to those that `only` matches.
  std::vector<EntryIndex> entries;
  /// If it is not empty, the share becomes `output`/`name`.
  std::string name;
  /// If something different is in the way, the share is saved under a free name such as `NAME (2)`, and
  /// nothing is overwritten. A later open() with this option finds the same name.
  bool keep_both = false;
  /// Leaves the files with the times at which they were written, whatever the share's attributes say.
  bool no_times = false;
  /// For a version of a published link. The files of earlier versions are then replaced and removed, and the
  /// receiver's edits are left out of the selection (see Update).
  std::shared_ptr<CopyHistory> history;
};

enum class BlockState : std::uint8_t {
  kUnwanted,  ///< No selected file has bytes in it.
  kMissing,   ///< To be fetched.
  kPartial,   ///< Its selected files are here but its others are not, so it cannot be served.
  kWhole,     ///< Here, and read() serves it. The head and the manifest's blocks always are.
};

/// Unfinished files are kept in the *partial folder*, a hidden folder inside the output folder. Nothing else
/// in the output folder changes until finish(). Destroying a download keeps all progress. Every method is
/// thread-safe, and those from selection() to prefers_blocks_in_order() never wait for the disk. A download
/// holds three descriptors and the few files that it last wrote to, and a running call holds up to five more.
///
/// If write(), checkpoint() or finish() fails with Error::Kind::kChanged, somebody else has changed or
/// removed a file. To repair that, call release() and open the download again.
///
/// The process should ignore SIGXFSZ, so that a limit on file sizes comes back as an error.
class Download : public BlockReader {
 public:
  /// Finds what is already there: from the database's claims, by hashing partial files, and by hashing
  /// files under their final names. A block of nothing but zeros is a hole, and is never missing. Nor is one
  /// whose bytes are already here in other files. `database` must outlive the download.
  [[nodiscard]] static Result<std::unique_ptr<Download>> open(std::shared_ptr<const Manifest> manifest,
                                                              DownloadDatabase& database,
                                                              const DownloadOptions& options,
                                                              const Observer& observer = {});

  [[nodiscard]] virtual const Selection& selection() const = 0;
  [[nodiscard]] virtual BlockState state(BlockIndex block) const = 0;
  /// In ascending order, which is the order of the files.
  [[nodiscard]] virtual std::vector<BlockIndex> missing() const = 0;
  /// The bytes of the selected files, and how many of those lie in blocks that are not missing.
  [[nodiscard]] virtual std::uint64_t size() const = 0;
  [[nodiscard]] virtual std::uint64_t done() const = 0;
  /// Where a selected entry is now, so that a player can open a file before it is whole.
  [[nodiscard]] virtual std::filesystem::path path(EntryIndex entry) const = 0;

  /// The name that the share has, or will have, in the output folder.
  [[nodiscard]] virtual std::string saved_name() const = 0;

  /// The missing blocks that have to be fetched, in ascending order. The others hold only bytes that are in
  /// these too, and write_duplicates() completes them.
  [[nodiscard]] virtual std::vector<BlockIndex> to_fetch() const = 0;
  /// For a block that no source can supply. Returns the missing blocks that were to be copied from it, which
  /// must now be fetched themselves.
  [[nodiscard]] virtual std::vector<BlockIndex> fetch_duplicates_of(BlockIndex block) = 0;

  /// The encoding of the share's Attributes, from set_attributes() in this run or an earlier one, or nothing.
  [[nodiscard]] virtual Bytes attributes() const = 0;

  /// Whether its disk is much faster if the blocks come in order, as a USB stick with FAT is.
  [[nodiscard]] virtual bool prefers_blocks_in_order() const = 0;

  /// Writes a block that the caller has checked against its hash. `bytes` has no padding. A block that is not
  /// missing is ignored. On return the block can be read and survives the death of the process, so its
  /// symbols may be dropped. After an error, such as a full disk, the block is still missing and may be
  /// written again.
  [[nodiscard]] virtual Result<> write(BlockIndex block, ByteView bytes) = 0;

  /// Writes the files of a missing pack that match their fingerprints in `bytes`, which need not be trusted.
  /// Returns the selected files that are still not here. If there are none, the pack is no longer missing.
  [[nodiscard]] virtual Result<std::vector<EntryIndex>> salvage(BlockIndex pack, ByteView bytes) = 0;

  /// Call it when write() or salvage() has completed a block. It writes the blocks that were waiting for that
  /// one's bytes, and returns them. No block is returned twice. It costs nothing if there are none, but there
  /// may be gigabytes. Errors are as for write(), and it may be called again after one.
  [[nodiscard]] virtual Result<std::vector<BlockIndex>> write_duplicates(BlockIndex block,
                                                                         const std::stop_token& stop) = 0;

  /// Takes a peer's encoding of the share's Attributes, in place of any earlier one, and stores it. If the
  /// error is Error::Kind::kCorrupt, it was malformed and nothing has changed. After any other, it is in
  /// force but not stored. finish() applies it to the entries that it creates or replaces.
  [[nodiscard]] virtual Result<> set_attributes(ByteView encoding) = 0;

  /// Serves whole blocks, before, during and after finish(). If a partial file turns out to be damaged, the
  /// error is Error::Kind::kChanged and the block is missing again.
  [[nodiscard]] Result<Bytes> read(BlockIndex block) override = 0;

  /// Syncs the blocks written so far, and then claims them in the database, so that the next open() need not
  /// hash them. Call it about once a second, and before stopping. It may take seconds, but blocks neither
  /// write() nor the database meanwhile. Once a sync has failed, this and finish() keep failing, and only a
  /// new open() can find out what the disk really holds.
  [[nodiscard]] virtual Result<> checkpoint() = 0;

  /// Completes a download that has no missing blocks. It makes the symlinks and empty files, syncs, checks
  /// that every selected entry is right, gives everything its final name, and deletes the claims and symbols
  /// from the database. The check may have to read all the files. After an error or a crash, a new open()
  /// resumes the work.
  [[nodiscard]] virtual Result<> finish(const Observer& observer) = 0;

  /// The files, symlinks and folders that finish() has created or replaced under their final names, in
  /// ascending order. An entry that was already right when the download was opened is never listed, even if
  /// an earlier run put it there. It waits for a running finish().
  [[nodiscard]] virtual std::vector<EntryIndex> written_entries() = 0;

  /// Waits for the running calls, and then lets a new open() take over the partial folder and the database
  /// while this object still exists. Afterwards it can only be read: a call that would write fails.
  virtual void release() = 0;
};

}  // namespace spate::storage
