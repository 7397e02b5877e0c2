#include "app/daemon/shares/download_queue.hpp"

#include <algorithm>

namespace spate::app {
namespace {

std::uint64_t rank_of(ShareKey key, const ShareRecord& record) {
  return record.rank.value_or(static_cast<std::uint64_t>(key));
}

}  // namespace

std::vector<Share*> in_queue_order(std::vector<Share*> shares) {
  std::erase_if(shares, [](const Share* share) { return !share->is_in_queue(); });
  std::ranges::sort(shares, {}, [](const Share* share) {
    return std::pair(rank_of(share->key(), share->record()), share->key());
  });
  return shares;
}

std::vector<Share*> give_turns(std::span<Share* const> queue, std::optional<std::size_t> limit) {
  std::vector<Share*> changed;
  std::size_t active = 0;
  for (std::size_t position = 0; position < queue.size(); ++position) {
    Share& share = *queue[position];
    // One that is giving its files their names needs no network, and must not be interrupted.
    const bool is_exempt = share.idle() >= kQueuePatience || share.status().phase == SharePhase::kFinishing;
    const bool has_turn = !limit || is_exempt || (share.wants_to_run() && active++ < *limit);
    if (share.set_place_in_queue(position, has_turn)) changed.push_back(&share);
  }
  return changed;
}

std::vector<std::pair<Share*, std::uint64_t>> reorder(std::span<Share* const> queue, Share& share,
                                                      std::size_t position) {
  // An earlier reordering may still be on its way to the catalog, and this one must build on it.
  std::vector<std::pair<std::uint64_t, Share*>> ranked;
  for (Share* const each : queue) ranked.emplace_back(rank_of(each->key(), each->record_to_store()), each);
  std::ranges::stable_sort(ranked, {}, [](const auto& each) { return each.first; });

  std::vector<Share*> order;
  for (const auto& [rank, each] : ranked) {
    if (each != &share) order.push_back(each);
  }
  order.insert(order.begin() + static_cast<std::ptrdiff_t>(std::min(position, order.size())), &share);

  std::vector<std::pair<Share*, std::uint64_t>> ranks;
  for (std::size_t index = 0; index < ranked.size(); ++index) {
    if (order[index] != ranked[index].second) ranks.emplace_back(order[index], ranked[index].first);
  }
  return ranks;
}

}  // namespace spate::app
