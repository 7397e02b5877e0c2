#include "net/protocol/connection/connection.hpp"

namespace spate::net {
namespace {

constexpr Duration kUnusedSessionLifetime = 15s;
constexpr Duration kRetryPeriod = 5ms;
constexpr std::uint32_t kMaxRefusals = 4096;

/// When one peer fetches several shares, they are served round-robin, this many symbols at a time.
constexpr std::uint32_t kSymbolsPerQuantum = 64;

template <typename Key>
Peer* lookup(const std::map<Key, Peer*>& peers, const Key& key) {
  const auto found = peers.find(key);
  return found == peers.end() ? nullptr : found->second;
}

}  // namespace

Connection::Connection(TimePoint now, Established established, WakeQueue<SessionId>& wakes, Random& random)
    : wakes_(&wakes),
      session_(now, std::move(established), wakes, random),
      flow_{&session_},
      load_account_{&session_},
      unused_since_(now) {}

void Connection::bind(Peer& peer, Channel theirs) {
  if (peer.their_channel) by_their_channel_.erase(*peer.their_channel);
  peer.their_channel = theirs;
  by_their_channel_[theirs] = &peer;
}

void Connection::detach(TimePoint now, const Peer& peer) {
  by_share_.erase(peer.share);
  if (peer.their_channel) by_their_channel_.erase(*peer.their_channel);
  std::erase(serving_, &peer);
  unused_since_ = now;
  session_.wake();
}

void Connection::release(TimePoint now) {
  --holds_;
  unused_since_ = now;
  session_.wake();
}

Peer* Connection::find(const SwarmId& share) const { return lookup(by_share_, share); }

Peer* Connection::find_by_their(Channel channel) const { return lookup(by_their_channel_, channel); }

Peer* Connection::find_by_our(Channel channel) const {
  const auto found =
      std::ranges::find(by_share_, channel, [](const auto& entry) { return entry.second->sender.channel; });
  return found == by_share_.end() ? nullptr : found->second;
}

void Connection::refuse(Channel theirs) {
  session_.send({theirs, message::Refuse{}});
  if (++refusals_ > kMaxRefusals) session_.close();
}

void Connection::serve(Peer& peer) {
  if (!peer.requests.is_idle() && std::ranges::find(serving_, &peer) == serving_.end())
    serving_.push_back(&peer);
}

RequestQueue::Readiness Connection::prepare(TimePoint now, BlockCache& cache) {
  if (symbols_in_quantum_ >= kSymbolsPerQuantum && !serving_.empty()) {
    symbols_in_quantum_ = 0;
    std::rotate(serving_.begin(), serving_.begin() + 1, serving_.end());
  }
  auto best = RequestQueue::Readiness::kIdle;
  for (auto peer = serving_.begin(); peer != serving_.end();) {
    const RequestQueue::Readiness readiness =
        (*peer)->requests.prepare(now, (*peer)->share, cache, load_account_);
    if (readiness == RequestQueue::Readiness::kReady) {
      std::rotate(serving_.begin(), peer, serving_.end());
      return readiness;
    }
    best = std::max(best, readiness);
    peer = readiness == RequestQueue::Readiness::kIdle ? serving_.erase(peer) : std::next(peer);
  }
  return best;
}

void Connection::load_symbols(TimePoint now, std::uint32_t most, Uplink& uplink, BlockCache& cache) {
  for (std::uint32_t loaded = 0; loaded < most; ++loaded) {
    if ((loaded > 0 && prepare(now, cache) != RequestQueue::Readiness::kReady) ||
        !uplink.take_symbol(now, flow_))
      return;
    ++symbols_in_quantum_;
    load_account_.on_symbol_sent();
    session_.load(serving_.front()->requests.take_symbol(now, scratch_));
  }
}

std::optional<Outgoing> Connection::poll_datagram(TimePoint now, MutableBytes buffer, Uplink& uplink,
                                                  BlockCache& cache) {
  if (is_unused() && now >= unused_since_ + kUnusedSessionLifetime) session_.close();

  const RequestQueue::Readiness readiness = prepare(now, cache);
  const bool has_symbol = readiness == RequestQueue::Readiness::kReady;
  if (has_symbol) load_symbols(now, session_.symbols_allowed(now, buffer.size()), uplink, cache);
  if (std::optional<Outgoing> outgoing = session_.poll_datagram(now, buffer)) return outgoing;
  if (session_.is_closed()) return std::nullopt;

  session_.sleep(has_symbol && !flow_.is_throttled);
  if (readiness == RequestQueue::Readiness::kLater) wakes_->schedule(session_.id(), now + kRetryPeriod);
  if (is_unused()) wakes_->schedule(session_.id(), unused_since_ + kUnusedSessionLifetime);
  return std::nullopt;
}

}  // namespace spate::net
