#include "net/protocol/broadcast/schedule.hpp"

#include <cmath>

#include "net/protocol/broadcast/slice_blocks.hpp"

namespace spate::net::broadcast {
namespace {

constexpr std::size_t kContentMemory = std::size_t{96} << 20U;
constexpr std::size_t kManifestMemory = std::size_t{16} << 20U;
constexpr std::size_t kSliceBlockMemory = std::size_t{64} << 20U;

/// The broadcast of an update leaves the rest to the whole content, for receivers with no earlier version.
constexpr double kFractionForChanges = 0.9;

/// A receiver stores a row for each block in play more than once a second. With each block at this rate, the
/// rows are not tiny.
constexpr double kLeastSymbolsPerSecond = 16;
constexpr double kLeastBlocksInBatch = 16;
constexpr double kMostBlocksInBatch = 1024;

/// Above the source symbols of any block.
constexpr std::uint32_t kFirstLaneEsi = 1U << 16U;
constexpr std::uint32_t kLaneEsiCount = codec::kEsiCount - kFirstLaneEsi;

Carousel make_carousel(Carousel::Plan plan, double packets_per_second) {
  plan.packets_per_second = packets_per_second;
  plan.most_blocks_in_batch = static_cast<std::uint32_t>(
      std::clamp(packets_per_second / kLeastSymbolsPerSecond, kLeastBlocksInBatch, kMostBlocksInBatch));
  return Carousel(std::move(plan));
}

/// How many symbols of something that a receiver needs first go with each symbol of the rest.
double odds_for(double first, double rest) {
  // Often enough that it comes before the receiver's hold is full or the rest is half over, even with loss.
  const double in_time = first / std::min(kMostEarlySymbols / 2.0, rest / 2);
  // If that costs too much bandwidth, use the square root, which minimises the bandwidth taken plus the time
  // that a receiver waits.
  const double cheapest = std::max(std::sqrt(first / rest), first / rest);
  // So that a slow broadcast shows its name soon.
  constexpr double kLeastOdds = 1.0 / 128;
  return std::max(std::min(in_time, cheapest), kLeastOdds);
}

double fraction_for(std::uint64_t first, std::uint64_t rest) {
  if (rest == 0) return 1;
  const double odds = odds_for(static_cast<double>(first), static_cast<double>(rest));
  return odds / (1 + odds);
}

}  // namespace

Schedule::Schedule(const BlockTable& blocks, BlockIndex first_content, double packets_per_second,
                   Random random, const Changes& changes)
    : random_(std::move(random)),
      // All blocks start at the same random ESI. With a separate start for each, two senders would be sure to
      // overlap in some block.
      lane_(random_.below(kLaneEsiCount)) {
  const auto add = [&](std::uint32_t first, std::uint32_t end, std::size_t memory) {
    if (first < end)
      parts_.push_back({make_carousel({first, end, blocks.size_of, memory}, packets_per_second)});
  };
  add(0, 1, kManifestMemory);
  add(1, to_number(first_content), kManifestMemory);
  if (changes) add_update(blocks, first_content, packets_per_second, *changes);
  add(to_number(first_content), blocks.count, changes ? kContentMemory / 2 : kContentMemory);

  // Those who have an earlier version do not wait for the whole content, so it does not count for them.
  std::uint64_t rest = 0;
  for (auto part = parts_.rbegin(); part != parts_.rend(); ++part) {
    const std::uint64_t ration = part->carousel.total_ration();
    if (part->fraction > 0) rest = 0;
    if (part->fraction == 0) part->fraction = fraction_for(ration, rest);
    rest += ration;
  }
}

void Schedule::add_update(const BlockTable& blocks, BlockIndex first_content, double packets_per_second,
                          const std::map<BlockIndex, std::uint32_t>& changes) {
  const auto add = [&](const std::vector<BlockIndex>& list, Carousel::Plan plan) {
    plan.end = static_cast<std::uint32_t>(list.size());
    if (!list.empty()) parts_.push_back({make_carousel(std::move(plan), packets_per_second), list});
    return !list.empty();
  };
  const std::vector<SliceBlocks::Layout> layouts = SliceBlocks(blocks, first_content).all();
  std::vector<BlockIndex> slice_blocks;
  std::ranges::transform(layouts, std::back_inserter(slice_blocks), &SliceBlocks::Layout::index);
  const auto size_of_slice_block = [layouts](BlockIndex place) { return layouts[to_number(place)].size; };
  if (!add(slice_blocks, {.size_of = size_of_slice_block, .memory = kSliceBlockMemory})) return;

  std::vector<BlockIndex> changed;
  std::vector<std::uint32_t> lacking;
  for (const auto& [block, symbols] : changes) {
    changed.push_back(block);
    lacking.push_back(symbols);
  }
  add(changed,
      {.size_of = [changed, blocks](BlockIndex place) { return blocks.size_of(changed[to_number(place)]); },
       .memory = kContentMemory,
       .lacking_of = [lacking](BlockIndex place) { return lacking[to_number(place)]; }});
  parts_.back().fraction = kFractionForChanges;
  // A changed block is in two parts, which must not send the same symbols.
  parts_.back().lane_offset = kLaneEsiCount / 2;
}

std::optional<BlockIndex> Schedule::Part::wanted() const {
  const std::optional<BlockIndex> number = carousel.wanted();
  return number ? std::optional(block_at(*number)) : std::nullopt;
}

std::optional<BlockIndex> Schedule::wanted() const {
  // The part that the next packet waits for goes first.
  if (const std::optional<BlockIndex> block = parts_[due_].wanted()) return block;
  for (const Part& part : parts_) {
    if (const std::optional<BlockIndex> block = part.wanted()) return block;
  }
  return std::nullopt;
}

void Schedule::put(BlockIndex block, const std::shared_ptr<const ServedBlock>& content) {
  for (Part& part : parts_) {
    if (part.wanted() == block) part.carousel.put(content);
  }
}

void Schedule::retry() {
  for (Part& part : parts_) part.carousel.retry();
}

std::optional<Schedule::Entry> Schedule::next() {
  Part& part = parts_[due_];
  const std::optional<Carousel::Slot> slot = part.carousel.next(random_);
  if (!slot) return std::nullopt;
  due_ = draw_part();
  const Esi esi{kFirstLaneEsi +
                static_cast<std::uint32_t>((lane_ + part.lane_offset + slot->serial) % kLaneEsiCount)};
  return Entry{{part.block_at(slot->block), esi, static_cast<std::uint16_t>(slot->source_symbols)},
               slot->content};
}

std::size_t Schedule::draw_part() {
  constexpr std::uint32_t kSteps = 1U << 24U;
  double draw = random_.below(kSteps) / double{kSteps};
  std::size_t part = 0;
  for (; part + 1 < parts_.size() && draw >= parts_[part].fraction; ++part)
    draw = (draw - parts_[part].fraction) / (1 - parts_[part].fraction);
  return part;
}

}  // namespace spate::net::broadcast
