#include "net/protocol/download/download.hpp"

#include "net/protocol/download/liar_search.hpp"
#include "net/protocol/download/orphans.hpp"
#include "net/protocol/download/planner.hpp"

namespace spate::net {
namespace {

/// Planning mostly runs when symbols arrive. These timers catch what no arrival shows: a source that has
/// slowed down, and a block that has lost its last source.
constexpr Duration kBusyTick = 25ms;
constexpr Duration kIdleTick = 200ms;
constexpr Duration kAvailabilityPeriod = 1s;

}  // namespace

Download::Download(const Context& context, FetchPolicy policy)
    : context_(context),
      policy_(policy),
      blocks_(context.share, context.table, picker_, context.downlink, context.work),
      salvage_(context.table, context.peers, picker_, blocks_) {}

void Download::want(const BlockUpdate& update) {
  if (update.in_order) policy_.sequential = true;
  update.wanted.for_each([&](BlockIndex block) {
    if (!lacks(block)) picker_.add(block);
  });
  update.unwanted.for_each([&](BlockIndex block) {
    picker_.remove(block);
    blocks_.forget_reused(block);
    if (blocks_.find(block) != nullptr) close(block);
  });
  for (const auto& [block, symbols] : update.stored) {
    if (picker_.wants(block)) note_stored(block, symbols);
  }
  if (update.withheld) picker_.withhold(*update.withheld);
  for (const auto& [block, slices] : update.reused) {
    blocks_.reuse(block, slices);
    if (const auto stored = picker_.stored().find(block); stored != picker_.stored().end())
      note_stored(block, stored->second);
  }
}

void Download::set_limit(const std::optional<Bandwidth>& limit) {
  limit_.reset();
  if (limit) limit_.emplace(*limit);
}

TimePoint Download::book_stream(TimePoint now, std::size_t bytes) {
  TimePoint next_read;
  for (std::optional<ArrivalSchedule>* const limit : {&context_.downlink.limit, &limit_}) {
    if (*limit) next_read = std::max(next_read, (*limit)->book_stream(now, bytes));
  }
  return next_read;
}

void Download::note_stored(BlockIndex block, std::uint32_t symbols) {
  const std::uint32_t k = symbols_in(context_.table.size_of(block));
  picker_.add(block, std::min(symbols, k));
  if (symbols + blocks_.reused(block) >= k) ready_.insert(block);
}

void Download::open_ready_blocks() {
  while (!ready_.empty() && (!picker_.wants(*ready_.begin()) || blocks_.open(*ready_.begin()) != nullptr)) {
    ready_.erase(ready_.begin());
  }
}

bool Download::handle_symbol(TimePoint now, Peer& peer, const frame::Symbol& symbol) {
  if (context_.downlink.limit) context_.downlink.limit->on_arrival(now);
  if (limit_) limit_->on_arrival(now);
  const Lane* const lane = peer.source.accept(now, symbol);
  if (lane == nullptr) return false;
  OpenBlock& block = *blocks_.find(lane->request.block);
  if (block.is_overfull()) return false;
  const Esi esi = lane->request.first + symbol.offset;
  if (to_number(esi) < block.k) ++peer.source.totals.source_symbols;
  if (!lane->request.second_hand) last_supplied_at_ = now;
  block.buffer.add({peer.key(), lane->request.second_hand}, esi, symbol.data, lane->outstanding() + 1);
  blocks_.decode_if_ready(block);
  return true;
}

void Download::handle_decoded(TimePoint now, const DecodeResult& result) {
  OpenBlock* const block = blocks_.find(result.block);
  if (block == nullptr) return;
  if (result.outcome != DecodeResult::Outcome::kVerified) {
    block->on_failure(now, result);
    blocks_.decode_if_ready(*block);
    return;
  }
  for (const auto& peer : context_.peers) {
    peer->source.totals.verified += block->buffer.size_from({peer->key()});
  }
  close(result.block);
}

void Download::close(BlockIndex block) {
  for (const auto& peer : context_.peers) peer->source.forget(block);
  blocks_.close(block);
}

void Download::review_availability(TimePoint now) {
  next_availability_review_ = now + kAvailabilityPeriod;
  BlockSet unavailable = salvage_.unavailable();
  is_cut_off_ = !unavailable.empty();
  if (is_cut_off_) context_.work.push_back({context_.share, work::Unavailable{std::move(unavailable)}});
}

void Download::handle_loaded(BlockIndex index, const SharedRuns& runs) {
  OpenBlock* const block = blocks_.find(index);
  if (block == nullptr || block->state != OpenBlock::State::kLoading) return;
  block->on_loaded(runs);
  blocks_.decode_if_ready(*block);
}

void Download::drop_liar(const PeerKey& liar) {
  for (OpenBlock* block : blocks_.all()) {
    block->drop(liar);
    blocks_.decode_if_ready(*block);
  }
}

TimePoint Download::poll(TimePoint now) {
  if (is_done()) return kNever;
  for (const auto& peer : context_.peers) {
    peer->source.set_only_source(context_.peers.size() == 1);
    peer->source.update(now);
  }
  last_supplied_at_ = std::min(last_supplied_at_, now);

  open_ready_blocks();
  if (now >= next_orphan_review_) {
    // A mirror needs whole blocks.
    if (!policy_.is_mirror) salvage_.review();
    if (!policy_.is_mirror && now >= next_availability_review_) review_availability(now);
    review_orphans(now, starved_for(now) >= kStarvedAfter, context_.peers, blocks_, picker_);
    next_orphan_review_ = now + kIdleTick;
  }
  review_liar_searches(now, context_.peers, blocks_);
  Planner(now, {context_.peers, blocks_, picker_, context_.downlink, context_.random, context_.table, policy_,
                starved_for(now), limit_ ? &*limit_ : nullptr})
      .run();

  const bool busy = std::ranges::any_of(context_.peers, [&](const auto& peer) {
    return peer->source.outstanding() > 0 || peer->source.is_resting(now);
  });
  Duration tick = busy ? kBusyTick : kIdleTick;
  // Under a limit, a download can be waiting for a slot with nothing outstanding.
  for (const std::optional<ArrivalSchedule>* const limit : {&context_.downlink.limit, &limit_}) {
    if (*limit && !context_.peers.empty()) tick = std::min(tick, (*limit)->period());
  }
  return now + tick;
}

SharedRuns Download::offered_runs(BlockIndex index) {
  OpenBlock* const block = blocks_.find(index);
  return block != nullptr && block->offered > 0 ? block->buffer.runs() : SharedRuns{};
}

std::vector<UnsavedRun> Download::take_unsaved(bool all) {
  std::vector<UnsavedRun> unsaved;
  for (OpenBlock* block : blocks_.all()) {
    if (!all && block->rank >= aged_ranks_) break;
    if (context_.table.is_salvage(block->index)) continue;
    for (auto& run : block->buffer.take_unsaved()) unsaved.push_back({block->index, std::move(run)});
  }
  if (!blocks_.all().empty()) aged_ranks_ = blocks_.all().back()->rank + 1;
  return unsaved;
}

Stall Download::stall() const {
  bool queued = false;
  for (const auto& peer : context_.peers) {
    if (peer->source.outstanding() > 0) return Stall::kNone;
    queued = queued || peer->source.is_waiting();
  }
  if (is_cut_off_) return Stall::kBlocksMissing;
  if (queued) return Stall::kQueued;
  bool obtainable = is_done();
  for (const OpenBlock* block : blocks_.all()) {
    if (block->liar_search) return Stall::kSpoiled;
    obtainable = obtainable || block->state != OpenBlock::State::kCollecting || block->assigned() > 0 ||
                 can_be_finished(context_.peers, *block);
  }
  const auto offers_more = [&](const auto& peer) {
    // The planner may have searched this peer's blocks in vain already, and then they need no second search.
    if (peer->source.exhausted_at == picker_.revision() && !picker_.has_horizon() && !picker_.withholds_any())
      return false;
    return peer->is_responsive() &&
           (picker_.wants_any(peer->has) || picker_.wants_any(peer->source.mirror.unspent()));
  };
  return obtainable || std::ranges::any_of(context_.peers, offers_more) ? Stall::kNone
                                                                        : Stall::kBlocksMissing;
}

std::vector<BlockFill> Download::fills() const {
  std::vector<BlockFill> fills;
  for (const OpenBlock* block : blocks_.all()) {
    BlockFill& fill = fills.emplace_back(BlockFill{block->index});
    for (const auto& [sender, count] : block->buffer.senders()) fill.senders.emplace_back(sender.key, count);
  }
  for (const auto& [block, count] : picker_.stored()) fills.push_back({block, count});
  return fills;
}

std::uint64_t Download::symbols_pending() const {
  std::uint64_t symbols = picker_.symbols_stored();
  for (const OpenBlock* block : blocks_.all())
    symbols += std::min(block->buffer.size() + block->reused(), block->k);
  return symbols;
}

}  // namespace spate::net
