#include "net/protocol/reuse/slice_hash_client.hpp"

#include <utility>

namespace spate::net {
namespace {

/// It must allow for the answers that are ahead in the peer's queue.
constexpr Duration kLongestWaitForSliceHashes = 10s;
/// So that all the awaited answers can arrive in that time on a slow path.
constexpr std::size_t kMostSlicesAwaited = 32768 / kSliceHashSize;
constexpr Duration kSliceHashTick = 200ms;

}  // namespace

void SliceHashClient::ask(std::vector<SliceQuery> queries) {
  queries_ = std::move(queries);
  answers_.assign(queries_.size(), {});
  for (std::size_t query = 0; query < queries_.size(); ++query) unsent_.push_back({query});
}

void SliceHashClient::handle_answer(const Peer& peer, const message::SliceHashes& answer) {
  const auto found = open_.find(answer.number);
  if (found == open_.end() || found->second.asked.back() != peer.key()) return;
  const std::size_t query = found->second.query;
  if (answer.hashes.size() == queries_[query].slices.size() * kSliceHashSize) {
    answers_[query] = answer.hashes;
  } else {
    unsent_.push_back(std::move(found->second));
  }
  open_.erase(found);
}

void SliceHashClient::give_up_overdue(TimePoint now) {
  std::erase_if(open_, [&](const auto& entry) {
    const Attempt& attempt = entry.second;
    const auto peer = std::ranges::find(*peers_, attempt.asked.back(), &Peer::key);
    if (peer != peers_->end()) {
      if (now < attempt.given_up_at) return false;
      (*peer)->has_ignored_slice_ask = true;
    }
    unsent_.push_back(attempt);
    return true;
  });
}

const Peer* SliceHashClient::choose_peer(const Attempt& attempt) const {
  const SliceQuery& query = queries_[attempt.query];
  const Peer* nearest = nullptr;
  for (const auto& peer : *peers_) {
    const bool may_know =
        peer->has.contains(query.block) ||
        (query.level != SliceLevel::kFine && peer->source.mirror.blocks().contains(query.block));
    if (!may_know || !peer->sender.session->has_slice_hashes() || peer->has_ignored_slice_ask ||
        !peer->is_responsive() || std::ranges::find(attempt.asked, peer->key()) != attempt.asked.end()) {
      continue;
    }
    if (nearest == nullptr || peer->sender.round_trip() < nearest->sender.round_trip()) nearest = peer.get();
  }
  return nearest;
}

TimePoint SliceHashClient::poll(TimePoint now) {
  if (queries_.empty()) return kNever;
  give_up_overdue(now);
  std::size_t awaited = 0;
  for (const auto& [number, attempt] : open_) awaited += queries_[attempt.query].slices.size();
  for (; !unsent_.empty() && awaited < kMostSlicesAwaited && open_.size() < message::AskSliceHashes::kMaxOpen;
       unsent_.pop_front()) {
    Attempt& attempt = unsent_.front();
    const Peer* const peer = choose_peer(attempt);
    if (peer == nullptr) continue;
    const SliceQuery& query = queries_[attempt.query];
    peer->sender.send(
        message::AskSliceHashes{next_number_, query.block, query.level, message::SliceRun::of(query.slices)});
    attempt.asked.push_back(peer->key());
    attempt.given_up_at = now + kLongestWaitForSliceHashes;
    awaited += query.slices.size();
    open_.emplace(next_number_++, std::move(attempt));
  }
  if (!open_.empty()) return now + kSliceHashTick;
  queries_.clear();
  work_->push_back({*share_, work::SliceHashes{std::exchange(answers_, {})}});
  return kNever;
}

}  // namespace spate::net
