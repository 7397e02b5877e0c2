#include "app/engine/engine.hpp"

#include <set>

#include "app/doctor/warnings.hpp"
#include "app/engine/code_transfers.hpp"
#include "app/engine/fetch_transfer.hpp"
#include "app/engine/follow_transfer.hpp"
#include "app/engine/network/congestion_trace.hpp"
#include "app/engine/network/nearby_finder.hpp"
#include "app/engine/publish_transfer.hpp"
#include "app/engine/serve/copy_poller.hpp"
#include "app/engine/share_transfer.hpp"
#include "net/io/clock_watcher.hpp"
#include "net/io/udp_driver.hpp"
#include "net/os/tcp_socket.hpp"
#include "net/protocol/crypto/noise.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

/// Binds the UDP socket. When the system picks the port, it checks only that the UDP port is free, so this
/// tries again until the same TCP port is free too.
Result<net::UdpSocket> open_peer_socket(const EngineOptions& options) {
  constexpr int kMostPortsTried = 8;
  const std::uint16_t wanted = options.listen ? options.listen->port : net::kDefaultPort;
  for (int tried = 1;; ++tried) {
    Result<net::UdpSocket> socket = net::UdpSocket::open(options.listen, {.interface = options.interface});
    if (!socket || socket->address().port == wanted || tried == kMostPortsTried ||
        net::listen_tcp({socket->address(), options.interface})) {
      return socket;
    }
  }
}

NearbyDevice for_display(const net::NearbyDevice& device) {
  return {device.key, printable(device.name), device.address};
}

}  // namespace

class Engine::Parts {
 public:
  Parts(net::Loop& loop, const EngineOptions& options, Listener listener, storage::StateFolder state,
        storage::Identity identity, net::UdpSocket socket)
      : loop_(&loop),
        options_(options),
        listener_(std::move(listener)),
        state_(std::move(state)),
        identity_(std::move(identity)),
        node_(net::Node::create({.identity = {identity_.secret_key},
                                 .limits = options.limits,
                                 .has_tcp = true,
                                 .trace = trace_.sink()},
                                net::Random::from_system())),
        driver_(loop, std::move(socket), *node_,
                {.after_input = [this] { node_->dispatch_work(); },
                 .after_output = [this] { node_->dispatch_work(); },
                 .simulated_loss = options.simulated_loss,
                 .tcp = true,
                 .interface = options.interface}),
        reachability_(loop, options, state_.path(),
                      short_id_of(net::KeyPair::from_secret({identity_.secret_key}).name), *node_, *node_,
                      driver_, [this] { renew_links(); }),
        nearby_(loop, reachability_, node_->handovers()),
        clock_watcher_(loop,
                       {.on_wake = [this] { reachability_.look_up_names(); },
                        .on_unix_offset = [this](net::Duration offset) { node_->set_clock_offset(offset); }}),
        events_(loop) {
    node_->set_clock_offset(loop.clock_drift().unix_offset);
  }

  template <typename Kind, typename... Arguments>
  TransferId add(Arguments&&... arguments) {
    const auto id = static_cast<TransferId>(++transfers_added_);
    // Events are posted, so a listener that calls back never finds a transfer in the middle of a step.
    const auto report = [this, id, post = events_.poster()](const Event& event) {
      post([this, id, event] { deliver(id, event); });
    };
    const Context context{*loop_,  options_, driver_.socket(),         workers_, state_, reachability_,
                          poller_, report,   wait_groups_[id].ticket()};
    transfers_[id] = std::make_unique<Kind>(context, *node_, std::forward<Arguments>(arguments)...);
    return id;
  }

  template <typename Kind, typename Request>
  TransferId share(Request request) {
    const TransferId id = add<Kind>(std::move(request));
    awaiting_first_link_.insert(id);
    return id;
  }

  void remove(TransferId id, std::function<void()> done) {
    awaiting_first_link_.erase(id);
    std::move(wait_groups_.extract(id).mapped())
        .when_empty([post = events_.poster(), done = std::move(done)] { post(done); });
    transfers_.at(id)->stop([this, id, post = events_.poster()] {
      // If the whole engine is stopping, it waits for a callback from this transfer, which must then stay
      // alive.
      post([this, id] {
        if (!is_stopping_) transfers_.erase(id);
      });
    });
  }

