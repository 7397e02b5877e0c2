#include "net/protocol/peer/request_queue.hpp"

#include "net/protocol/api/served_block.hpp"

namespace spate::net {
namespace {

constexpr std::size_t kBegunBlocksKept = 128;

/// A lane normally takes well under a second. One that crawls must not hold a block in memory for ever.
constexpr Duration kLongestLease = 20s;

bool is_ready(const RequestQueue::Entry& entry) {
  return entry.lease && entry.lease->block &&
         entry.lease->block->holds(entry.request.first, entry.request.count);
}

bool has_failed(const RequestQueue::Entry& entry) {
  return entry.lease->failed || (entry.lease->block && !is_ready(entry));
}

}  // namespace

bool RequestQueue::has_begun(BlockIndex block) const {
  const auto begun = std::ranges::find(begun_, block, &Begun::block);
  return begun != begun_.end() && begun->symbols_left > 0;
}

void RequestQueue::add(Entry entry) {
  auto begun = std::ranges::find(begun_, entry.request.block, &Begun::block);
  if (begun == begun_.end()) {
    if (begun_.size() == kBegunBlocksKept) begun_.pop_front();
    begun =
        begun_.insert(begun_.end(), {entry.request.block, 3 * std::int64_t{symbols_in(entry.block_size)}});
  }
  begun->symbols_left -= entry.request.count;

  const auto place = std::ranges::upper_bound(entries_, entry.request.rank, {},
                                              [](const Entry& other) { return other.request.rank; });
  entries_.insert(place, std::move(entry));
  leases_are_current_ = false;
}

void RequestQueue::stop(const message::Stop& stop) {
  for (Entry& entry : entries_) {
    if (entry.request.lane == stop.lane) entry.request.count = std::min(entry.request.count, stop.count);
  }
  leases_are_current_ = false;
}

RequestQueue::Readiness RequestQueue::prepare(TimePoint now, const SwarmId& share, BlockCache& cache,
                                              LoadBudget::Account& payer) {
  if (!leases_are_current_ || entries_.empty() || !is_ready(entries_.front()) ||
      now - entries_.front().leased_at > kLongestLease) {
    finish_lanes(now);
    lease_blocks(now, share, cache, payer);
    awaits_credit_ = !entries_.empty() && !entries_.front().lease && payer.awaited > 0;
  }
  if (entries_.empty()) return Readiness::kIdle;
  if (std::ranges::any_of(entries_, is_ready)) return has_turn(now) ? Readiness::kReady : Readiness::kLater;
  return entries_.front().lease || awaits_credit_ ? Readiness::kReading : Readiness::kLater;
}

bool RequestQueue::has_turn(TimePoint now) {
  if (pacer_ == nullptr || !pacer_->is_limited()) return true;
  if (turn_.symbols == 0) turn_ = pacer_->book(now);
  return now >= turn_.begins;
}

void RequestQueue::lease_blocks(TimePoint now, const SwarmId& share, BlockCache& cache,
                                LoadBudget::Account& payer) {
  leases_are_current_ = true;
  for (Entry& entry : entries_) {
    if (entry.lease) continue;
    const BlockCache::Key key{share, entry.request.block, entry.wants_repair()};
    entry.lease =
        cache.lease(now, {key, entry.block_size, entry.load_cost, &entry != entries_.data()}, payer);
    entry.leased_at = now;
    if (!entry.lease) return;
  }
}

void RequestQueue::finish_lanes(TimePoint now) {
  std::erase_if(entries_, [&](const Entry& entry) {
    const bool over = entry.sent >= entry.request.count ||
                      (entry.lease && (has_failed(entry) || now - entry.leased_at > kLongestLease));
    if (over) sender_.send(message::Finished{entry.request.lane, entry.sent});
    return over;
  });
}

frame::Symbol RequestQueue::take_symbol(TimePoint now, MutableBytes scratch) {
  const auto entry = std::ranges::find_if(entries_, is_ready);
  const message::Request& request = entry->request;
  frame::Symbol frame{sender_.channel, request.lane, static_cast<std::uint16_t>(entry->sent),
                      entry->lease->block->symbol(request.first + entry->sent, scratch)};

  if (turn_.symbols > 0) --turn_.symbols;
  ++symbols_sent_;
  rate_.add(now);
  sent_at_ = now;
  if (++entry->sent == request.count) {
    // The lease ends here, so that Finished can leave in the same packet as the last symbol.
    if (frame.data.data() != scratch.data()) std::ranges::copy(frame.data, scratch.begin());
    frame.data = scratch;
    finish_lanes(now);
    leases_are_current_ = false;
  }
  return frame;
}

}  // namespace spate::net
