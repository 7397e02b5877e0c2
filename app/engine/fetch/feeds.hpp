// Owns a download's feeds, which are its sources other than peers, and passes their symbols to the node.
#pragma once

#include "app/engine/base/context.hpp"
#include "app/engine/feeds/web_seed.hpp"

namespace spate::app {

class Feeds final : public FeedSink {
 public:
  /// `swarm` must last until close().
  Feeds(const Context& context, const ShareSecret& secret, net::OutsideSources& swarm)
      : context_(&context), secret_(secret), swarm_(&swarm) {}

  /// Starts a feed for each web seed, and one that listens to `group`. Fails if that cannot be joined.
  [[nodiscard]] Result<> open(std::vector<WebSeedOptions> web_seeds,
                              const std::optional<net::Address>& group);
  /// Tells the feeds that more blocks are wanted. `manifest` is null until blocks of content are.
  void on_wanted(std::shared_ptr<const storage::Manifest> manifest);
  /// Passes a ban on to the feeds. Returns the sender's name if it belongs to one of them.
  [[nodiscard]] std::optional<std::string> on_ban(const PeerKey& sender);
  [[nodiscard]] bool empty() const { return feeds_.empty(); }
  /// As Feed::slice_hashes(), from any feed.
  [[nodiscard]] std::optional<Bytes> slice_hashes(const SliceQuery& query);
  /// Ends the feeds. report() still includes their totals afterwards.
  void close();
  /// Adds the feeds' senders and symbol counts to a swarm's status.
  void report(net::SwarmStatus& swarm) const;

  [[nodiscard]] std::shared_ptr<const storage::Manifest> manifest() const override { return manifest_; }
  [[nodiscard]] bool lacks(BlockIndex block) const override { return swarm_->lacks(block); }
  [[nodiscard]] bool is_banned(const PeerKey& sender) const override { return swarm_->is_banned(sender); }
  bool deliver(BlockIndex block, SymbolRun run) override {
    return swarm_->place(context_->loop.now(), block, std::move(run)) != net::Placement::kDropped;
  }
  [[nodiscard]] std::optional<net::Assignment> assign(const PeerKey& sender, std::uint32_t most,
                                                      const net::BlockSet& skip) override {
    return swarm_->assign(context_->loop.now(), sender, most, skip);
  }
  void release(const PeerKey& sender, const net::Assignment& assignment) override {
    swarm_->release(sender, assignment);
  }
  [[nodiscard]] net::TimePoint book(std::size_t bytes) override {
    return swarm_->book(context_->loop.now(), bytes);
  }

 private:
  [[nodiscard]] std::vector<net::PeerStatus> senders() const;

  const Context* context_;
  ShareSecret secret_;
  net::OutsideSources* swarm_;
  std::shared_ptr<const storage::Manifest> manifest_;
  std::vector<net::PeerStatus> closed_;
  std::vector<std::unique_ptr<Feed>> feeds_;
};

}  // namespace spate::app
