#include "storage/reuse/recipe.hpp"

#include <utility>

#include "storage/os/system.hpp"

namespace spate::storage {

void OldFileReader::read(const OldRange& range, MutableBytes into) {
  if (std::exchange(open_id_, range.file) != range.file) {
    SystemResult<Descriptor> opened = open_to_read(kWorkingFolder, files_->path(range.file));
    open_ = opened ? std::move(*opened) : Descriptor();
  }
  const MutableBytes bytes = into.first(range.size);
  if (!read_exactly(open_.get(), range.offset, bytes)) std::ranges::fill(bytes, 0);
}

void Recipe::add(std::uint64_t offset, const OldRange& range) {
  for (const Interval gap : gaps_in({offset, offset + range.size})) {
    const OldRange part{range.file, range.offset + gap.begin - offset, gap.size()};
    bytes_found_ += part.size;
    if (const auto next = parts_.lower_bound(gap.begin); next != parts_.begin()) {
      auto& [start, last] = *std::prev(next);
      if (last.file == part.file && start + last.size == gap.begin &&
          last.offset + last.size == part.offset) {
        last.size += part.size;
        continue;
      }
    }
    parts_[gap.begin] = part;
  }
}

std::vector<Interval> Recipe::gaps_in(Interval within) const {
  std::vector<Interval> gaps;
  auto part = parts_.upper_bound(within.begin);
  if (part != parts_.begin()) --part;
  for (; part != parts_.end() && part->first < within.end; ++part) {
    if (part->first > within.begin) gaps.push_back({within.begin, part->first});
    within.begin = std::max(within.begin, part->first + part->second.size);
  }
  if (within.begin < within.end) gaps.push_back(within);
  return gaps;
}

KnownSlices Recipe::known_slices(std::size_t block_size) const {
  KnownSlices known(symbols_in(block_size));
  std::uint64_t begin = 0;
  for (const Interval gap : gaps_in({0, block_size})) known.add(std::exchange(begin, gap.end), gap.begin);
  known.add(begin, known.symbols() * kSymbolSize);  // the padding is known to be zeros
  return known;
}

Bytes Recipe::read(const OldFiles& files, std::size_t block_size) const {
  Bytes block(symbols_in(block_size) * kSymbolSize);
  OldFileReader reader(files);
  for (const auto& [offset, range] : parts_) reader.read(range, std::span(block).subspan(offset));
  return block;
}

}  // namespace spate::storage
