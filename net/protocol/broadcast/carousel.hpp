// Cycles through a range of blocks, so that each gets its portion of the symbols while only a few are in
// memory.
#pragma once

#include <deque>
#include <map>

#include "net/protocol/api/served_block.hpp"
#include "net/protocol/base/random.hpp"

namespace spate::net::broadcast {

/// In one *round* each block sends 1/256 of its ration, in random order, so that bursts or patterns of loss
/// do not hit one block more than others. Only one *batch* of blocks is sent at a time, for a *visit* of
/// several rounds, while the next batch is read. If that read is late the visit is extended, and the other
/// batches catch up later. Not thread safe.
class Carousel {
 public:
  static constexpr std::uint32_t kRoundsPerCopy = 256;

  struct Plan {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    std::function<std::size_t(BlockIndex)> size_of;
    std::size_t memory = 0;  ///< Two batches may pass it by a block each.
    std::uint32_t most_blocks_in_batch = 0;
    double packets_per_second = 0;
    /// How many symbols of a block its receivers lack. Without it, they lack all.
    std::function<std::uint32_t(BlockIndex)> lacking_of;
  };

  struct Slot {
    BlockIndex block{};
    std::uint32_t source_symbols = 0;
    std::uint64_t serial = 0;  ///< How many slots the block has had before.
    /// Null if the block could not be read. It lasts until the next call.
    const ServedBlock* content = nullptr;
  };

  /// A block's ration: how many of its symbols are sent for one copy of the share. Random loss varies more
  /// for a small block, so it gets proportionally more.
  [[nodiscard]] static std::uint32_t ration(std::uint32_t source_symbols);

  explicit Carousel(Plan plan);

  /// The rations of all its blocks.
  [[nodiscard]] std::uint64_t total_ration() const { return total_ration_; }

  /// The block to read next. It stays the same until put().
  [[nodiscard]] std::optional<BlockIndex> wanted() const;
  /// Answers wanted(), with null if the block cannot be read.
  void put(std::shared_ptr<const ServedBlock> content);
  /// Wants the unreadable blocks again, unless it is busy with others.
  void retry();

  /// Nothing while it must wait for put(). The range must not be empty.
  [[nodiscard]] std::optional<Slot> next(Random& random);

 private:
  struct Batch {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    std::uint64_t rounds = 0;
  };

  [[nodiscard]] std::uint32_t ration_of(BlockIndex block) const;
  [[nodiscard]] std::size_t cost_of(std::uint32_t block, std::size_t least) const;
  [[nodiscard]] std::uint64_t total_cost(std::size_t least) const;
  void cut_batches();
  void want(const Batch& batch);
  /// Returns false if no round can be played yet.
  [[nodiscard]] bool choose_batch();
  void begin_next_visit();
  void deal_round(Random& random);

  Plan plan_;
  std::uint64_t total_ration_ = 0;
  bool keeps_all_ = false;
  std::uint32_t rounds_per_visit_ = 0;
  std::vector<Batch> batches_;

  std::size_t present_ = 0;
  std::uint64_t visit_began_ = 0;  ///< The present batch's rounds at that time.
  std::uint64_t goal_ = 0;         ///< The rounds that every batch must have had by the end of this pass.
  std::vector<Slot> round_;
  std::deque<BlockIndex> missing_;
  std::map<BlockIndex, std::shared_ptr<const ServedBlock>> held_;
};

}  // namespace spate::net::broadcast
