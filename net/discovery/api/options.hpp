// The options for discovery, and what it should do for each share.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace spate::net {

/// The host is a name or an address, without brackets.
struct HostAndPort {
  std::string host;
  std::uint16_t port = 0;

  friend bool operator==(const HostAndPort&, const HostAndPort&) = default;
};

/// Each part contacts hosts that the user never named, so each is off by default.
struct DiscoveryOptions {
  bool local = false;
  bool dht = false;
  bool port_mapping = false;
  /// Replaces the public bootstrap nodes.
  std::vector<HostAndPort> dht_nodes;
  /// Whether to look in the DHT for relays that strangers run, and to use them if there is no direct path.
  bool uses_listed_relays = true;
  /// Whether to list this host there as a relay.
  bool lists_relay = false;

  friend bool operator==(const DiscoveryOptions&, const DiscoveryOptions&) = default;
};

/// What discovery should do about the other peers of a share. Setting neither field withdraws the share.
struct Interest {
  bool seeks = false;       ///< We look for them.
  bool advertises = false;  ///< We let them find us.

  friend bool operator==(const Interest&, const Interest&) = default;
};

}  // namespace spate::net