  void set_limits(const net::Limits& limits) { node_->set_limits(limits); }

  void set_nearby_listener(const NearbyListener& listener) {
    const auto on_offer = [tell = listener.on_offer, post = events_.poster()](const net::NearbyDevice& sender,
                                                                              const ContentId& id) {
      // The sender chooses only the id, so the link leads nowhere but to it.
      const std::string link =
          storage::format_link({.id = id,
                                .hints = {{sender.address.ip.to_string(), sender.address.port}},
                                .sharer = short_id_of(sender.key)});
      post([=] { tell(for_display(sender), id, link); });
    };
    const auto on_reply = [tell = listener.on_reply, post = events_.poster()](
                              const net::NearbyDevice& receiver, const ContentId& id, bool is_accepted) {
      post([=] { tell(for_display(receiver), id, is_accepted); });
    };
    node_->handovers().set_nearby_listener({on_offer, on_reply});
  }

  [[nodiscard]] BrowserServers& browser_servers() { return browser_servers_; }
  [[nodiscard]] NearbyFinder& nearby() { return nearby_; }
  [[nodiscard]] net::HandoverControl& handovers() { return node_->handovers(); }
  [[nodiscard]] net::TimePoint now() const { return loop_->now(); }
  [[nodiscard]] Transfer& transfer(TransferId id) const { return *transfers_.at(id); }
  [[nodiscard]] const net::Address& address() const { return driver_.socket().address(); }
  [[nodiscard]] NetworkReport network() const { return reachability_.report(); }

  void stop(std::function<void()> done) {
    is_stopping_ = true;
    const auto left = std::make_shared<std::size_t>(transfers_.size() + 1);
    const auto count_down = [left, done = std::move(done), post = events_.poster()] {
      if (--*left == 0) post(done);
    };
    for (const auto& [id, transfer] : transfers_) transfer->stop(count_down);
    node_->close();
    driver_.flush();
    count_down();
  }

 private:
  void deliver(TransferId id, const Event& event) {
    // Only a new share gets a warning about its link, because a daemon that starts offline may restore
    // thousands of old ones.
    const bool is_first_link =
        std::holds_alternative<event::Link>(event) && awaiting_first_link_.erase(id) > 0;
    const std::optional<std::string> warning = is_first_link ? warn_of_link(network()) : std::nullopt;
    listener_(id, event);
    if (warning) listener_(id, event::Notice{*warning});
  }

  void renew_links() {
    for (const auto& [id, transfer] : transfers_) transfer->renew_link();
  }

  net::Loop* loop_;
  EngineOptions options_;
  Listener listener_;
  storage::StateFolder state_;
  storage::Identity identity_;
  CongestionTrace trace_;
  std::unique_ptr<net::Node> node_;
  net::UdpDriver driver_;
  Reachability reachability_;
  NearbyFinder nearby_;
  BrowserServers browser_servers_;
  net::ClockWatcher clock_watcher_;
  net::TaskScope events_;
  std::uint32_t transfers_added_ = 0;
  bool is_stopping_ = false;
  std::set<TransferId> awaiting_first_link_;
  /// Each transfer's group becomes empty once the transfer, and every object that holds one of its locks, has
  /// been destroyed.
  std::map<TransferId, WaitGroup> wait_groups_;
  // The transfers are declared last so that they are destroyed first. That cancels their jobs, which the
  // destructor of `workers_` waits for.
  Workers workers_;
  CopyPoller poller_{*loop_, workers_.copies};
  std::map<TransferId, std::unique_ptr<Transfer>> transfers_;
};

