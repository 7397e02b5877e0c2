// Chooses which block to open next: what is half done, then what has priority, then what the swarm has least
// of.
#pragma once

#include <map>
#include <optional>

#include "net/protocol/api/work.hpp"
#include "net/protocol/base/random.hpp"

namespace spate::net {

class Picker {
 public:
  /// Makes a block available to pick. `stored` symbols of it wait in the database.
  void add(BlockIndex block, std::uint32_t stored = 0);
  void remove(BlockIndex block);

  /// Blocks from `horizon` up to `end` are not picked, however much they are wanted.
  void set_horizon(BlockIndex horizon, BlockIndex end);

  /// Nor are these, until the next call.
  void withhold(BlockSet blocks);

  void set_priorities(BlockPriorities priorities) { priorities_ = std::move(priorities); }

  void add_holder(BlockIndex block);
  void remove_holder(BlockIndex block) { --holders_[to_number(block)]; }
  void mark_taken(BlockIndex block) { taken_.insert(block); }

  [[nodiscard]] std::uint32_t holders(BlockIndex block) const;

  /// Its holders, and one more if a seed has handed it to somebody else.
  [[nodiscard]] std::uint32_t copies(BlockIndex block) const {
    return holders(block) + (taken_.contains(block) ? 1 : 0);
  }

  [[nodiscard]] std::optional<BlockIndex> pick(const BlockSet& offered, bool in_order, Random& random) const;

  /// For a source that has every block but those in `skip`.
  [[nodiscard]] std::optional<BlockIndex> pick_any(const BlockSet& skip, bool in_order, Random& random) const;

  [[nodiscard]] bool can_pick(BlockIndex block) const {
    return !is_held_back(block) && unopened_.contains(block);
  }
  [[nodiscard]] bool wants(BlockIndex block) const { return unopened_.contains(block); }
  [[nodiscard]] bool wants_any(const BlockSet& offered) const;
  [[nodiscard]] bool empty() const { return unopened_.empty(); }
  [[nodiscard]] const std::map<BlockIndex, std::uint32_t>& stored() const { return stored_; }
  /// The sum of the counts in stored().
  [[nodiscard]] std::uint64_t symbols_stored() const { return symbols_stored_; }
  [[nodiscard]] bool withholds_any() const { return !withheld_.empty(); }
  [[nodiscard]] bool has_horizon() const { return horizon_ < horizon_end_; }

  /// Changes whenever a pick that failed might now succeed with the same offer.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

 private:
  /// Picks among the blocks whose bits are set in `candidates`, which gives a word of a BlockSet by its
  /// index.
  template <typename Words>
  [[nodiscard]] std::optional<BlockIndex> pick_among(Words candidates, bool in_order, Random& random) const;
  [[nodiscard]] bool is_held_back(BlockIndex block) const {
    return (block >= horizon_ && block < horizon_end_) || withheld_.contains(block);
  }

  BlockSet unopened_;
  BlockSet taken_;
  BlockSet withheld_;
  BlockPriorities priorities_;
  std::map<BlockIndex, std::uint32_t> stored_;
  std::uint64_t symbols_stored_ = 0;
  std::vector<std::uint8_t> holders_;
  BlockIndex horizon_{};
  BlockIndex horizon_end_{};
  std::uint64_t revision_ = 1;
};

}  // namespace spate::net
