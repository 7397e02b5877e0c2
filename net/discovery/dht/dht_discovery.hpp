// Stays joined to the DHT, and sends it the queries that a DhtSchedule makes due.
#pragma once

#include "net/discovery/dht/dht_bootstrap.hpp"
#include "net/discovery/dht/dht_schedule.hpp"

namespace spate::net {

/// Use it only on the loop's thread.
class DhtDiscovery {
 public:
  struct Listener {
    std::function<void(const ShareSecret&, const Address&)> on_peer;
    /// status() or nodes() may have changed.
    std::function<void()> on_change;
  };
  using Factory = std::function<std::unique_ptr<Dht>(Loop&, Dht::Listener)>;

  DhtDiscovery(Loop& loop, const Binding& binding, const std::vector<HostAndPort>& bootstrap,
               const std::filesystem::path& state, Listener listener,
               const Factory& factory = make_mainline_dht);

  void set_interest(const ShareSecret& share, Interest interest);
  /// Sets the external address that the router has mapped. Its port is then the one announced over IPv4.
  void set_outside(const std::optional<Address>& outside);
  /// Reads the routes again, and rejoins if our source addresses have changed.
  void refresh();
  /// Announces and seeks every share again at once, or tries again to join.
  void renew();
  [[nodiscard]] const DhtStatus& status() const { return status_; }
  /// The nodes in the routing table, in ascending order.
  [[nodiscard]] const std::vector<Address>& nodes() const { return nodes_; }
  /// The file in which this DHT's nodes are kept between runs.
  [[nodiscard]] const std::filesystem::path& known_nodes_file() const {
    return bootstrap_.known_nodes_file();
  }

 private:
  void join(const DhtBootstrap::Outcome& outcome);
  void retry_later();
  void take_nodes(std::vector<Address> nodes);
  void take_peers(const DhtKey& key, const std::vector<Address>& peers) const;
  [[nodiscard]] bool could_be_peer(const Address& address) const;
  void ask_due();

  Loop& loop_;
  std::uint16_t port_;
  Listener listener_;
  std::optional<Address> outside_;
  DhtSchedule schedule_;
  DhtStatus status_;
  std::vector<Address> nodes_;
  std::vector<InterfaceAddress> sources_;  // empty unless the DHT has been told to join
  TimePoint join_started_;
  Duration retry_gap_;
  DhtBootstrap bootstrap_;
  Timer retry_;
  Timer count_;
  Timer ask_;
  std::unique_ptr<Dht> dht_;
};

}  // namespace spate::net
