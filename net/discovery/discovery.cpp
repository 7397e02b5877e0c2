#include "net/discovery/discovery.hpp"

#include "net/discovery/dht/dht_discovery.hpp"
#include "net/discovery/dht/relay_list.hpp"
#include "net/discovery/local/local_discovery.hpp"
#include "net/discovery/mapping/port_mapper.hpp"
#include "net/io/clock_watcher.hpp"
#include "net/io/network_watcher.hpp"

namespace spate::net {

Discovery::Discovery(Loop& loop, const DiscoveryOptions& options, const Binding& binding,
                     const std::filesystem::path& state, Listener listener)
    : listener_(std::move(listener)) {
  // The watchers start first, so that no change is missed after a part has read the network's state.
  if (options.local || options.dht || options.port_mapping) {
    watcher_ = std::make_unique<NetworkWatcher>(loop, [this] { refresh(); });
    clock_watcher_ =
        std::make_unique<ClockWatcher>(loop, ClockWatcher::Listener{.on_wake = [this] { renew(); }});
  }
  if (options.local) local_ = std::make_unique<LocalDiscovery>(loop, binding, listener_.on_peer);
  if (options.dht) start_dht(loop, options, binding, state);
  if (options.port_mapping)
    mapper_ = std::make_unique<PortMapper>(loop, binding, state, [this] { pass_on_mapping(); });
}

Discovery::~Discovery() = default;

void Discovery::start_dht(Loop& loop, const DiscoveryOptions& options, const Binding& binding,
                          const std::filesystem::path& state) {
  const auto on_peer = [this](const ShareSecret& secret, const Address& address) {
    if (secret != RelayList::secret()) return listener_.on_peer(secret, address);
    if (relays_->add(address) && listener_.on_dht) listener_.on_dht();
  };
  const auto on_change = [this] {
    relays_->on_dht_change();
    if (listener_.on_dht) listener_.on_dht();
  };
  dht_ = std::make_unique<DhtDiscovery>(loop, binding, options.dht_nodes, state,
                                        DhtDiscovery::Listener{on_peer, on_change});
  relays_ = std::make_unique<RelayList>(loop, *dht_, options);
}

void Discovery::set_local_interest(const ShareSecret& secret, Interest interest) {
  if (!local_) return;
  if (interest.seeks) local_->set_interest(secret, {.advertises = interest.advertises});
  local_->set_interest(secret, interest);
}

std::vector<Address> Discovery::dht_nodes() const { return dht_ ? dht_->nodes() : std::vector<Address>(); }

std::vector<Address> Discovery::listed_relays() const {
  return relays_ ? relays_->relays() : std::vector<Address>();
}

void Discovery::set_interest(const ShareSecret& share, Interest interest) {
  if (local_) local_->set_interest(share, interest);
  if (dht_) dht_->set_interest(share, interest);
}

std::optional<Address> Discovery::outside_address() const {
  const std::optional<Address> outside = mapper_ ? mapper_->status().outside : std::nullopt;
  return outside && is_public_address(outside->ip) ? outside : std::nullopt;
}

DiscoveryStatus Discovery::status() const {
  return {local_ ? local_->status() : LocalStatus{}, dht_ ? dht_->status() : DhtStatus{},
          mapper_ ? mapper_->status() : MappingStatus{}};
}

void Discovery::refresh() {
  if (local_) local_->refresh();
  if (dht_) dht_->refresh();
  if (mapper_) mapper_->refresh();
}

/// Runs when the host wakes. The router and the DHT may have forgotten it, and it may be on another network.
void Discovery::renew() {
  if (local_) local_->renew();
  if (dht_) dht_->renew();
  if (mapper_) mapper_->renew();
  refresh();
}

void Discovery::pass_on_mapping() {
  if (dht_) dht_->set_outside(outside_address());
  listener_.on_mapping();
}

}  // namespace spate::net
