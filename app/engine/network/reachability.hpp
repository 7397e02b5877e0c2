// Makes an engine reachable: runs discovery, registers with relays, puts our addresses in links, and reports
// on the network.
#pragma once

#include <list>
#include <map>
#include <set>
#include <utility>

#include "app/doctor/network_report.hpp"
#include "app/engine/network/relay_finder.hpp"
#include "net/discovery/discovery.hpp"
#include "net/io/network_watcher.hpp"
#include "net/io/udp_driver.hpp"
#include "net/protocol/api/meeting_control.hpp"
#include "net/protocol/api/nat_control.hpp"
#include "net/protocol/api/swarm_handle.hpp"
#include "storage/base/version.hpp"

namespace spate::app {

/// For the loop's thread. `nat`, `meetings` and `driver` must outlive it.
class Reachability {
 public:
  /// `on_links` is called when links may have changed or have become ready, and when take_warning() has a
  /// warning.
  Reachability(net::Loop& loop, const EngineOptions& options, const std::filesystem::path& state,
               const ShortPeerId& short_id, net::NatControl& nat, net::MeetingControl& meetings,
               const net::UdpDriver& driver, net::Loop::Task on_links);

  /// Peers that discovery finds are added to `swarm`, if that is given. It must last until the interest is
  /// empty again.
  void set_interest(const ShareSecret& secret, net::PeerAddresses* swarm, net::Interest interest,
                    const std::optional<ShortPeerId>& sharer = {});
  /// Like set_interest(), but only on the local network. Each call with `seeks` asks there again.
  void set_local_interest(const ShareSecret& secret, net::PeerAddresses& found, net::Interest interest);

  /// Until they are removed, these names are looked up again whenever the host wakes or gets a new address.
  void add_names(std::list<NameWatch>& names) { names_.insert(&names); }
  void remove_names(std::list<NameWatch>& names) { names_.erase(&names); }
  /// Looks up those names, and the names of the relays, at once.
  void look_up_names();

  /// A link with the ways in which others can reach this engine.
  [[nodiscard]] std::string make_link(const ContentId& id, std::span<const net::WebUrl> web_seeds = {},
                                      const std::optional<VersionKeys>& versions = {}) const;
  /// False for a moment after the start, while a port mapping may be about to give a better address for
  /// links.
  [[nodiscard]] bool are_links_ready() const { return are_links_ready_; }

  /// Returns a warning if links name relays but no relay has registered us. Only the first caller gets it;
  /// otherwise the result is empty.
  [[nodiscard]] std::string take_warning() { return std::exchange(warning_, {}); }

  [[nodiscard]] NetworkReport report() const;

 private:
  [[nodiscard]] std::vector<net::Address> own_addresses() const;
  void renew_links();
  void review();
  void follow_addresses();
  void set_up_meetings();

  net::Loop& loop_;
  net::NatControl& nat_;
  net::MeetingControl& meetings_;
  const net::UdpDriver& driver_;
  std::map<ShareSecret, net::PeerAddresses*> swarms_;
  net::Loop::Task on_links_;
  net::Binding binding_;
  bool has_fallback_port_;
  net::DiscoveryOptions discovery_options_;
  net::Discovery discovery_;
  bool are_links_ready_;
  net::Timer mapping_wait_;
  std::vector<PeerName> via_;
  ShortPeerId short_id_;
  RelayFinder relays_;
  /// The last external address that peers agreed on, and that leads through a NAT to us.
  std::optional<net::Address> external_address_;
  bool has_warned_ = false;
  std::string warning_;
  net::Timer reviews_;
  std::set<std::list<NameWatch>*> names_;
  // The watcher starts before the addresses are read, so that no change in between is missed.
  net::NetworkWatcher network_watcher_;
  std::vector<net::Address> known_addresses_;
};

}  // namespace spate::app
