#include "net/protocol/download/orphans.hpp"

#include "net/protocol/download/coverage.hpp"

namespace spate::net {
namespace {

/// How long a block is an orphan before anything is done. It is also the least time between offers, so that a
/// growing buffer is not announced in many small messages.
constexpr Duration kOrphanGrace = 500ms;

/// Offers are repeated this often, for peers that have joined since, and for those that dropped an offered
/// symbol because they expected it from another source that then failed.
constexpr Duration kOfferPeriod = 5s;

/// A source outside the swarm that has not asked for work in this long is taken to be gone.
constexpr Duration kOutsideSourceTimeout = 5s;

// The gap between these keeps blocks from being parked and loaded over and over.
constexpr double kPressureToPark = 0.75;
constexpr double kPressureToLoad = 0.5;

void offer(TimePoint now, const PeerList& peers, OpenBlock& block) {
  if (block.buffer.size() == block.offered && now - *block.orphaned_at < kOfferPeriod) return;
  block.offered = block.buffer.size();
  block.orphaned_at = now;
  const std::vector<Esi> esis = block.buffer.esis();
  for (auto first = esis.begin(); first != esis.end();) {
    const auto end = std::lower_bound(first, esis.end(), *first + message::EsiRun::kMaxBitmapCount);
    const message::Partial partial{block.index, message::EsiRun::of({first, end})};
    for (const auto& peer : peers) {
      if (peer->is_proven()) peer->sender.send(partial);
    }
    first = end;
  }
}

bool can_be_pooled(const PeerList& peers, BlockIndex block) {
  return is_expecting(peers, block) ||
         std::ranges::any_of(peers, [&](const auto& peer) { return peer->source.offered.has(block); });
}

void park(const PeerList& peers, OpenBlocks& blocks, Picker& picker, OpenBlock& block) {
  for (const auto& peer : peers) {
    if (!peer->source.mirror.has_more(block.index, block.buffer.size()))
      peer->source.mirror.spend(block.index);
    peer->source.forget(block.index);
    if (block.offered > 0 && peer->is_proven()) peer->sender.send(message::Lack{block.index});
  }
  const BlockIndex index = block.index;
  KnownSlices reused = block.reused() > 0 ? block.take_reused_slices() : KnownSlices();
  picker.add(index, block.buffer.size());
  blocks.close(index);
  if (reused.symbols() > 0) blocks.reuse(index, std::move(reused));
}

}  // namespace

bool can_be_finished(const PeerList& peers, const OpenBlock& block) {
  // Symbols from a mirror that is still connected are left out here, because can_supply counts that mirror's
  // whole part.
  std::uint32_t from_others = block.buffer.size() + block.reused();
  for (const auto& peer : peers) {
    if (peer->is_responsive() && peer->source.mirror.blocks().contains(block.index))
      from_others -= block.buffer.size_from({peer->key()});
  }
  return can_supply(peers, block.index, block.k, block.k - std::min(block.k, from_others));
}

void review_orphans(TimePoint now, bool is_starved, const PeerList& peers, OpenBlocks& blocks,
                    Picker& picker) {
  for (OpenBlock* block : std::vector(blocks.all())) {
    const bool is_assignable = !block->assignments.empty() ||
                               (block->assignable_at && now - *block->assignable_at < kOutsideSourceTimeout);
    if (block->state != OpenBlock::State::kCollecting || is_assignable || can_be_finished(peers, *block)) {
      block->orphaned_at.reset();
    } else if (!block->orphaned_at) {
      block->orphaned_at = now;
    } else if (now - *block->orphaned_at < kOrphanGrace) {
      continue;
    } else if (blocks.pressure() > kPressureToPark && block->buffer.is_saved() &&
               !(is_starved && can_be_pooled(peers, block->index))) {
      park(peers, blocks, picker, *block);
    } else if (is_starved) {
      offer(now, peers, *block);
    }
  }
  while (blocks.pressure() < kPressureToLoad && !picker.stored().empty()) {
    if (blocks.open(picker.stored().begin()->first) == nullptr) break;
  }
}

}  // namespace spate::net
