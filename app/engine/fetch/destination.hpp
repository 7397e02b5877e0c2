// The interface to where a download's verified blocks go: files, a stream, or a mirror's database.
#pragma once

#include "app/engine/base/context.hpp"
#include "storage/base/observer.hpp"
#include "storage/files/block_reader.hpp"
#include "storage/state/download_database.hpp"

namespace spate::app {

class Destination {
 public:
  /// What a destination found when it opened.
  struct Inventory {
    net::BlockSet have;
    net::BlockSet wanted;
    /// Reads the blocks in `have`. Null if the destination keeps no whole blocks.
    std::shared_ptr<storage::BlockReader> reader;
    bool prefers_blocks_in_order = false;

    // Only a mirror sets these. It stores symbols instead of whole blocks, so it answers the node's reads and
    // loads itself, and may already hold some symbols of the blocks that it wants.
    std::function<void(const net::work::Read&)> serve;
    std::function<void(BlockIndex)> load_symbols;
    std::function<void(BlockIndex)> hash_slices;
    std::vector<storage::SymbolCount> held_symbols;

    Bytes attributes;  ///< From an earlier run.

    // Only a destination that writes files sets these.
    /// Missing blocks that are not wanted, because it will copy their bytes from other blocks.
    net::BlockSet duplicates;
    std::string saved_name;
    std::uint64_t bytes_found = 0;  ///< Of the selected files, that were on disk and are not just zeros.
  };

  /// How a destination reports to its download, always on the loop's thread.
  struct Listener {
    /// Called when the destination is ready for blocks, and again each time that it has reopened or found
    /// damage.
    std::function<void(Inventory)> on_open;
    /// The destination is reopening its files to find out what they hold. Nothing may be written until the
    /// next on_open.
    std::function<void()> on_reopening;
    /// Duplicates have been written. `servable` are those of them that can be served.
    std::function<void(const net::BlockSet& written, const net::BlockSet& servable)> on_copied;
    /// Every block is written. The download calls `finish` once any attributes have arrived.
    std::function<void(std::function<void()> finish)> on_finishing;
    std::function<void()> on_complete;
    std::function<void(const Error&)> on_error;
    /// Returns an observer for the long jobs of opening and finishing.
    std::function<Observer()> observe;
  };

  /// The arguments that every destination is constructed from. The references must stay valid until cancel().
  struct Setup {
    const Context& context;
    net::SwarmControl& swarm;
    net::WorkResults& results;
    Listener listener;
    std::shared_ptr<const storage::Manifest> manifest;
    std::shared_ptr<storage::DownloadDatabase> database;  ///< Null unless the download can resume.
  };

  /// Runs on a worker, with a verified block. Returns whether the block can be served.
  using Writer = std::function<Result<bool>(BlockIndex, ByteView)>;

  /// Runs on a worker, with a pack in which only some files are intact, and keeps those. Returns the wanted
  /// files of the pack that are still missing, in ascending order. If there are none, the pack counts as
  /// written.
  using Salvager = std::function<Result<std::vector<storage::EntryIndex>>(BlockIndex, ByteView)>;

  virtual ~Destination() = default;

  // These may be called only after on_open.
  [[nodiscard]] virtual const storage::Selection& selection() const = 0;
  [[nodiscard]] virtual Writer writer() const = 0;
  /// Handles a failed write. If the destination can recover from the cause, it calls on_reopening and returns
  /// success.
  [[nodiscard]] virtual Result<> recover(const Error& cause) { return fail(cause); }
  /// A mirror needs whole blocks, and is never asked for this.
  [[nodiscard]] virtual Salvager salvager() const { return nullptr; }
  virtual void on_written(BlockIndex block) = 0;
  /// Called when no source has these blocks. Returns their duplicates, which must now be fetched themselves.
  [[nodiscard]] virtual net::BlockSet release_duplicates_of(const net::BlockSet& /*blocks*/) { return {}; }
  /// Takes a valid encoding of the share's attributes.
  virtual void set_attributes(const Bytes& /*attributes*/) {}
  /// Called when no source has the given files, which are in ascending order. Gives the user all the other
  /// files, and goes on waiting for these.
  virtual void deliver_all_but(const std::vector<storage::EntryIndex>& /*unavailable*/) {}
  [[nodiscard]] virtual std::uint64_t size() const = 0;
  [[nodiscard]] virtual std::uint64_t done() const = 0;

  /// After on_complete: the entries that it created or replaced in the output folder, in ascending order.
  [[nodiscard]] virtual std::vector<storage::EntryIndex> written_entries() const { return {}; }

  /// Reports a block that could not be read back. Returns whether it must be fetched again.
  [[nodiscard]] virtual bool on_lost(BlockIndex /*block*/) { return false; }

  /// No callback of the listener runs after this.
  virtual void cancel() = 0;
};

}  // namespace spate::app
