#include "net/protocol/download/picker.hpp"

#include <utility>

namespace spate::net {
namespace {

/// How many blocks are compared, from a random start. The rarest of these is nearly as good as the rarest of
/// millions.
constexpr std::uint32_t kCandidates = 512;

}  // namespace

void Picker::add(BlockIndex block, std::uint32_t stored) {
  unopened_.insert(block);
  if (stored > 0) {
    symbols_stored_ -= std::exchange(stored_[block], stored);
    symbols_stored_ += stored;
  }
  ++revision_;
}

void Picker::remove(BlockIndex block) {
  unopened_.erase(block);
  if (const auto entry = stored_.extract(block)) symbols_stored_ -= entry.mapped();
}

void Picker::set_horizon(BlockIndex horizon, BlockIndex end) {
  horizon_ = horizon;
  horizon_end_ = end;
  ++revision_;
}

void Picker::withhold(BlockSet blocks) {
  withheld_ = std::move(blocks);
  ++revision_;
}

void Picker::add_holder(BlockIndex block) {
  if (to_number(block) >= holders_.size()) holders_.resize(to_number(block) + 1);
  ++holders_[to_number(block)];
}

std::uint32_t Picker::holders(BlockIndex block) const {
  return to_number(block) < holders_.size() ? holders_[to_number(block)] : 0;
}

bool Picker::wants_any(const BlockSet& offered) const {
  for (std::size_t index = 0; index < unopened_.word_count(); ++index) {
    if ((unopened_.word(index) & offered.word(index)) != 0) return true;
  }
  return false;
}

std::optional<BlockIndex> Picker::pick_any(const BlockSet& skip, bool in_order, Random& random) const {
  if (skip.empty()) return pick(unopened_, in_order, random);
  BlockSet offered = unopened_;
  skip.for_each([&](BlockIndex block) { offered.erase(block); });
  return pick(offered, in_order, random);
}

template <typename Words>
std::optional<BlockIndex> Picker::pick_among(Words candidates, bool in_order, Random& random) const {
  const std::size_t words = unopened_.word_count();
  if (words == 0) return std::nullopt;

  std::vector<BlockIndex> rarest;
  std::uint32_t seen = 0;
  const std::size_t start = in_order ? 0 : random.below(words);
  for (std::size_t step = 0; step < words && seen < (in_order ? 1 : kCandidates); ++step) {
    const std::size_t index = (start + step) % words;
    const std::uint64_t bits = unopened_.word(index) & ~withheld_.word(index) & candidates(index);
    BlockSet::for_each_in_word(index, bits, [&](BlockIndex block) {
      if (is_held_back(block) || (++seen > 1 && in_order)) return;
      if (!rarest.empty() && copies(block) < copies(rarest.front())) rarest.clear();
      if (rarest.empty() || copies(block) == copies(rarest.front())) rarest.push_back(block);
    });
  }
  // Ties are broken at random, or every receiver would ask for the same block.
  if (rarest.empty()) return std::nullopt;
  return rarest[random.below(rarest.size())];
}

std::optional<BlockIndex> Picker::pick(const BlockSet& offered, bool in_order, Random& random) const {
  for (const auto& [block, symbols] : stored_) {
    if (!is_held_back(block) && offered.contains(block)) return block;
  }
  if (offered.empty()) return std::nullopt;
  for (const BlockSet* const first : {&priorities_.urgent, &priorities_.high}) {
    if (first->empty()) continue;
    const auto words = [&](std::size_t index) { return offered.word(index) & first->word(index); };
    if (const auto block = pick_among(words, in_order || first == &priorities_.urgent, random)) return block;
  }
  if (!priorities_.low.empty()) {
    const auto words = [&](std::size_t index) { return offered.word(index) & ~priorities_.low.word(index); };
    if (const auto block = pick_among(words, in_order, random)) return block;
  }
  return pick_among([&](std::size_t index) { return offered.word(index); }, in_order, random);
}

}  // namespace spate::net
