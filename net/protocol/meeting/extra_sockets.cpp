#include "net/protocol/meeting/extra_sockets.hpp"

#include <utility>

namespace spate::net {
namespace {

constexpr std::size_t kPoolSockets = 256;
constexpr Duration kSocketReviewPeriod = 1s;

}  // namespace

ExtraSockets::Group ExtraSockets::open(TimePoint now, std::size_t count) {
  const auto group = std::make_shared<std::vector<SocketId>>();
  while (group->size() < count) {
    const SocketId id = group->emplace_back(SocketId{++last_id_});
    sockets_[id] = {group};
    changes_.push_back({id, true});
  }
  next_review_ = std::min(next_review_, now + kSocketReviewPeriod);
  return group;
}

ExtraSockets::Group ExtraSockets::pool(TimePoint now) {
  Group group = pool_.lock();
  if (!group) pool_ = group = open(now, kPoolSockets);
  return group;
}

void ExtraSockets::poll(TimePoint now) {
  if (now < next_review_) return;
  std::set<SocketId> used;
  for (const auto& [id, connection] : connections_->all()) used.insert(connection->session().route().socket);
  for (auto next = sockets_.begin(); next != sockets_.end();) {
    const auto entry = next++;
    const bool is_unused = entry->second.group.expired() && !used.contains(entry->first);
    if (!std::exchange(entry->second.was_unused, is_unused) || !is_unused) continue;
    changes_.push_back({entry->first, false});
    sockets_.erase(entry);
  }
  next_review_ = sockets_.empty() ? kNever : now + kSocketReviewPeriod;
}

std::optional<SocketChange> ExtraSockets::poll_change() {
  if (changes_.empty()) return std::nullopt;
  const SocketChange change = changes_.front();
  changes_.pop_front();
  return change;
}

}  // namespace spate::net
