// Finds peers on the local network and in the DHT, and maps our port on the router so that they can reach us.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "net/discovery/api/options.hpp"
#include "net/discovery/api/status.hpp"
#include "net/os/binding.hpp"
#include "storage/base/block.hpp"

namespace spate::net {

class ClockWatcher;
class DhtDiscovery;
class LocalDiscovery;
class Loop;
class NetworkWatcher;
class PortMapper;
class RelayList;

/// Use it only on the loop's thread. Callbacks run there too, but never from inside one of its methods. No
/// method waits for the network. It follows the host's interfaces and routes as they change, and renews
/// everything when the host wakes from sleep.
class Discovery {
 public:
  struct Listener {
    /// Reports a possible peer. The address is unverified: it may be stale or false, and may be reported many
    /// times. For a share that is only advertised, it is the address of a receiver that may be unable to
    /// reach us.
    std::function<void(const ShareSecret&, const Address&)> on_peer;
    /// Called when outside_address() has changed, or the router has been asked and has given no mapping.
    std::function<void()> on_mapping;
    /// Called when the DHT's status, dht_nodes() or listed_relays() may have changed.
    std::function<void()> on_dht;
  };

  /// `binding` is that of the socket at which peers reach us. The DHT's nodes, and the secret for
  /// port mapping, are kept below `state`.
  Discovery(Loop& loop, const DiscoveryOptions& options, const Binding& binding,
            const std::filesystem::path& state, Listener listener);
  /// Removes the port mapping, if there is one, and waits at most a second for the router to confirm that.
  ~Discovery();

  void set_interest(const ShareSecret& share, Interest interest);
  void withdraw(const ShareSecret& share) { set_interest(share, {}); }

  /// Like set_interest(), but the DHT is left out. Each call with `seeks` asks the local network again.
  void set_local_interest(const ShareSecret& secret, Interest interest);

  [[nodiscard]] std::vector<Address> dht_nodes() const;
  [[nodiscard]] std::vector<Address> listed_relays() const;

  /// The public address at which the router forwards traffic from the internet to us.
  [[nodiscard]] std::optional<Address> outside_address() const;
  [[nodiscard]] DiscoveryStatus status() const;

 private:
  void refresh();
  void renew();
  void start_dht(Loop& loop, const DiscoveryOptions& options, const Binding& binding,
                 const std::filesystem::path& state);
  void pass_on_mapping();

  Listener listener_;
  // Each of these is null unless the options need it.
  std::unique_ptr<NetworkWatcher> watcher_;
  std::unique_ptr<ClockWatcher> clock_watcher_;
  std::unique_ptr<LocalDiscovery> local_;
  std::unique_ptr<DhtDiscovery> dht_;
  std::unique_ptr<RelayList> relays_;
  std::unique_ptr<PortMapper> mapper_;
};

}  // namespace spate::net
