#include "storage/reuse/search_area.hpp"

#include <bit>

namespace spate::storage {

/// Nearly every hash that is looked up is absent, so a small bitmap answers first.
class SearchArea::WantedSet {
 public:
  explicit WantedSet(std::vector<Wanted> wanted)
      : wanted_(std::move(wanted)),
        is_taken_(wanted_.size()),
        left_(wanted_.size()),
        filter_(std::bit_ceil(std::max<std::size_t>(wanted_.size(), 1024))),
        mask_(64 * filter_.size() - 1) {
    std::ranges::sort(wanted_, {}, &Wanted::hash);
    for (const Wanted& slice : wanted_)
      filter_[bit_of(slice.hash) / 64] |= std::uint64_t{1} << (bit_of(slice.hash) % 64);
  }

  [[nodiscard]] bool empty() const { return left_ == 0; }
  [[nodiscard]] bool may_have(std::uint64_t hash) const {
    return ((filter_[bit_of(hash) / 64] >> (bit_of(hash) % 64)) & 1U) != 0 && hash != last_absent_;
  }

  /// Returns the slices with this hash, but only the first time.
  std::span<const Wanted> take(std::uint64_t hash) {
    const auto begin = std::ranges::lower_bound(wanted_, hash, {}, &Wanted::hash);
    const std::span<const Wanted> slices(
        begin, std::ranges::upper_bound(begin, wanted_.end(), hash, {}, &Wanted::hash));
    const auto first = static_cast<std::size_t>(begin - wanted_.begin());
    last_absent_ = hash;  // a run of equal bytes has the same hash at every offset
    if (slices.empty() || is_taken_[first]) return {};
    is_taken_[first] = true;
    left_ -= slices.size();
    return slices;
  }

 private:
  [[nodiscard]] std::uint64_t bit_of(std::uint64_t hash) const { return (hash >> 16U) & mask_; }

  std::vector<Wanted> wanted_;
  std::vector<bool> is_taken_;
  std::size_t left_;
  std::vector<std::uint64_t> filter_;
  std::uint64_t mask_;
  std::uint64_t last_absent_ = UINT64_MAX;
};

void SearchArea::append(const OldRange& range, bool is_used) {
  if (range.size == 0) return;
  ranges_[size_] = range;
  if (is_used) used_.push_back({size_, size_ + range.size});
  size_ += range.size;
}

template <typename Visit>
void SearchArea::for_each_range(Interval interval, Visit visit) const {
  auto next = std::prev(ranges_.upper_bound(interval.begin));
  for (std::uint64_t at = interval.begin; at < interval.end; ++next) {
    const auto& [start, range] = *next;
    const std::uint64_t size = std::min(interval.end, start + range.size) - at;
    visit(OldRange{range.file, range.offset + at - start, size}, at - interval.begin);
    at += size;
  }
}

std::vector<Interval> SearchArea::unused(std::uint64_t overlap, std::uint64_t reach) {
  if (used_.empty()) return {{0, size_}};
  std::ranges::sort(used_, {}, &Interval::begin);
  std::vector<Interval> intervals;
  const auto add = [&](std::uint64_t begin, std::uint64_t end) {
    intervals.push_back({begin - std::min(begin, overlap), std::min(size_, end + overlap)});
  };
  std::uint64_t begin = 0;
  for (const Interval used : used_) {
    if (used.begin > begin + 2 * reach) {
      if (begin > 0) add(begin, begin + reach);
      add(used.begin - reach, used.begin);
    } else if (used.begin > begin) {
      add(begin, used.begin);
    }
    begin = std::max(begin, used.end);
  }
  if (begin < size_) add(begin, std::min(size_, begin + reach));
  return intervals;
}

void SearchArea::find(SliceLevel level, std::vector<Wanted> wanted, std::uint64_t reach,
                      const std::stop_token& stop) {
  WantedSet set(std::move(wanted));
  for (const Interval interval : unused(slice_size(level) - 1, reach)) scan(interval, level, set, stop);
}

void SearchArea::scan(Interval interval, SliceLevel level, WantedSet& wanted, const std::stop_token& stop) {
  constexpr std::uint64_t kBytesPerRead = std::uint64_t{256} << 10U;
  const std::size_t width = slice_size(level);
  OldFileReader reader(*files_);
  Bytes bytes;
  while (interval.begin + width <= interval.end && !wanted.empty() && !stop.stop_requested()) {
    bytes.resize(std::min(interval.size(), kBytesPerRead));
    for_each_range({interval.begin, interval.begin + bytes.size()},
                   [&](const OldRange& range, std::uint64_t offset) {
                     reader.read(range, std::span(bytes).subspan(offset));
                   });
    std::size_t at = 0;
    while (at + width <= bytes.size()) {
      RollingHash hash(level);
      hash.reset(ByteView(bytes).subspan(at, width));
      std::span<const Wanted> slices;
      for (; at + width <= bytes.size(); ++at) {
        if (wanted.may_have(hash.value())) slices = wanted.take(hash.value());
        if (!slices.empty()) break;
        if (at + width < bytes.size()) hash.roll(bytes[at], bytes[at + width]);
      }
      if (slices.empty()) break;
      note_match({interval.begin + at, interval.begin + at + width}, slices);
      at += width;
    }
    interval.begin += at;
  }
}

void SearchArea::note_match(Interval match, std::span<const Wanted> slices) {
  if (!used_.empty() && used_.back().end == match.begin) {
    used_.back().end = match.end;
  } else {
    used_.push_back(match);
  }
  for (const Wanted& slice : slices) {
    for_each_range(match, [&](const OldRange& range, std::uint64_t offset) {
      slice.recipe->add(slice.offset + offset, range);
    });
  }
}

}  // namespace spate::storage
