// The part of Download that takes symbols from outside any session: from a web server, or a broadcast.
#include "net/protocol/download/coverage.hpp"
#include "net/protocol/download/download.hpp"

namespace spate::net {
namespace {

/// Unrequested symbols may open blocks until this fraction of the memory is used. The rest is kept for blocks
/// that are ready to decode.
constexpr double kPressureForUnasked = 0.5;

double symbols_in_flight(const PeerList& peers, BlockIndex block) {
  double symbols = 0;
  for (const auto& peer : peers) {
    if (peer->source.outstanding() == 0) continue;
    for (const auto& [id, lane] : peer->source.lanes()) {
      if (lane.request.block == block) symbols += lane.outstanding() * (1 - peer->source.loss().likely());
    }
  }
  return symbols;
}

/// The source ESIs that it would be no use for `sender` to bring, in ascending order.
std::vector<Esi> unneeded_esis(const PeerKey& sender, const OpenBlock& block) {
  // During a liar search the sender may have to send every symbol, because it is proven a liar only if its
  // symbols decode alone.
  std::vector<Esi> esis = block.liar_search ? block.buffer.esis_from(sender) : block.buffer.esis();
  for (const PendingAssignment& pending : block.assignments) {
    if (block.liar_search && pending.sender != sender) continue;
    for (std::uint32_t offset = 0; offset < pending.count; ++offset) esis.push_back(pending.first + offset);
  }
  for (std::uint32_t source = 0; block.reused() > 0 && source < block.k; ++source) {
    if (block.has_reused(Esi{source})) esis.push_back(Esi{source});
  }
  std::ranges::sort(esis);
  return esis;
}

}  // namespace

Placement Download::place(TimePoint now, BlockIndex index, const SymbolRun& run, bool can_store) {
  if (!lacks(index) || context_.table.is_salvage(index)) return Placement::kDropped;
  OpenBlock* block = blocks_.find(index);
  const auto stored = picker_.stored().find(index);
  const bool has_stored = stored != picker_.stored().end();
  if (block == nullptr && !has_stored && picker_.can_pick(index) && blocks_.pressure() < kPressureForUnasked)
    block = blocks_.open(index);
  if (block == nullptr ? !can_store : block->is_overfull()) return Placement::kDropped;
  last_supplied_at_ = now;

  if (block == nullptr) {
    note_stored(index, (has_stored ? stored->second : 0) + static_cast<std::uint32_t>(run.esis.size()));
    return Placement::kToStore;
  }
  block->add_run(run);
  blocks_.decode_if_ready(*block);
  return Placement::kInMemory;
}

std::optional<Assignment> Download::assign(TimePoint now, const PeerKey& sender, std::uint32_t most,
                                           const BlockSet& skip) {
  if (!context_.table.is_whole) return std::nullopt;
  std::optional<Assignment> assignment;
  for (OpenBlock* block : blocks_.all()) {
    if (skip.contains(block->index) || context_.table.is_salvage(block->index)) continue;
    block->assignable_at = now;
    if (!assignment) assignment = assign_from(*block, sender, most);
  }
  while (!assignment) {
    const std::optional<BlockIndex> next = picker_.pick_any(
        skip, policy_.sequential || is_alone(context_.peers, context_.table), context_.random);
    OpenBlock* const opened = next && !context_.table.is_salvage(*next) ? blocks_.open(*next) : nullptr;
    if (opened == nullptr) break;
    opened->assignable_at = now;
    if (opened->state == OpenBlock::State::kLoading) break;
    assignment = assign_from(*opened, sender, most);
  }
  return assignment;
}

std::optional<Assignment> Download::assign_from(OpenBlock& block, const PeerKey& sender,
                                                std::uint32_t most) const {
  if (block.state != OpenBlock::State::kCollecting || !block.counts({sender})) return std::nullopt;
  const double missing = block.shortfall() - static_cast<double>(block.assigned()) -
                         symbols_in_flight(context_.peers, block.index);
  if (missing < 1) return std::nullopt;
  const message::EsiRun run = first_gap(Esi{}, block.k, unneeded_esis(sender, block),
                                        std::min(most, static_cast<std::uint32_t>(missing)));
  if (run.count == 0) return std::nullopt;
  block.assignments.push_back({sender, run.first, run.count});
  return Assignment{block.index, run.first, run.count};
}

void Download::release(const PeerKey& sender, const Assignment& assignment) {
  if (OpenBlock* const block = blocks_.find(assignment.block)) {
    std::erase_if(block->assignments, [&](const PendingAssignment& pending) {
      return pending.sender == sender && pending.first == assignment.first;
    });
  }
}

}  // namespace spate::net
