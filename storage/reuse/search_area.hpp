// Ranges of old files, joined end to end, in which slices are looked for by their rolling hashes.
#pragma once

#include "storage/reuse/recipe.hpp"

namespace spate::storage {

/// A match may run from one range into the next, as a slice of a pack runs from one file into the next.
class SearchArea {
 public:
  struct Wanted {
    std::uint64_t hash = 0;
    Recipe* recipe = nullptr;
    std::uint64_t offset = 0;  ///< Of the slice, in its block.
  };

  explicit SearchArea(const OldFiles& files) : files_(&files) {}

  /// A range that `is_used` is known to be in its place already. Only its ends are searched.
  void append(const OldRange& range, bool is_used = false);

  /// Adds each slice that it finds to its recipe. It passes over what earlier searches matched. Once anything
  /// has matched, it also passes over what is more than `reach` bytes away from that.
  void find(SliceLevel level, std::vector<Wanted> wanted, std::uint64_t reach, const std::stop_token& stop);

 private:
  class WantedSet;

  /// Calls `visit` with each part of an interval that lies in one range, and its offset in the interval.
  template <typename Visit>
  void for_each_range(Interval interval, Visit visit) const;
  [[nodiscard]] std::vector<Interval> unused(std::uint64_t overlap, std::uint64_t reach);
  void scan(Interval interval, SliceLevel level, WantedSet& wanted, const std::stop_token& stop);
  void note_match(Interval match, std::span<const Wanted> slices);

  const OldFiles* files_;
  std::map<std::uint64_t, OldRange> ranges_;  ///< By their offsets in the area.
  std::uint64_t size_ = 0;
  std::vector<Interval> used_;
};

}  // namespace spate::storage
