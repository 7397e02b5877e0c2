// The interface that Spate needs from a DHT.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <vector>

#include "net/protocol/base/address.hpp"

namespace spate::net {

class Loop;

using DhtKey = std::array<std::uint8_t, 20>;

/// Use it only on the loop's thread, where the callbacks run too. Only the destructor blocks, while the DHT
/// saves its nodes and closes its sockets.
class Dht {
 public:
  struct Listener {
    /// May be called many times for one lookup. The addresses are unverified.
    std::function<void(const DhtKey&, const std::vector<Address>&)> on_peers;
    /// The answer to list_nodes(): the routing table.
    std::function<void(std::vector<Address>)> on_nodes;
  };

  struct JoinOptions {
    std::vector<Ip> sources;       ///< Our addresses, one for each family.
    std::string interface;         ///< If not empty, use all addresses of this interface only.
    std::vector<Address> routers;  ///< Bootstrap hosts, which only name other nodes.
    std::vector<Address> nodes;
    /// In a private DHT we answer queries as well as send them. We also allow many nodes on one network,
    /// which in the public DHT would suggest an attack.
    bool is_private = false;
    std::filesystem::path known_nodes;  ///< Where to keep the nodes that it meets.
  };

  /// The ports at which peers can reach us. They differ when an IPv4 router maps our port to another.
  struct Ports {
    std::uint16_t ipv4 = 0;
    std::uint16_t ipv6 = 0;
  };

  virtual ~Dht() = default;

  /// Leaves first, if it had joined.
  virtual void join(JoinOptions options) = 0;
  virtual void leave() = 0;
  virtual void list_nodes() = 0;

  virtual void look_up(const DhtKey& key) = 0;
  /// Announces us under `key`, and also looks it up. With `is_complete`, the lookup returns only peers that
  /// are still downloading.
  virtual void announce(const DhtKey& key, Ports ports, bool is_complete) = 0;
};

/// BitTorrent's DHT (BEP 5), or null in a build without it. It costs nothing until it joins.
[[nodiscard]] std::unique_ptr<Dht> make_mainline_dht(Loop& loop, Dht::Listener listener);

}  // namespace spate::net
