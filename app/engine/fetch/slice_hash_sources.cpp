#include "app/engine/fetch/slice_hash_sources.hpp"

#include <utility>

namespace spate::app {
namespace {

/// A web seed has no hashes of slices, so peers get this long to turn up before a search does without them.
constexpr net::Duration kHeadStartOfPeers = std::chrono::milliseconds(300);
constexpr net::Duration kWaitForBroadcast = std::chrono::milliseconds(50);

}  // namespace

SliceHashSources::SliceHashSources(net::Loop& loop, net::SwarmControl& swarm, Feeds& feeds)
    : loop_(&loop), swarm_(&swarm), feeds_(&feeds), started_(loop.now()), retry_(loop, [this] {
        ask_peers();
      }) {}

net::BlockSet SliceHashSources::offered_among(const net::BlockSet& blocks) const {
  net::BlockSet offered = swarm_->offered_among(blocks);
  return offered.empty() && !feeds_->empty() && loop_->now() - started_ >= kHeadStartOfPeers ? blocks
                                                                                             : offered;
}

bool SliceHashSources::has_peers() const {
  return std::ranges::any_of(swarm_->status(loop_->now()).peers, &net::PeerStatus::connected);
}

std::uint64_t SliceHashSources::symbols_received() const {
  net::SwarmStatus status = swarm_->status(loop_->now());
  feeds_->report(status);
  return status.symbols_received;
}

void SliceHashSources::ask(std::vector<SliceQuery> queries, OnAnswers on_answers) {
  queries_ = std::move(queries);
  on_answers_ = std::move(on_answers);
  ask_peers();
}

void SliceHashSources::ask_peers() { swarm_->ask_slice_hashes(queries_); }

void SliceHashSources::handle_answers(const std::vector<Bytes>& answers) {
  if (!on_answers_) return;
  std::vector<Bytes> all = answers;
  const bool have_peers_answered = !std::ranges::all_of(answers, &Bytes::empty);
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (!all[index].empty()) continue;
    std::optional<Bytes> heard = feeds_->slice_hashes(queries_[index]);
    if (heard) all[index] = std::move(*heard);
    // A broadcast may be silent, so it is not waited for if a peer has the block.
    const auto block = to_number(queries_[index].block);
    if (!heard && !have_peers_answered &&
        swarm_->offered_among(net::BlockSet::range(block, block + 1)).empty())
      return retry_.start(kWaitForBroadcast);
  }
  std::exchange(on_answers_, nullptr)(std::move(all));
}

void SliceHashSources::cancel() {
  on_answers_ = nullptr;
  retry_.stop();
}

}  // namespace spate::app
