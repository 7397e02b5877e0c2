#include "app/engine/fetch/feeds.hpp"

#include "app/engine/api/requests.hpp"
#include "app/engine/feeds/broadcast_feed.hpp"

namespace spate::app {

Result<> Feeds::open(std::vector<WebSeedOptions> web_seeds, const std::optional<net::Address>& group) {
  const auto notify = std::bind_front(&Context::notify, context_);
  for (WebSeedOptions& seed : web_seeds)
    feeds_.push_back(open_web_seed(context_->loop, *this, std::move(seed), notify));
  if (!group) return {};
  const net::GroupEndpoint place{*group, context_->socket.address(), context_->options.interface};
  return open_broadcast_feed(context_->loop, *this, secret_, place, notify)
      .map([&](std::unique_ptr<Feed> feed) { feeds_.push_back(std::move(feed)); });
}

void Feeds::on_wanted(std::shared_ptr<const storage::Manifest> manifest) {
  manifest_ = std::move(manifest);
  for (const auto& feed : feeds_) feed->on_wanted();
}

std::optional<std::string> Feeds::on_ban(const PeerKey& sender) {
  for (const auto& feed : feeds_) {
    if (std::optional<std::string> name = feed->on_ban(sender)) return name;
  }
  return std::nullopt;
}

std::optional<Bytes> Feeds::slice_hashes(const SliceQuery& query) {
  for (const auto& feed : feeds_) {
    if (std::optional<Bytes> hashes = feed->slice_hashes(query); hashes != Bytes()) return hashes;
  }
  return Bytes();
}

void Feeds::close() {
  closed_ = senders();
  for (net::PeerStatus& sender : closed_) {
    sender.connected = false;
    sender.down = {};
  }
  feeds_.clear();
}

std::vector<net::PeerStatus> Feeds::senders() const {
  std::vector<net::PeerStatus> all = closed_;
  for (const auto& feed : feeds_)
    std::ranges::move(feed->senders(context_->loop.now()), std::back_inserter(all));
  return all;
}

void Feeds::report(net::SwarmStatus& swarm) const {
  for (net::PeerStatus& sender : senders()) {
    swarm.symbols_received += sender.symbols_received;
    if (sender.connected && swarm.stall != net::Stall::kSpoiled) {
      swarm.stall = net::Stall::kNone;
      swarm.stalled_at.clear();
    }
    swarm.peers.push_back(std::move(sender));
  }
}

}  // namespace spate::app