Result<std::unique_ptr<Engine>> Engine::start(net::Loop& loop, const EngineOptions& options,
                                              Listener listener) {
  auto socket = open_peer_socket(options);
  if (!socket) return fail(socket.error());
  auto state = storage::StateFolder::open(options.state);
  if (!state) return fail(state.error());
  auto identity = state->take_identity();
  if (!identity) return fail(identity.error());
  return std::unique_ptr<Engine>(new Engine(std::make_unique<Parts>(
      loop, options, std::move(listener), std::move(*state), std::move(*identity), std::move(*socket))));
}

Engine::Engine(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

Engine::~Engine() = default;

TransferId Engine::share(ShareRequest request) { return parts_->share<ShareTransfer>(std::move(request)); }

TransferId Engine::publish(PublishRequest request) {
  return parts_->share<PublishTransfer>(std::move(request));
}

void Engine::publish_again(TransferId transfer) { parts_->transfer(transfer).publish_again(); }

TransferId Engine::serve(ServeRequest request) { return parts_->add<ShareTransfer>(std::move(request)); }

Result<TransferId> Engine::fetch(FetchRequest request) {
  return storage::parse_link(request.link).map([&](storage::Link link) {
    if (link.versions) return parts_->add<FollowTransfer>(std::move(request), std::move(link));
    return parts_->add<FetchTransfer>(std::move(request), std::move(link));
  });
}

Result<TransferId> Engine::offer_code(const std::string& link) {
  return storage::parse_link(link).map(
      [&](const storage::Link& parsed) { return parts_->add<CodeSender>(parsed); });
}

Result<TransferId> Engine::redeem(const RedeemRequest& request) {
  return storage::parse_short_code(request.code).map([&](const storage::ShortCode& code) {
    return parts_->add<CodeReceiver>(code, request.peers);
  });
}

void Engine::set_visible(std::optional<std::string> name) { parts_->nearby().set_visible(std::move(name)); }

void Engine::set_nearby_listener(const NearbyListener& listener) { parts_->set_nearby_listener(listener); }

std::vector<NearbyDevice> Engine::look_nearby() {
  std::vector<NearbyDevice> devices;
  std::ranges::transform(parts_->nearby().look(), std::back_inserter(devices), for_display);
  return devices;
}

bool Engine::offer_nearby(const PeerKey& device, const std::string& own_name, const ContentId& share) {
  return parts_->handovers().offer_nearby(parts_->now(), device, own_name, share);
}

void Engine::reply_to_offer(const PeerKey& sender, const ContentId& share, bool is_accepted) {
  parts_->handovers().reply_to_offer(sender, share, is_accepted);
}

TransferStatus Engine::status(TransferId transfer) const { return parts_->transfer(transfer).status(); }

std::shared_ptr<ContentProgress> Engine::contents(TransferId transfer) const {
  return parts_->transfer(transfer).contents();
}

std::vector<net::BlockFill> Engine::fills(TransferId transfer) const {
  return parts_->transfer(transfer).fills();
}

void Engine::set_limits(const net::Limits& limits) { parts_->set_limits(limits); }

void Engine::set_limits(TransferId transfer, const net::Limits& limits) {
  parts_->transfer(transfer).set_limits(limits);
}

void Engine::set_priorities(TransferId transfer, const FilePriorities& priorities) {
  parts_->transfer(transfer).set_priorities(priorities);
}

void Engine::watch_deliveries(TransferId transfer) { parts_->transfer(transfer).watch_deliveries(); }

Result<> Engine::serve_browsers(TransferId transfer, const net::Address& address) {
  return parts_->browser_servers().at(address).map([&](std::shared_ptr<browser::Server> server) {
    parts_->transfer(transfer).serve_browsers(std::move(server));
  });
}

void Engine::stop_serving_browsers(TransferId transfer) {
  parts_->transfer(transfer).serve_browsers(nullptr);
}

void Engine::remove(TransferId transfer, std::function<void()> done) {
  parts_->remove(transfer, std::move(done));
}

net::Address Engine::address() const { return parts_->address(); }

NetworkReport Engine::network() const { return parts_->network(); }

std::vector<std::string> Engine::port_warnings() const { return warn_of_ports(network()); }

void Engine::stop(std::function<void()> done) { parts_->stop(std::move(done)); }

}  // namespace spate::app
