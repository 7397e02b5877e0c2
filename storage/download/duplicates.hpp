// Finds the missing blocks whose bytes are also in other blocks of the share, so that they cross the network
// once.
#pragma once

#include <mutex>
#include <vector>

#include "storage/download/block_states.hpp"
#include "storage/download/inventory.hpp"

namespace spate::storage {

/// A block of a large file is a duplicate if another has the same hash. A pack is one if each of the files
/// that it has to supply has the fingerprint of a file in another pack. The source is a block that is here
/// already, or else the earliest, so a source is never a duplicate that is waiting itself.
///
/// Thread-safe, and does no I/O. The block states must outlive it.
class Duplicates {
 public:
  /// Where one file's part of a duplicate block comes from.
  struct Copy {
    BlockIndex target{};
    EntryIndex to = 0;
    BlockIndex source{};
    EntryIndex from = 0;
  };

  Duplicates(const Manifest& manifest, const Selection& selection, std::span<const Action> actions,
             const BlockStates& block_states);

  /// Whether the block is to be copied, and has not been taken.
  [[nodiscard]] bool is_waiting(BlockIndex block) const;
  /// The waiting blocks that need bytes from `source`, in ascending order.
  [[nodiscard]] std::vector<BlockIndex> waiting_for(BlockIndex source) const;
  /// Whether every source of a duplicate is here.
  [[nodiscard]] bool is_ready(BlockIndex target) const;
  /// In the order of the files. There are none for a block that is not a duplicate.
  [[nodiscard]] std::span<const Copy> copies_into(BlockIndex target) const;
  /// Ends the waiting of these blocks, and returns those that had not been taken before.
  [[nodiscard]] std::vector<BlockIndex> take(std::vector<BlockIndex> blocks);

 private:
  const BlockStates* block_states_;
  std::vector<Copy> copies_;  // by target
  std::vector<std::pair<BlockIndex, BlockIndex>>
      dependents_;                 // each source with each of its targets, in order
  std::vector<bool> is_in_place_;  // by entry: it is already right in the output folder
  mutable std::mutex mutex_;
  std::vector<bool> is_waiting_;  // by block
};

}  // namespace spate::storage
