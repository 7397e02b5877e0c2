// Finds as much as it can of some blocks in the old files: first by the manifest's hashes, and then by those
// of ever smaller slices of what is left.
#pragma once

#include <functional>

#include "storage/reuse/exact_matcher.hpp"
#include "storage/reuse/search_area.hpp"

namespace spate::storage {

/// Call advance(), and then again with the answers to the queries that it returns, until it returns none. It
/// reads files, so it is for a worker, and for one at a time.
class BatchSearch {
 public:
  /// How many bytes of blocks to give it. More would save round trips, but make false matches likelier.
  static constexpr std::uint64_t kBatchSize = std::uint64_t{32} << 20U;

  enum class Depth {
    kSample,  ///< Looks only for a few slices of each block, nearby, to learn whether a full search is worth
              ///< it.
    kFull,
  };

  /// Takes each block that has been found whole, and has passed its hash.
  using OnWhole = std::function<void(BlockIndex, ByteView)>;

  BatchSearch(std::shared_ptr<ExactMatcher> matcher, std::vector<BlockIndex> blocks, Depth depth)
      : matcher_(std::move(matcher)), blocks_(std::move(blocks)), depth_(depth), area_(*matcher_->files()) {}

  /// An answer holds the hashes of its query's slices, or is empty. A wrong one only makes a recipe wrong.
  [[nodiscard]] std::vector<SliceQuery> advance(std::span<const Bytes> answers, const OnWhole& on_whole,
                                                const std::stop_token& stop);

  [[nodiscard]] const std::vector<BlockIndex>& blocks() const { return blocks_; }
  [[nodiscard]] Depth depth() const { return depth_; }

  // These are for when it has ended.
  [[nodiscard]] std::uint64_t bytes_found() const { return bytes_found_; }
  /// For the blocks that were found in part.
  [[nodiscard]] std::map<BlockIndex, Recipe> take_recipes() { return std::move(recipes_); }

 private:
  void find_exact(const OnWhole& on_whole, const std::stop_token& stop);
  void plan_area();
  void add_pack_to_area(BlockIndex pack, const Recipe& recipe);
  /// The parts of a block that are not yet found, and whose files have similar old ones.
  [[nodiscard]] std::vector<Interval> gaps_of(BlockIndex block, const Recipe& recipe) const;
  [[nodiscard]] std::vector<SliceQuery> queries_at(SliceLevel level) const;
  void find_slices(std::span<const Bytes> answers, const std::stop_token& stop);
  void finish(const OnWhole& on_whole, const std::stop_token& stop);

  std::shared_ptr<ExactMatcher> matcher_;
  std::vector<BlockIndex> blocks_;
  Depth depth_;
  SearchArea area_;
  std::map<BlockIndex, Recipe> recipes_;
  std::vector<SliceLevel> levels_left_;  ///< The next is last.
  std::vector<SliceQuery> queries_;
  std::uint64_t bytes_found_ = 0;
};

}  // namespace spate::storage
