#include "app/engine/network/reachability.hpp"

#include <utility>

#include "app/doctor/findings.hpp"
#include "storage/link/link.hpp"

namespace spate::app {
namespace {

/// How long the first links wait for a port mapping. A router that answers at all does so well within this.
constexpr net::Duration kPortMappingWait = std::chrono::milliseconds(250);

constexpr net::Duration kNatReviewPeriod = std::chrono::seconds(1);

net::DiscoveryOptions discovery_options_of(const EngineOptions& options) {
  if (!options.discovery) return {};
  net::DiscoveryOptions parts = options.discovery_parts;
  parts.lists_relay = parts.lists_relay && options.is_relay;
  return parts;
}

net::MeetingSetup::Dht dht_for_meetings(net::DhtStatus::State state) {
  using State = net::DhtStatus::State;
  using Dht = net::MeetingSetup::Dht;
  if (state == State::kOff || state == State::kNotBuilt) return Dht::kOff;
  if (state == State::kJoining) return Dht::kJoining;
  return state == State::kJoined ? Dht::kJoined : Dht::kUnreachable;
}

}  // namespace

Reachability::Reachability(net::Loop& loop, const EngineOptions& options, const std::filesystem::path& state,
                           const ShortPeerId& short_id, net::NatControl& nat, net::MeetingControl& meetings,
                           const net::UdpDriver& driver, net::Loop::Task on_links)
    : loop_(loop),
      nat_(nat),
      meetings_(meetings),
      driver_(driver),
      on_links_(std::move(on_links)),
      binding_{driver.socket().address(), options.interface},
      has_fallback_port_(!options.listen && binding_.listen.port != net::kDefaultPort),
      discovery_options_(discovery_options_of(options)),
      discovery_(loop, discovery_options_, binding_, state,
                 {.on_peer =
                      [this](const ShareSecret& secret, const net::Address& address) {
                        if (net::PeerAddresses* const swarm = swarms_.at(secret))
                          swarm->add_address(address, net::PeerAddresses::Origin::kDiscovery);
                      },
                  .on_mapping = [this] { renew_links(); },
                  .on_dht = [this] { set_up_meetings(); }}),
      are_links_ready_(discovery_.status().mapping.state != net::MappingStatus::State::kAsking),
      mapping_wait_(loop, [this] { renew_links(); }),
      via_(options.via),
      short_id_(short_id),
      relays_(loop, nat, driver.socket(), options.via),
      reviews_(loop, [this] { review(); }),
      network_watcher_(loop, [this] { follow_addresses(); }),
      known_addresses_(own_addresses()) {
  if (!are_links_ready_) mapping_wait_.start(kPortMappingWait);
  if (options.is_relay) nat.set_relaying(loop.now(), options.relay_limits);
  set_up_meetings();
  reviews_.repeat(kNatReviewPeriod);
}

void Reachability::set_interest(const ShareSecret& secret, net::PeerAddresses* swarm, net::Interest interest,
                                const std::optional<ShortPeerId>& sharer) {
  swarms_[secret] = swarm;
  discovery_.set_interest(secret, interest);
  if (interest == net::Interest{}) swarms_.erase(secret);

  using Role = net::MeetingRole;
  meetings_.set_meeting_role(loop_.now(), secret,
                             interest.seeks        ? Role::kSeeks
                             : interest.advertises ? Role::kServes
                                                   : Role::kNone);
  if (sharer) meetings_.add_sharer(secret, *sharer);
}

void Reachability::set_local_interest(const ShareSecret& secret, net::PeerAddresses& found,
                                      net::Interest interest) {
  swarms_[secret] = &found;
  discovery_.set_local_interest(secret, interest);
}

void Reachability::set_up_meetings() {
  meetings_.set_up_meetings({.dht = dht_for_meetings(discovery_.status().dht.state),
                             .dht_nodes = discovery_.dht_nodes(),
                             .own_addresses = known_addresses_,
                             .uses_listed_relays = discovery_options_.uses_listed_relays,
                             .listed_relays = discovery_.listed_relays()});
}

void Reachability::review() {
  const net::NatStatus status = nat_.nat_status(loop_.now());
  if (via_.empty()) {
    // Only a link without relays names our external address. With a relay, a Hello that reaches our NAT
    // before the relay has introduced the peer can make that port unusable for hole punching.
    const auto seen = std::ranges::find_if(status.outside, [](const net::OutsideAddress& outside) {
      return outside.is_confirmed && outside.is_translated && !outside.port_varies;
    });
    if (seen != status.outside.end() && std::exchange(external_address_, seen->address) != seen->address)
      on_links_();
    return;
  }

  using State = net::RelayStatus::State;
  const auto any_is = [&](State state) {
    return std::ranges::any_of(status.relays, [&](const net::RelayStatus& relay) {
      return !relay.is_listed && relay.state == state;
    });
  };
  if (any_is(State::kRegistered)) {
    has_warned_ = false;
    warning_.clear();
  } else if (!any_is(State::kConnecting) && !relays_.is_looking() && !std::exchange(has_warned_, true)) {
    const std::vector<Finding> findings = diagnose(report());
    const auto relay = std::ranges::find(findings, std::string_view("relay"), &Finding::topic);
    warning_ = relay->text + " " + relay->advice;
    on_links_();
  }
}

void Reachability::renew_links() {
  // While the network is down, the links that were given out are better than one to 127.0.0.1.
  if (!std::exchange(are_links_ready_, true) || !own_addresses().front().ip.is_loopback()) on_links_();
}

void Reachability::follow_addresses() {
  const std::vector<net::Address> addresses = own_addresses();
  if (std::exchange(known_addresses_, addresses) == addresses) return;
  // The address that peers saw may belong to a network that we have left.
  const net::NatStatus status = nat_.nat_status(loop_.now());
  if (external_address_ &&
      std::ranges::count(status.outside, *external_address_, &net::OutsideAddress::address) == 0)
    external_address_.reset();
  set_up_meetings();
  look_up_names();
  if (are_links_ready_) renew_links();
}

void Reachability::look_up_names() {
  relays_.look_up();
  for (std::list<NameWatch>* const names : names_) {
    for (NameWatch& name : *names) name.look_up();
  }
}

std::vector<net::Address> Reachability::own_addresses() const {
  return net::reachable_addresses(binding_.listen, net::interface_addresses(binding_.interface));
}

std::string Reachability::make_link(const ContentId& id, std::span<const net::WebUrl> web_seeds,
                                    const std::optional<VersionKeys>& versions) const {
  std::vector<net::Address> addresses = own_addresses();
  if (const std::optional<net::Address> outside = discovery_.outside_address()) {
    addresses.insert(addresses.begin(), *outside);
  } else if (external_address_) {
    addresses.insert(addresses.begin(), *external_address_);
  }
  storage::Link link{.id = id, .versions = versions};
  if (dht_for_meetings(discovery_.status().dht.state) != net::MeetingSetup::Dht::kOff)
    link.sharer = short_id_;
  for (const net::Address& address : addresses) link.hints.push_back({address.ip.to_string(), address.port});
  for (const PeerName& relay : via_) link.relays.push_back({{relay.host, relay.port}, short_id_});
  for (const net::WebUrl& url : web_seeds) link.web_seeds.push_back(url.text());
  return storage::format_link(link);
}

NetworkReport Reachability::report() const {
  return {.binding = binding_,
          .has_fallback_port = has_fallback_port_,
          .addresses = own_addresses(),
          .tcp_problem = driver_.tcp_error().value_or(Error{}).message,
          .discovery = discovery_.status(),
          .reach = nat_.nat_status(loop_.now()),
          .is_looking_up_relays = relays_.is_looking(),
          .relay_problems = relays_.problems(),
          .is_listed_relay = discovery_options_.lists_relay && discovery_options_.dht,
          .listed_relays = discovery_.listed_relays().size()};
}

}  // namespace spate::app
