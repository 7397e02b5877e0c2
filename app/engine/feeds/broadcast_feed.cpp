#include "app/engine/feeds/broadcast_feed.hpp"

#include <fmt/core.h>

#include <deque>
#include <utility>

#include "app/engine/serve/block_server.hpp"
#include "net/io/timer.hpp"
#include "net/protocol/broadcast/packet_filter.hpp"
#include "net/protocol/broadcast/run_collector.hpp"
#include "net/protocol/broadcast/schedule.hpp"
#include "net/protocol/broadcast/slice_blocks.hpp"

namespace spate::app {
namespace {

using net::broadcast::PacketFilter;

/// How often collected symbols are passed on. It leaves the journal time to commit a symbol within a second
/// of its arrival.
constexpr net::Duration kCollectionPeriod = std::chrono::milliseconds(650);
constexpr net::Duration kSilenceBeforeRejoin = std::chrono::seconds(2);
constexpr std::size_t kPacketsReadPerTurn = 1024;

std::string broadcaster_name(const net::Address& address) { return "broadcast from " + address.to_string(); }

class BroadcastFeed final : public Feed {
 public:
  BroadcastFeed(net::Loop& loop, FeedSink& sink, const ShareSecret& secret, net::GroupEndpoint place,
                net::UdpSocket socket, std::function<void(std::string)> notice)
      : loop_(loop),
        sink_(sink),
        place_(std::move(place)),
        notice_(std::move(notice)),
        filter_(secret),
        collector_([this](BlockIndex block, SymbolRun run) { return deliver(block, std::move(run)); }),
        heard_at_(loop.now()),
        socket_(std::move(socket)),
        watcher_(loop, socket_.descriptor(), [this](bool /*readable*/) { receive(); }),
        timer_(loop, [this] { tick(); }) {
    timer_.repeat(kCollectionPeriod);
  }

  void on_wanted() override {
    if (const auto manifest = sink_.manifest(); manifest && !slices_)
      slices_.emplace(table_of(manifest), manifest->first_content_block());
    if (early_.empty()) return;
    for (std::deque<EarlySymbol> held = std::exchange(early_, {}); !held.empty(); held.pop_front()) {
      take(held.front().sender, {held.front().label, held.front().data});
    }
    collector_.flush();
  }

  std::optional<std::string> on_ban(const PeerKey& sender) override {
    const std::optional<net::Address> address = filter_.ban(sender);
    return address ? std::optional(broadcaster_name(*address)) : std::nullopt;
  }

  [[nodiscard]] std::optional<Bytes> slice_hashes(const SliceQuery& query) override {
    return slices_ ? slices_->look_up(query) : std::nullopt;
  }

  [[nodiscard]] std::vector<net::PeerStatus> senders(net::TimePoint now) const override {
    std::vector<net::PeerStatus> rows = filter_.senders(now);
    for (net::PeerStatus& row : rows) row.name = broadcaster_name(row.address);
    return rows;
  }

 private:
  /// A symbol that came before the download could say whether it wants it.
  struct EarlySymbol {
    PeerKey sender;
    net::broadcast::Label label;
    std::array<std::uint8_t, kSymbolSize> data{};
  };

  void receive() {
    const net::TimePoint now = loop_.now();
    socket_.receive(kPacketsReadPerTurn, [&](const net::Route& route, MutableBytes datagram) {
      const auto heard = filter_.hear(now, route.remote, datagram);
      if (!heard) {
        refusal_ = heard.error();
        return;
      }
      heard_at_ = now;
      refusal_.reset();
      take(heard->sender, heard->symbol);
    });
  }

  void take(const PeerKey& sender, const net::broadcast::Symbol& symbol) {
    if (slices_) slices_->add(symbol);
    if (sink_.lacks(symbol.label.block)) return collector_.add(sender, symbol);
    if (symbol.label.block == kHeadBlock || sink_.manifest()) return;
    if (early_.size() == net::broadcast::kMostEarlySymbols) early_.pop_front();
    early_.push_back({sender, symbol.label});
    std::ranges::copy(symbol.data, early_.back().data.begin());
  }

  bool deliver(BlockIndex block, SymbolRun run) {
    const PeerKey sender = run.sender.key;
    const std::size_t symbols = run.esis.size();
    if (sink_.deliver(block, std::move(run))) {
      filter_.credit(loop_.now(), sender, symbols);
      return true;
    }
    if (sink_.is_banned(sender)) filter_.ban(sender);  // it was banned in an earlier run
    return false;
  }

  void tick() {
    collector_.flush();
    if (loop_.now() - heard_at_ < kSilenceBeforeRejoin) return;
    // The broadcast may be on an interface that has only just come up.
    std::ignore = net::join_group(socket_, place_);
    if (refusal_ == PacketFilter::Refusal::kOtherShare) {
      notify_once("another share is being broadcast on {}; check the link, which changes when the files do");
    } else if (refusal_ == PacketFilter::Refusal::kOtherVersion) {
      notify_once("the broadcast on {} is of another version; update Spate at both ends");
    }
  }

  void notify_once(fmt::format_string<std::string> notice) {
    if (!std::exchange(has_notified_, true)) notice_(fmt::format(notice, place_.group.to_string()));
  }

  net::Loop& loop_;
  FeedSink& sink_;
  net::GroupEndpoint place_;
  std::function<void(std::string)> notice_;
  PacketFilter filter_;
  net::broadcast::RunCollector collector_;
  std::optional<net::broadcast::SliceCollector> slices_;
  std::deque<EarlySymbol> early_;
  net::TimePoint heard_at_;
  std::optional<PacketFilter::Refusal> refusal_;  ///< Why the last packet was rejected, if it was.
  bool has_notified_ = false;
  net::UdpSocket socket_;
  net::DescriptorWatcher watcher_;
  net::Timer timer_;
};

}  // namespace

Result<std::unique_ptr<Feed>> open_broadcast_feed(net::Loop& loop, FeedSink& sink, const ShareSecret& secret,
                                                  const net::GroupEndpoint& place,
                                                  std::function<void(std::string)> notice) {
  Result<net::UdpSocket> socket = net::open_group_listener(place);
  if (!socket) return fail(socket.error());
  if (const Result<> joined = net::join_group(*socket, place); !joined) return fail(joined.error());
  return std::make_unique<BroadcastFeed>(loop, sink, secret, place, std::move(*socket), std::move(notice));
}

}  // namespace spate::app
