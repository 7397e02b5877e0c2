// The fixture for tests of hosts that know nothing of each other's addresses, and meet through the DHT.
#pragma once

#include <gmock/gmock.h>

#include "tests/sim/world/dht.hpp"
#include "tests/sim/world/stage.hpp"

namespace spate::sim {

struct Home {
  const char* name = "open";
  std::optional<NatSpec> nat;
  bool blocks_udp = false;

  [[nodiscard]] bool picks_ports() const { return nat && nat->has_random_ports; }
};

inline constexpr Home kUsualHome{"keeps", NatSpec{}};
inline constexpr Home kPickingHome{"picks", NatSpec{.has_random_ports = true}};
inline constexpr Home kBlockedHome{"blocked", NatSpec{}, true};

class TwoHomes {
 public:
  explicit TwoHomes(std::uint64_t seed = 1) : stage(seed, content) {}

  /// Lists a relay, for the hosts that are added afterwards.
  Host& add_listed_relay() {
    Host& relay = stage.add_seed({.path = kPath, .node = {.has_tcp = true}, .relaying = net::RelayLimits{}});
    relay.node().leave(world.now(), relay.swarm());
    relay.node().set_up_meetings(dht.setup());
    listed_relays.push_back(relay.address());
    return relay;
  }

  /// The host is in the DHT, and takes no part in any meeting.
  Host& add_host(const Home& home, bool is_seed) {
    const HostSpec spec{
        .path = kPath, .node = {.has_tcp = true}, .nat = home.nat, .blocks_udp = home.blocks_udp};
    Host& host = is_seed ? stage.add_seed(spec) : stage.add_receiver(spec, {});
    net::MeetingSetup setup = dht.setup();
    if (home.blocks_udp) setup = {.dht = net::MeetingSetup::Dht::kUnreachable};
    setup.own_addresses = {home.nat ? net::Address::parse("192.168.1.2:7474").value() : host.address()};
    setup.uses_listed_relays = uses_listed_relays;
    setup.listed_relays = listed_relays;
    host.node().set_up_meetings(setup);
    return host;
  }

  Host& add_sharer(const Home& home) {
    Host& host = add_host(home, true);
    host.node().set_meeting_role(world.now(), content.secret(), net::MeetingRole::kServes);
    return host;
  }

  /// `named` is the sharer that its link names, if any.
  Host& add_receiver(const Home& home, const Host* named) {
    Host& host = add_host(home, false);
    host.node().set_meeting_role(world.now(), content.secret(), net::MeetingRole::kSeeks);
    if (named != nullptr) host.node().add_sharer(content.secret(), short_id_of(named->key()));
    return host;
  }

  /// How the receiver's only connected source is reached.
  [[nodiscard]] static std::optional<net::Carrier> carrier_of(const Host& receiver) {
    const std::vector<net::PeerStatus> peers = receiver.status().peers;
    const auto source = std::ranges::find(peers, true, &net::PeerStatus::connected);
    return source == peers.end() ? std::nullopt : std::optional(source->carrier);
  }

  static constexpr PathSpec kPath{20, 100, 10ms};

  const Content content{kMiB / 16, kMiB / 16, Content::Payload::kHollow};
  Stage stage;
  World& world = stage.world;
  Dht dht{world, 200};
  std::vector<Address> listed_relays;
  bool uses_listed_relays = true;
};

}  // namespace spate::sim
