// The blocks of one download that are in memory, within its part of the budget.
#pragma once

#include "net/protocol/download/downlink.hpp"
#include "net/protocol/download/open_block.hpp"
#include "net/protocol/download/picker.hpp"

namespace spate::net {

/// A wanted block is either here or in the picker, never both.
class OpenBlocks {
 public:
  /// All the arguments must outlive it.
  OpenBlocks(const SwarmId& share, const BlockTable& table, Picker& picker, Downlink& downlink,
             WorkQueue& work);
  OpenBlocks(const OpenBlocks&) = delete;
  OpenBlocks& operator=(const OpenBlocks&) = delete;
  ~OpenBlocks();

  /// Takes a block from the picker, and asks for its stored symbols. Null if there is no memory for it.
  OpenBlock* open(BlockIndex index);
  void close(BlockIndex index);

  /// Takes what the host has found of a wanted block in old files, for now or for when it is opened.
  void reuse(BlockIndex index, KnownSlices slices);
  /// How many symbols that is worth, for a block that is not open.
  [[nodiscard]] std::uint32_t reused(BlockIndex index) const;
  void forget_reused(BlockIndex index) { reused_.erase(index); }

  /// Hands the block to a worker if it has all that it needs.
  void decode_if_ready(OpenBlock& block);

  [[nodiscard]] OpenBlock* find(BlockIndex index);
  /// Whether the block is still wanted, be it open or not.
  [[nodiscard]] bool lacks(BlockIndex index) const {
    return picker_->wants(index) || blocks_.contains(index);
  }

  /// The open blocks, in the order in which they were opened.
  [[nodiscard]] const std::vector<OpenBlock*>& all() const { return by_rank_; }

  /// The part of the node's budget that is in use, from 0 to about 1.
  [[nodiscard]] double pressure() const;

 private:
  const SwarmId* share_;
  const BlockTable* table_;
  Picker* picker_;
  Downlink* downlink_;
  WorkQueue* work_;
  std::map<BlockIndex, OpenBlock> blocks_;
  std::vector<OpenBlock*> by_rank_;
  std::map<BlockIndex, KnownSlices> reused_;
  std::size_t memory_used_ = 0;
  std::uint32_t next_rank_ = 0;
};

}  // namespace spate::net
