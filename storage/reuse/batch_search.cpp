#include "storage/reuse/batch_search.hpp"

#include "storage/manifest/format.hpp"

namespace spate::storage {
namespace {

constexpr std::uint64_t kBytesSampled = std::uint64_t{32} << 10U;

// How far from the guessed places a large file's bytes are looked for. The margin grows with what is missing,
// so the time that a search takes grows linearly.
constexpr std::uint64_t kLeastSampleMargin = std::uint64_t{32} << 10U;
constexpr std::uint64_t kFileSizePerSampleMargin = 1024;
constexpr std::uint64_t kLeastMargin = std::uint64_t{1} << 20U;
constexpr std::uint64_t kMostMargin = BatchSearch::kBatchSize;
constexpr std::uint64_t kLeastReach = kMinBlockSize;

/// The middle of a longer gap is probably new bytes, so fine slices are asked for only at its ends.
constexpr std::uint64_t kLongestFineGap = 16 * kSymbolSize;
constexpr std::uint64_t kFineGapEnd = kSymbolSize;

/// Adds the slices that overlap `gap`, or for the coarse level only those that lie inside it.
void add_slices(std::vector<SliceQuery>& queries, BlockIndex block, std::size_t block_size, SliceLevel level,
                Interval gap) {
  const std::size_t size = slice_size(level);
  const bool only_inside = level == SliceLevel::kCoarse;
  const std::uint64_t end =
      std::min<std::uint64_t>(block_size, gap.end + (only_inside ? 0 : size - 1)) / size;
  for (std::uint64_t number = (gap.begin + (only_inside ? size - 1 : 0)) / size; number < end; ++number) {
    const SliceIndex slice{static_cast<std::uint32_t>(number)};
    const bool is_same_block = !queries.empty() && queries.back().block == block;
    if (is_same_block && queries.back().slices.back() >= slice) continue;
    if (!is_same_block || queries.back().slices.size() == SliceQuery::kMaxSlices ||
        number - to_number(queries.back().slices.front()) >= SliceQuery::kMaxSpan) {
      queries.push_back({block, level});
    }
    queries.back().slices.push_back(slice);
  }
}

void append_joined(SearchArea& area, OldFileId file, std::vector<Interval> intervals) {
  std::ranges::sort(intervals, {}, &Interval::begin);
  std::uint64_t done = 0;
  for (const Interval interval : intervals) {
    const std::uint64_t begin = std::max(done, interval.begin);
    done = std::max(begin, interval.end);
    area.append({file, begin, done - begin});
  }
}

}  // namespace

std::vector<SliceQuery> BatchSearch::advance(std::span<const Bytes> answers, const OnWhole& on_whole,
                                             const std::stop_token& stop) {
  if (queries_.empty()) {
    find_exact(on_whole, stop);
    plan_area();
    const bool has_found_any = bytes_found_ > 0 || std::ranges::any_of(recipes_, [](const auto& entry) {
                                 return entry.second.bytes_found() >= kBytesSampled;
                               });
    if (depth_ == Depth::kFull) levels_left_.assign(kSliceLevels.rbegin(), kSliceLevels.rend());
    if (depth_ == Depth::kSample && !has_found_any) levels_left_ = {SliceLevel::kMedium};
  } else {
    find_slices(answers, stop);
  }
  for (queries_.clear(); queries_.empty() && !levels_left_.empty(); levels_left_.pop_back())
    queries_ = queries_at(levels_left_.back());
  if (queries_.empty()) finish(on_whole, stop);
  return queries_;
}

void BatchSearch::find_exact(const OnWhole& on_whole, const std::stop_token& stop) {
  Bytes bytes;
  for (const BlockIndex block : blocks_) {
    if (stop.stop_requested()) return;
    Recipe recipe = matcher_->find(block, bytes);
    const Manifest& manifest = matcher_->manifest();
    const bool is_pack = is_packed(manifest.entry(manifest.extents(block).front().entry).size);
    // A fingerprint is only half a hash, and a hostile manifest need not agree with itself.
    if (recipe.bytes_found() == bytes.size() && (!is_pack || sha256(bytes) == manifest.block_hash(block))) {
      bytes_found_ += bytes.size();
      on_whole(block, bytes);
    } else {
      recipes_[block] = std::move(recipe);
    }
  }
}

void BatchSearch::plan_area() {
  const Manifest& manifest = matcher_->manifest();
  std::map<EntryIndex, std::vector<Interval>> missing;  // by large file, as offsets in it
  for (const auto& [block, recipe] : recipes_) {
    const Extent extent = manifest.extents(block).front();
    if (is_packed(manifest.entry(extent.entry).size)) {
      add_pack_to_area(block, recipe);
      continue;
    }
    for (const Interval gap : gaps_of(block, recipe))
      missing[extent.entry].push_back({extent.file_offset + gap.begin, extent.file_offset + gap.end});
  }

  std::map<OldFileId, std::vector<Interval>> windows;
  for (const auto& [entry, gaps] : missing) {
    std::uint64_t margin = 0;
    for (const Interval gap : gaps) margin += gap.size();
    margin = depth_ == Depth::kFull ? std::clamp(margin, kLeastMargin, kMostMargin)
                                    : std::clamp(manifest.entry(entry).size / kFileSizePerSampleMargin,
                                                 kLeastSampleMargin, kLeastMargin);
    for (const Alignment& alignment : matcher_->alignments(entry)) {
      const auto place_of = [&](std::uint64_t offset) {
        const auto size = static_cast<std::int64_t>(matcher_->files()->size(alignment.file));
        return static_cast<std::uint64_t>(
            std::clamp<std::int64_t>(static_cast<std::int64_t>(offset) + alignment.shift, 0, size));
      };
      for (const Interval gap : gaps)
        windows[alignment.file].push_back({place_of(gap.begin - margin), place_of(gap.end + margin)});
    }
  }
  for (auto& [file, intervals] : windows) append_joined(area_, file, std::move(intervals));
}

// The old files are joined as the new ones are, so that a slice that spans two files can match too.
void BatchSearch::add_pack_to_area(BlockIndex pack, const Recipe& recipe) {
  const OldFiles& files = *matcher_->files();
  const std::vector<Interval> gaps = gaps_of(pack, recipe);
  if (gaps.empty()) return;
  const auto whole = [&](OldFileId file) {
    return OldRange{file, 0, std::min(files.size(file), kLeastMargin)};
  };
  std::vector<OldFileId> others;
  for (const Extent& extent : matcher_->manifest().extents(pack)) {
    if (const auto found = recipe.parts().find(extent.block_offset); found != recipe.parts().end()) {
      area_.append(found->second, true);
    } else if (const auto similar = files.similar_to(extent.entry);
               !similar.empty() && extent.block_offset < gaps.back().end) {
      area_.append(whole(similar.front()));
      others.insert(others.end(), similar.begin() + 1, similar.end());
    }
  }
  for (const OldFileId file : others) area_.append(whole(file));
}

std::vector<Interval> BatchSearch::gaps_of(BlockIndex block, const Recipe& recipe) const {
  std::vector<Interval> gaps;
  std::uint64_t room = depth_ == Depth::kSample ? kBytesSampled : kMaxBlockSize;
  for (const Extent& extent : matcher_->manifest().extents(block)) {
    if (matcher_->files()->similar_to(extent.entry).empty()) continue;
    for (Interval gap : recipe.gaps_in({extent.block_offset, extent.block_offset + extent.size})) {
      if (room == 0) return gaps;
      gap.end = gap.begin + std::min(gap.size(), room);
      room -= gap.size();
      gaps.push_back(gap);
    }
  }
  return gaps;
}

std::vector<SliceQuery> BatchSearch::queries_at(SliceLevel level) const {
  std::vector<SliceQuery> queries;
  for (const auto& [block, recipe] : recipes_) {
    const std::size_t size = matcher_->manifest().block_size(block);
    for (const Interval gap : gaps_of(block, recipe)) {
      if (level != SliceLevel::kFine || gap.size() <= kLongestFineGap) {
        add_slices(queries, block, size, level, gap);
      } else if (recipe.bytes_found() > 0) {
        add_slices(queries, block, size, level, {gap.begin, gap.begin + kFineGapEnd});
        add_slices(queries, block, size, level, {gap.end - kFineGapEnd, gap.end});
      }
    }
  }
  return queries;
}

void BatchSearch::find_slices(std::span<const Bytes> answers, const std::stop_token& stop) {
  const SliceLevel level = queries_.front().level;
  std::vector<SearchArea::Wanted> wanted;
  for (std::size_t index = 0; index < queries_.size(); ++index) {
    const SliceQuery& query = queries_[index];
    if (answers[index].size() != query.slices.size() * kSliceHashSize) continue;
    ByteReader hashes(answers[index]);
    for (const SliceIndex slice : query.slices)
      wanted.push_back(
          {hashes.fixed(kSliceHashSize), &recipes_.at(query.block), to_number(slice) * slice_size(level)});
  }
  const std::uint64_t reach =
      level == SliceLevel::kCoarse || depth_ == Depth::kSample
          ? kMaxShareSize
          : std::max<std::uint64_t>(kLeastReach, 2 * wanted.size() * slice_size(level));
  area_.find(level, std::move(wanted), reach, stop);
}

void BatchSearch::finish(const OnWhole& on_whole, const std::stop_token& stop) {
  const Manifest& manifest = matcher_->manifest();
  std::erase_if(recipes_, [&](const auto& entry) {
    const auto& [block, recipe] = entry;
    if (recipe.bytes_found() == 0 || stop.stop_requested()) return true;
    bytes_found_ += recipe.bytes_found();
    const Extent extent = manifest.extents(block).front();
    if (!is_packed(manifest.entry(extent.entry).size)) {
      const auto& [offset, last] = *recipe.parts().rbegin();
      matcher_->note_alignment(
          extent.entry, {last.file, static_cast<std::int64_t>(last.offset - offset - extent.file_offset)});
    }
    const std::size_t size = manifest.block_size(block);
    if (recipe.bytes_found() < size) return false;
    const Bytes padded = recipe.read(*matcher_->files(), size);
    const ByteView bytes = ByteView(padded).first(size);
    if (sha256(bytes) == manifest.block_hash(block)) on_whole(block, bytes);
    return true;
  });
}

}  // namespace spate::storage
