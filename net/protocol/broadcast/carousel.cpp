#include "net/protocol/broadcast/carousel.hpp"

#include <cmath>

namespace spate::net::broadcast {
namespace {

/// A receiver that lacks one symbol waits a whole pass for it, so short visits are best. But every pass reads
/// and encodes the whole share, and a fast broadcast must make do with fewer.
constexpr double kShortestVisit = Carousel::kRoundsPerCopy / 16.0;
constexpr double kLongestPlannedVisit = Carousel::kRoundsPerCopy / 8.0;
constexpr double kSymbolsReadPerSecond = 400'000;
/// Past this it is better to wait for the disk than to go on with one batch.
constexpr std::uint64_t kLongestVisit = Carousel::kRoundsPerCopy / 2;

/// An encoder costs something however small its block.
constexpr std::size_t kLeastBlockCost = std::size_t{128} << 10U;

}  // namespace

std::uint32_t Carousel::ration(std::uint32_t source_symbols) {
  // At 20% loss, this puts the unluckiest of a thousand blocks equally far behind whatever their size.
  return source_symbols + static_cast<std::uint32_t>(1.5 * std::sqrt(source_symbols)) + 4;
}

Carousel::Carousel(Plan plan) : plan_(std::move(plan)) {
  for (std::uint32_t block = plan_.first; block < plan_.end; ++block) {
    total_ration_ += ration_of(BlockIndex{block});
  }
  keeps_all_ = total_cost(kLeastBlockCost) <= plan_.memory;
  const double affordable =
      keeps_all_ ? 0 : kRoundsPerCopy * plan_.packets_per_second / kSymbolsReadPerSecond;
  rounds_per_visit_ =
      static_cast<std::uint32_t>(std::clamp(affordable, kShortestVisit, kLongestPlannedVisit));
  goal_ = rounds_per_visit_;
  cut_batches();
  for (std::size_t index = 0; index < std::min<std::size_t>(2, batches_.size()); ++index)
    want(batches_[index]);
}

std::uint32_t Carousel::ration_of(BlockIndex block) const {
  return ration(plan_.lacking_of ? plan_.lacking_of(block) : symbols_in(plan_.size_of(block)));
}

std::size_t Carousel::cost_of(std::uint32_t block, std::size_t least) const {
  return std::max(plan_.size_of(BlockIndex{block}), least);
}

std::uint64_t Carousel::total_cost(std::size_t least) const {
  std::uint64_t total = 0;
  for (std::uint32_t block = plan_.first; block < plan_.end; ++block) total += cost_of(block, least);
  return total;
}

void Carousel::cut_batches() {
  const std::size_t room = keeps_all_ ? plan_.memory : plan_.memory / 2;
  const std::size_t least = std::max(kLeastBlockCost, room / plan_.most_blocks_in_batch);
  const std::uint64_t total = total_cost(least);
  if (total == 0) return;
  // Equal parts, since a short last batch would be hit harder by bursts, and leave no time to read the next.
  const std::uint64_t count = (total + room - 1) / room;
  const std::uint64_t part = (total + count - 1) / count;
  std::uint64_t before = 0;
  for (std::uint32_t block = plan_.first; block < plan_.end; ++block) {
    if (before >= batches_.size() * part) batches_.push_back({block});
    batches_.back().end = block + 1;
    before += cost_of(block, least);
  }
}

void Carousel::want(const Batch& batch) {
  for (std::uint32_t block = batch.first; block < batch.end; ++block) {
    if (!held_.contains(BlockIndex{block})) missing_.push_back(BlockIndex{block});
  }
}

std::optional<BlockIndex> Carousel::wanted() const {
  return missing_.empty() ? std::nullopt : std::optional(missing_.front());
}

void Carousel::put(std::shared_ptr<const ServedBlock> content) {
  held_[missing_.front()] = std::move(content);
  missing_.pop_front();
}

void Carousel::retry() {
  if (!missing_.empty()) return;
  for (const auto& [block, content] : held_) {
    if (!content) missing_.push_back(block);
  }
}

std::optional<Carousel::Slot> Carousel::next(Random& random) {
  while (round_.empty()) {
    if (!choose_batch()) return std::nullopt;
    deal_round(random);
  }
  Slot slot = round_.back();
  round_.pop_back();
  slot.content = held_.at(slot.block).get();
  return slot;
}

bool Carousel::choose_batch() {
  const Batch& batch = batches_[present_];
  if (!held_.contains(BlockIndex{batch.end - 1})) return false;
  if (batch.rounds < goal_) return true;
  if (!missing_.empty()) return batch.rounds - visit_began_ < kLongestVisit;
  begin_next_visit();
  return true;
}

void Carousel::begin_next_visit() {
  const Batch& last = batches_[present_];
  goal_ = last.rounds;
  if (!keeps_all_ && batches_.size() > 2) {
    held_.erase(held_.lower_bound(BlockIndex{last.first}), held_.lower_bound(BlockIndex{last.end}));
  }
  present_ = (present_ + 1) % batches_.size();
  if (present_ == 0) goal_ += rounds_per_visit_;
  visit_began_ = batches_[present_].rounds;
  want(batches_[(present_ + 1) % batches_.size()]);
}

void Carousel::deal_round(Random& random) {
  Batch& batch = batches_[present_];
  for (std::uint32_t number = batch.first; number < batch.end; ++number) {
    const BlockIndex block{number};
    const std::uint32_t k = symbols_in(plan_.size_of(block));
    const std::uint32_t due = ration_of(block);
    // The offset keeps blocks of one size from rounding up in the same round.
    const std::uint64_t had = due * batch.rounds + (number * 97) % kRoundsPerCopy;
    for (std::uint64_t serial = had / kRoundsPerCopy; serial < (had + due) / kRoundsPerCopy; ++serial) {
      round_.push_back({block, k, serial});
      std::swap(round_.back(), round_[random.below(round_.size())]);
    }
  }
  ++batch.rounds;
}

}  // namespace spate::net::broadcast
