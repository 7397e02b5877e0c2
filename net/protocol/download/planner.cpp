#include "net/protocol/download/planner.hpp"

#include <cmath>

#include "net/protocol/download/coverage.hpp"

namespace spate::net {
namespace {

/// More symbols are requested only once a block's deficit exceeds this many standard deviations of the
/// expected loss. Asking sooner would answer each run of losses with symbols that turn out not to be needed.
constexpr double kTopUpDeviations = 1.5;
constexpr double kMarginDeviations = 2.5;
/// While memory is short, a source gets a margin only if it loses at least this many symbols of a block.
constexpr double kLossWorthAMargin = 0.1;

/// A block that waits for its losses stays open for longer, so none does once this much of the memory is
/// used.
constexpr double kMostPressureToWait = 0.5;

/// A lane may exceed the source's room by this much, to avoid a second, tiny request.
constexpr std::uint32_t kSmallestRemainder = 8;
constexpr std::uint32_t kSmallestTrim = 3;
constexpr std::uint32_t kCommon = 2;
constexpr Duration kLeastGain = 20ms;

/// After starving this long, a download also collects second-hand symbols of blocks of which it holds
/// nothing. That connects holders that are not neighbours. Any sooner, and a new crowd would waste its
/// uplinks on incomplete blocks.
constexpr Duration kLongStarvedAfter = 45s;

std::uint32_t whole(double symbols) {
  return static_cast<std::uint32_t>(std::clamp<double>(symbols, 0, kMaxLaneLength));
}

}  // namespace

double Planner::Forecast::deficit() const {
  const double missing = shortfall - likely;
  return missing > 0.5 && missing > 0.5 + kTopUpDeviations * std::sqrt(variance) ? missing : 0;
}

double Planner::Forecast::margin() const {
  return shortfall > 0 ? shortfall - feared + kMarginDeviations * std::sqrt(variance) : 0;
}

Planner::Planner(TimePoint now, const Inputs& inputs)
    : now_(now),
      in_(inputs),
      alone_(is_alone(in_.peers, in_.table)),
      can_wait_for_losses_(alone_ && !in_.picker.empty() && !in_.picker.has_horizon() &&
                           in_.blocks.pressure() < kMostPressureToWait) {
  if (in_.downlink.limit) limits_.push_back(&*in_.downlink.limit);
  if (in_.own_limit != nullptr) limits_.push_back(in_.own_limit);
  forecasts_.reserve(in_.blocks.all().size() + 1);
  // Assigned symbols count as likely to arrive but not as certain, so an otherwise idle source covers them
  // with a margin.
  for (OpenBlock* block : in_.blocks.all())
    forecasts_.push_back({block, block->shortfall(), static_cast<double>(block->assigned())});
  for (const auto& peer : in_.peers) {
    if (peer->has.size() >= in_.table.count) ++seeds_;
    if (peer->source.outstanding() == 0 && !peer->source.reorders()) continue;
    for (const auto& [id, lane] : peer->source.lanes()) {
      if (lane.outstanding() > 0) expect(*peer, lane.request, lane.outstanding());
      if (const std::uint32_t overtaken = peer->source.overtaken(now_, lane); overtaken > 0) {
        forecast_for(lane.request.rank).likely += overtaken;
      }
    }
  }
}

void Planner::trim() {
  for (const auto& peer : in_.peers) {
    if (peer->source.outstanding() == 0) continue;
    // Lanes are in the order of asking, and a block's latest lane is the last to be sent.
    const std::map<LaneId, Lane>& lanes = peer->source.lanes();
    for (auto entry = lanes.rbegin(); entry != lanes.rend(); ++entry) {
      const Lane& lane = entry->second;
      if (lane.passed > 0 || lane.outstanding() == 0 || lane.request.second_hand) continue;
      const Forecast& forecast = forecast_for(lane.request.rank);
      if (forecast.block->liar_search || !peer->has.contains(lane.request.block)) continue;
      const std::uint32_t surplus = std::min(whole(-forecast.margin()), lane.request.count);
      if (surplus < kSmallestTrim) continue;
      expect(*peer, lane.request, -static_cast<double>(surplus));
      peer->source.shorten(entry->first, lane.request.count - surplus);
    }
  }
}

void Planner::run() {
  trim();
  // The source that was asked longest ago goes first. That divides evenly whatever is scarce: memory, the
  // rate limit, or the last block.
  std::vector<Peer*> askable;
  for (const auto& peer : in_.peers) {
    peer->source.was_idle = false;
    if (may_have_something(*peer)) askable.push_back(peer.get());
  }
  std::ranges::stable_sort(askable, {}, [](const Peer* peer) { return peer->source.asked_at(); });
  for (Peer* const next : askable) {
    Peer& peer = *next;
    bool is_low = false;
    for (std::uint32_t room = peer.source.room(now_); room > 0; room = peer.source.room(now_)) {
      for (const ArrivalSchedule* limit : limits_) room = std::min(room, room_under(*limit, peer));
      if (room == 0) break;
      if (fill_deficit(peer, room)) continue;
      // Most spare symbols are wasted, so they are only for a source that would otherwise go idle.
      is_low = is_low || peer.source.is_running_low();
      peer.source.was_idle = !(is_low && add_margin(peer, room)) && !take_over(peer, room);
      if (peer.source.was_idle) break;
    }
  }
}

std::uint32_t Planner::room_under(const ArrivalSchedule& limit, const Peer& peer) const {
  const Duration round_trip = peer.sender.round_trip();
  const std::uint32_t room = limit.room(now_, round_trip);
  if (in_.peers.size() == 1 || !limit.is_nearly_reached(now_)) return room;
  // A source that is asked for more than its congestion window allows delivers late, and its symbols then
  // arrive on top of the others'. So near the limit, each source's portion grows only slowly.
  const double steady = peer.source.speed() * to_seconds(round_trip * 9 / 8 + 4 * limit.period()) + 2;
  return std::min(room, whole(steady - peer.source.outstanding()));
}

Planner::Forecast& Planner::forecast_for(std::uint32_t rank) {
  return *std::ranges::lower_bound(forecasts_, rank, {},
                                   [](const Forecast& other) { return other.block->rank; });
}

double Planner::planned_loss(const Peer& peer) const {
  return can_wait_for_losses_ ? 0 : peer.source.loss().likely();
}

void Planner::expect(const Peer& peer, const message::Request& request, double symbols) {
  Forecast& forecast = forecast_for(request.rank);
  if (!forecast.block->counts({peer.key(), request.second_hand})) return;
  const double loss = peer.source.loss().feared();
  forecast.likely += symbols * (1 - planned_loss(peer));
  forecast.feared += symbols * (1 - loss);
  forecast.variance = std::max(0.0, forecast.variance + symbols * loss * (1 - loss));
}

bool Planner::may_have_something(const Peer& peer) const {
  return (!peer.source.is_waiting() && peer.source.exhausted_at != in_.picker.revision()) ||
         (in_.starved_for >= kLongStarvedAfter && !peer.source.offered.blocks().empty()) ||
         std::ranges::any_of(forecasts_, [&](const Forecast& forecast) {
           return peer.has.contains(forecast.block->index) ||
                  peer.source.offered.has(forecast.block->index) ||
                  peer.source.mirror.blocks().contains(forecast.block->index);
         });
}

bool Planner::may_ask(const Peer& peer, const OpenBlock& block) const {
  if (block.state != OpenBlock::State::kCollecting) return false;
  const bool second_hand =
      !peer.has.contains(block.index) && !peer.source.mirror.has_more(block.index, block.buffer.size());
  // The sender of second-hand symbols has not verified them and cannot be blamed for them, so they are a last
  // resort.
  if (second_hand && (in_.starved_for < (block.buffer.size() > 0 ? kStarvedAfter : kLongStarvedAfter) ||
                      !peer.source.offered.has(block.index) || has_whole_source(in_.peers, block.index))) {
    return false;
  }
  return block.counts({peer.key(), second_hand}) && peer.source.is_open_for(block.index);
}

std::uint32_t Planner::commonness(BlockIndex block) const {
  if (in_.policy.sequential) return 0;
  const std::uint32_t holders = in_.picker.holders(block);
  return holders > std::max(seeds_, 1U) ? kCommon : in_.picker.copies(block) - holders;
}

std::optional<BlockIndex> Planner::pick_for(Peer& peer) {
  if (peer.source.is_waiting()) return std::nullopt;
  if (peer.source.exhausted_at != in_.picker.revision()) {
    // Disks are faster when written in order, and rarity matters only if there are other receivers to trade
    // with.
    if (const auto block = in_.picker.pick(peer.has, in_.policy.sequential || alone_, in_.random)) {
      return block;
    }
    if (const auto block = pick_from_mirror(peer)) return block;
    peer.source.exhausted_at = in_.picker.revision();
  }
  if (in_.starved_for < kLongStarvedAfter) return std::nullopt;
  for (const auto& [block, esis] : peer.source.offered.blocks()) {
    if (in_.picker.can_pick(block) && !has_whole_source(in_.peers, block)) return block;
  }
  return std::nullopt;
}

std::optional<BlockIndex> Planner::pick_from_mirror(Peer& peer) {
  MirrorOffer& mirror = peer.source.mirror;
  while (const std::optional<BlockIndex> block =
             in_.picker.pick(mirror.unspent(), in_.policy.sequential || alone_, in_.random)) {
    // A download takes a mirror's symbols even if they cannot complete the block, since other mirrors may
    // appear later. A node that is itself a mirror has no room for incomplete blocks.
    const std::uint32_t k = symbols_in(in_.table.size_of(*block));
    const auto stored = in_.picker.stored().find(*block);
    const std::uint32_t held = stored == in_.picker.stored().end() ? 0 : std::min(k, stored->second);
    if (!in_.policy.is_mirror || can_supply(in_.peers, *block, k, k - held)) return block;
    mirror.spend(*block);
  }
  return std::nullopt;
}

bool Planner::fill_deficit(Peer& peer, std::uint32_t room) {
  OpenBlock* chosen = nullptr;
  std::uint32_t best = kCommon + 1;
  for (const Forecast& forecast : forecasts_) {
    if (forecast.deficit() == 0 || commonness(forecast.block->index) >= best ||
        !may_ask(peer, *forecast.block)) {
      continue;
    }
    chosen = forecast.block;
    best = commonness(chosen->index);
  }
  // Open blocks come first, unless this source has something that the swarm needs more.
  if (best > 0) {
    const std::optional<BlockIndex> next = pick_for(peer);
    const bool is_wanted = next && commonness(*next) < best;
    OpenBlock* const opened = is_wanted ? in_.blocks.open(*next) : nullptr;
    lacks_memory_ = lacks_memory_ || (is_wanted && opened == nullptr);
    if (opened != nullptr) {
      forecasts_.push_back({opened, opened->shortfall()});
      // It may be waiting for its stored symbols, and then the caller should simply try again.
      if (!may_ask(peer, *opened)) return true;
      chosen = opened;
    }
  }
  if (chosen == nullptr) return false;

  const double missing = forecast_for(chosen->rank).deficit() / (1 - planned_loss(peer));
  const std::uint32_t count = whole(std::round(missing));
  ask(peer, *chosen, count <= room + kSmallestRemainder && limits_.empty() ? count : std::min(count, room));
  return true;
}

bool Planner::add_margin(Peer& peer, std::uint32_t room) {
  for (const Forecast& forecast : forecasts_) {
    if (!may_ask(peer, *forecast.block) || forecast.margin() < 1) continue;
    // A margin makes the source encode the block, and may make us decode it. When blocks wait for memory the
    // workers are the bottleneck, so that cost is worth paying only for a source that has shown loss.
    if (lacks_memory_ && peer.source.loss().likely() * forecast.block->k < kLossWorthAMargin) continue;
    ask(peer, *forecast.block, std::min(room, whole(forecast.margin() / (1 - peer.source.loss().feared()))));
    return true;
  }
  return false;
}

void Planner::list_backlogs() {
  std::vector<Backlog>& backlogs = backlogs_.emplace();
  for (const auto& peer : in_.peers) {
    if (peer->source.outstanding() == 0) continue;
    const std::size_t first = backlogs.size();
    for (const auto& [id, lane] : peer->source.lanes()) {
      if (lane.outstanding() > 0) backlogs.push_back({peer.get(), &lane});
    }
    const auto queue = std::span(backlogs).subspan(first);
    std::ranges::stable_sort(queue, {}, [](const Backlog& backlog) { return backlog.lane->request.rank; });
    double ahead = 0;
    for (Backlog& backlog : queue) {
      backlog.symbols_ahead = ahead += backlog.lane->outstanding();
      backlog.time = peer->source.time_for(now_, ahead);
    }
  }
  std::ranges::stable_sort(backlogs, std::greater(), &Backlog::time);
}

bool Planner::take_over(Peer& peer, std::uint32_t room) {
  if (!backlogs_) list_backlogs();
  const Duration free_in =
      std::max(peer.sender.round_trip(), peer.source.time_for(now_, peer.source.outstanding()));
  for (const Backlog& backlog : *backlogs_) {
    const Duration gain = backlog.time - free_in;
    if (gain < std::max(kLeastGain, free_in / 4)) break;
    Source& other = backlog.peer->source;
    const message::Request request = backlog.lane->request;
    OpenBlock& block = *forecast_for(request.rank).block;
    if (backlog.peer == &peer || request.second_hand || !may_ask(peer, block)) continue;

    // Move enough symbols for both sources to finish together, but none that the slower one will have sent
    // before the Stop reaches it.
    const double balance = to_seconds(gain) / (1 / peer.source.speed() + 1 / other.speed());
    const double unsent =
        backlog.symbols_ahead - other.speed() * to_seconds(backlog.peer->sender.round_trip());
    const std::uint32_t count =
        std::min({whole(std::round(std::min(balance, unsent))), backlog.lane->outstanding(), room});
    if (count == 0) continue;

    Peer& slower = *backlog.peer;
    const std::uint32_t moved = ask(peer, block, count);
    other.shorten(request.lane, request.count - moved);
    expect(slower, request, -static_cast<double>(moved));
    return true;
  }
  return false;
}

std::vector<Esi> Planner::known_esis(const OpenBlock& block) const {
  std::vector<Esi> known = block.buffer.esis();
  for (const auto& peer : in_.peers) {
    if (peer->source.outstanding() == 0) continue;
    for (const auto& [id, lane] : peer->source.lanes()) {
      if (lane.request.block != block.index) continue;
      for (std::uint32_t i = 0; i < lane.outstanding(); ++i) {
        known.push_back(lane.request.first + lane.passed + i);
      }
    }
  }
  std::ranges::sort(known);
  return known;
}

std::uint32_t Planner::ask(Peer& peer, OpenBlock& block, std::uint32_t count) {
  const bool is_whole = peer.has.contains(block.index);
  message::Request request{
      .block = block.index,
      .second_hand = !is_whole && !peer.source.mirror.has_more(block.index, block.buffer.size()),
      .rank = block.rank};
  if (!is_whole) {
    const message::EsiRun run =
        request.second_hand
            ? peer.source.offered.take(block.index, known_esis(block), count)
            : peer.source.mirror.take(block.index, block.k, known_esis(block), count, block.buffer.size());
    request.first = run.first;
    count = run.count;
  } else {
    // Source symbols save the decode. But they are the same for everybody, and only symbols that differ
    // can be pooled if the seed goes away.
    request.first = block.take_lane(count, alone_ && !in_.policy.repair_only, in_.random);
  }
  if (count == 0) return 0;

  request.count = count;
  peer.source.ask(now_, request);
  expect(peer, request, count);
  for (ArrivalSchedule* const limit : limits_)
    limit->book(now_, peer.sender.round_trip(), count * (1 - peer.source.loss().likely()));
  backlogs_.reset();
  return count;
}

}  // namespace spate::net
