// Finds the devices that are visible on the local network, and makes this one visible.
#pragma once

#include "app/engine/network/reachability.hpp"
#include "net/protocol/api/handover_control.hpp"

namespace spate::app {

/// It uses local discovery with a secret that every Spate knows. For the loop's thread. The arguments must
/// outlive it.
class NearbyFinder final : net::PeerAddresses {
 public:
  NearbyFinder(net::Loop& loop, Reachability& reachability, net::HandoverControl& handovers);

  void set_visible(std::optional<std::string> name);
  /// Returns the devices that have been found so far, and goes on looking for the next few seconds.
  [[nodiscard]] std::vector<net::NearbyDevice> look();

 private:
  void add_address(const net::Address& address, Origin origin) override;
  void add_relayed(const net::Address& /*relay*/, const ShortPeerId& /*peer*/) override {}
  void announce();

  net::Loop& loop_;
  Reachability& reachability_;
  net::HandoverControl& handovers_;
  bool is_visible_ = false;
  net::TimePoint looks_until_;
  net::Timer asks_;
};

}  // namespace spate::app
