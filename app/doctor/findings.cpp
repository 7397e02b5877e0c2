#include "app/doctor/findings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "net/os/udp_socket.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

using Grade = Finding::Grade;
using DhtState = net::DhtStatus::State;
using MappingState = net::MappingStatus::State;
using RelayState = net::RelayStatus::State;

constexpr std::string_view kToTurnOn =
    "To turn it on, leave out --no-discovery, and see the daemon's settings.";

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<net::Address> public_address_of(const NetworkReport& report, bool is_v4) {
  for (const net::Address& address : report.addresses) {
    if (address.ip.is_v4() == is_v4 && net::is_public_address(address.ip)) return address;
  }
  return std::nullopt;
}

bool is_cut_off(const NetworkReport& report) {
  return std::ranges::all_of(report.addresses, [](const net::Address& own) { return own.ip.is_loopback(); });
}

Finding diagnose_port(const NetworkReport& report) {
  const net::Binding& binding = report.binding;
  if (binding.listen.ip.is_loopback()) {
    return {"port", Grade::kWarning,
            fmt::format("Spate listens on {}, which only this host can reach.", binding.listen.to_string()),
            "Leave out --listen, or give it an address on the network."};
  }
  if (is_cut_off(report)) {
    return {"port", Grade::kBad,
            binding.interface.empty()
                ? "This host has no address on any network."
                : fmt::format("The interface {} is down or has no address, so nothing is sent.",
                              printable(binding.interface)),
            "Check the cable, the Wi-Fi or the VPN."};
  }
  std::vector<std::string> names;
  names.reserve(report.addresses.size());
  for (const net::Address& address : report.addresses) names.push_back(address.to_string());
  const std::string text = fmt::format("Spate listens on {}.", fmt::join(names, ", "));
  if (!report.has_fallback_port) return {"port", Grade::kGood, text};
  return {"port", Grade::kWarning,
          fmt::format("{} Its usual port, {}, is taken, perhaps by another Spate.", text, net::kDefaultPort),
          "If a firewall lets in only certain ports, choose one of them with --listen."};
}

Finding diagnose_tcp(const NetworkReport& report) {
  if (report.tcp_problem.empty())
    return {"tcp", Grade::kGood, "Peers that cannot use UDP can use TCP, on the same port."};
  return {"tcp", Grade::kWarning,
          fmt::format("Peers that cannot use UDP cannot call: {}.", report.tcp_problem),
          "Choose a port that is free for both UDP and TCP with --listen."};
}

Finding diagnose_local(const net::LocalStatus& local) {
  if (!local.is_on) return {"local", Grade::kOff, "Local discovery is off.", std::string(kToTurnOn)};
  const std::string firewall =
      fmt::format("Let UDP port {} through this host's firewall.", net::kLocalDiscoveryPort);
  const std::string where = printable(fmt::format("{}", fmt::join(local.interfaces, ", ")));
  if (!local.problem.empty()) {
    if (where.empty())
      return {"local", Grade::kBad, fmt::format("Local discovery {}.", printable(local.problem)), firewall};
    return {"local", Grade::kWarning,
            fmt::format("Local discovery runs on {}, but {}.", where, printable(local.problem)), firewall};
  }
  if (where.empty() || where == "lo") {
    return {"local", Grade::kWarning,
            "No network in use can multicast, so neighbours are not found by themselves.",
            "Name a neighbour with --peer."};
  }
  return {"local", Grade::kGood, fmt::format("Local discovery runs on {}.", where)};
}

Finding diagnose_dht(const net::DhtStatus& dht) {
  switch (dht.state) {
    case DhtState::kOff:
      return {"dht", Grade::kOff, "The DHT is off.", std::string(kToTurnOn)};
    case DhtState::kNotBuilt:
      return {"dht", Grade::kOff, "This build has no DHT.", "Build Spate with -DSPATE_DHT=ON."};
    case DhtState::kNoRoute:
      return {"dht", Grade::kBad, "There is no route to any node of the DHT.",
              "Connect to the internet, or name a node that can be reached with --dht-node."};
    case DhtState::kNoNames:
      return {"dht", Grade::kBad, fmt::format("Spate cannot join the DHT, since it {}.", dht.problem),
              "Check this host's name servers, or give a node's address with --dht-node."};
    case DhtState::kLookupWouldLeak:
      return {
          "dht", Grade::kBad,
          "The DHT's nodes were not looked up, since the name servers are not behind the chosen interface.",
          "Give a node's address with --dht-node or the setting dht_nodes, or use a name server that is."};
    case DhtState::kJoining:
      return {"dht", Grade::kWarning, "Spate is still joining the DHT.", "Look again in a few seconds."};
    case DhtState::kNoAnswer:
      return {"dht", Grade::kBad, "No node of the DHT answers, so this network may block UDP or BitTorrent.",
              "Allow outgoing UDP, or name another node with --dht-node. Addresses in links still work."};
    case DhtState::kJoined:
      break;
  }
  return {"dht", Grade::kGood, fmt::format("Spate is in the DHT, and knows {}.", counted(dht.nodes, "node"))};
}

Finding diagnose_lease(const net::MappingStatus& mapping, const net::Address& outside) {
  const std::string text = fmt::format("The router at {} forwards {} to Spate, by {}",
                                       mapping.router.to_string(), outside.to_string(), mapping.method);
  if (!net::is_public_address(outside.ip)) {
    return {"mapping", Grade::kWarning, text + ", but is itself behind another NAT.",
            "Forward that port on the outer router too, or ask the provider for a public address."};
  }
  if (mapping.has_tcp) return {"mapping", Grade::kGood, text + "."};
  return {"mapping", Grade::kWarning, text + ", but not for TCP.",
          "Forward that TCP port by hand, for peers that cannot use UDP."};
}

Finding diagnose_mapping(const net::MappingStatus& mapping, std::uint16_t port) {
  const std::string router = mapping.router.to_string();
  const std::string by_hand = fmt::format("forward UDP and TCP port {} to this host by hand.", port);
  switch (mapping.state) {
    case MappingState::kOff:
      return {"mapping", Grade::kOff, "Port mapping is off.", std::string(kToTurnOn)};
    case MappingState::kNoRouter:
      return {"mapping", Grade::kOff, "There is no IPv4 router to ask for a port."};
    case MappingState::kNotNeeded:
      return {"mapping", Grade::kGood, "This host has a public address, and needs no port mapped."};
    case MappingState::kAsking:
      return {"mapping", Grade::kWarning,
              fmt::format("Spate is still asking the router at {} for a port.", router),
              "Look again in a few seconds."};
    case MappingState::kNoAnswer:
      return {"mapping", Grade::kWarning,
              fmt::format("The router at {} does not answer to PCP, NAT-PMP or UPnP.", router),
              "Turn one of them on in the router's settings, or " + by_hand};
    case MappingState::kRefused:
      return {"mapping", Grade::kWarning,
              fmt::format("The router at {} speaks {}, but {}.", router, mapping.method, mapping.problem),
              "Allow this host to map ports in the router's settings, or " + by_hand};
    case MappingState::kMapped:
      break;
  }
  return diagnose_lease(mapping, mapping.outside.value());
}

/// Returns our external IPv4 address according to the peers' votes, or null.
const net::OutsideAddress* seen_by_peers(const net::NatStatus& reach) {
  const auto seen = std::ranges::find_if(
      reach.outside, [](const net::OutsideAddress& outside) { return outside.address.ip.is_v4(); });
  return seen == reach.outside.end() ? nullptr : &*seen;
}

/// For a host that cannot be dialled, and whose NAT the DHT's nodes have shown.
Finding diagnose_meetings(const NetworkReport& report) {
  const std::string seen = fmt::format("This host is seen as {}", report.reach.seen_by_dht->to_string());
  if (report.reach.nat != net::NatKind::kPicksPorts)
    return {"reach", Grade::kGood, seen + ", at one port for all peers, so they can call through the DHT."};
  const std::string text = seen +
                           ", but its NAT picks a new port for each peer. Peers can call through the DHT, "
                           "unless their NAT does that too.";
  if (report.listed_relays > 0)
    return {
        "reach", Grade::kGood,
        fmt::format("{} For those, Spate knows {}.", text, counted(report.listed_relays, "listed relay"))};
  return {"reach", Grade::kWarning, text, "For those, get the port mapped, or use a relay with --via."};
}

Finding diagnose_relaying(const NetworkReport& report, const net::RelayLoad& load) {
  const std::string text = fmt::format("This is a relay for {}, and carries {}.", counted(load.peers, "peer"),
                                       counted(load.pairs, "pair"));
  if (!report.is_listed_relay) return {"relaying", Grade::kGood, text};
  if (report.discovery.mapping.outside || report.reach.nat == net::NatKind::kNone ||
      report.reach.nat == net::NatKind::kUnknown)
    return {"relaying", Grade::kGood, text + " It is listed in the DHT for anybody to use."};
  return {
      "relaying", Grade::kWarning,
      text + " It is listed in the DHT, but is behind a NAT with no mapped port.",
      fmt::format("Forward UDP and TCP port {} to this host, if you have not.", report.binding.listen.port)};
}

/// Combines the other findings to tell whether any peer on the internet that has a link can reach us.
Finding diagnose_reach(const NetworkReport& report) {
  const net::OutsideAddress* const seen = seen_by_peers(report.reach);
  std::optional<net::Address> direct = public_address_of(report, true);
  if (const auto& mapped = report.discovery.mapping.outside; mapped && net::is_public_address(mapped->ip))
    direct = mapped;
  if (direct) {
    return {
        "reach", Grade::kGood,
        fmt::format("Peers on the internet can call {}, unless a firewall stops them.", direct->to_string())};
  }
  if (std::ranges::count(report.reach.relays, RelayState::kRegistered, &net::RelayStatus::state) > 0)
    return {"reach", Grade::kGood, "Peers on the internet can call through the relay."};
  if (is_cut_off(report)) return {"reach", Grade::kOff, "Only programs on this host can call."};
  if (report.reach.seen_by_dht) return diagnose_meetings(report);

  std::string text =
      "Unless its port is forwarded, this host can call peers on the internet but not be called over IPv4.";
  if (seen != nullptr) {
    text += fmt::format(" It is seen as {} by {}.", seen->address.to_string(), counted(seen->voters, "peer"));
    if (seen->port_varies)
      text += " Its NAT picks a new port for each peer, which defeats most hole punching.";
  }
  if (const std::optional<net::Address> v6 = public_address_of(report, false))
    text += fmt::format(" Peers with IPv6 can call {}, if the router lets them.", v6->to_string());
  return {"reach", Grade::kWarning, text,
          "To share with somebody who is also behind NAT, get the port mapped, or use a relay with --via."};
}

Finding diagnose_relay(const net::RelayStatus& relay) {
  const std::string address = relay.address.to_string();
  switch (relay.state) {
    case RelayState::kConnecting:
      return {"relay", Grade::kWarning, fmt::format("Spate is still calling the relay at {}.", address),
              "Look again in a few seconds."};
    case RelayState::kNoAnswer:
      return {"relay", Grade::kBad, fmt::format("The relay at {} does not answer.", address),
              "Check the address, that the relay runs, and that its firewall lets in UDP and TCP."};
    case RelayState::kNotARelay:
      return {"relay", Grade::kBad, fmt::format("The Spate at {} is not a relay.", address),
              "Start it with `spate daemon --relay`."};
    case RelayState::kFull:
      return {"relay", Grade::kBad, fmt::format("The relay at {} is full.", address),
              "Use another, or raise its limits."};
    case RelayState::kRegistered:
      break;
  }
  if (relay.carrier == net::Carrier::kUdp)
    return {"relay", Grade::kGood, fmt::format("Spate is registered with the relay at {}.", address)};
  return {"relay", Grade::kWarning,
          fmt::format("Spate is registered with the relay at {}, but by TCP, since UDP did not get through.",
                      address),
          "Allow UDP to it, which is faster and lets peers find a direct path."};
}

}  // namespace

bool NetworkReport::is_settled() const {
  return discovery.dht.state != DhtState::kJoining && discovery.mapping.state != MappingState::kAsking &&
         !is_looking_up_relays && !reach.is_measuring_nat &&
         std::ranges::count(reach.relays, RelayState::kConnecting, &net::RelayStatus::state) == 0;
}

std::string_view name_of(Finding::Grade grade) {
  constexpr std::array<std::string_view, 4> kNames{"good", "warning", "bad", "off"};
  return kNames.at(static_cast<std::size_t>(grade));
}

std::vector<Finding> diagnose(const NetworkReport& report) {
  std::vector<Finding> findings{diagnose_port(report), diagnose_tcp(report),
                                diagnose_local(report.discovery.local), diagnose_dht(report.discovery.dht),
                                diagnose_mapping(report.discovery.mapping, report.binding.listen.port)};
  for (const net::RelayStatus& relay : report.reach.relays) {
    if (!relay.is_listed || relay.state == RelayState::kRegistered) findings.push_back(diagnose_relay(relay));
  }
  for (const std::string& problem : report.relay_problems) {
    findings.push_back({"relay", Grade::kBad,
                        fmt::format("Spate has no address for a relay, since it {}.", problem),
                        "Check the name after --via, or in the setting via."});
  }
  if (report.reach.relaying) findings.push_back(diagnose_relaying(report, *report.reach.relaying));
  findings.push_back(diagnose_reach(report));
  return findings;
}

std::vector<Finding> diagnose_absence(const std::string& reason) {
  if (reason.empty())
    return {{"port", Grade::kWarning, "Spate is taking up new settings.", "Look again in a few seconds."}};
  return {{"port", Grade::kBad, fmt::format("Spate is off the network: {}.", printable(reason)),
           "Bring the network up, or change the settings listen and interface."}};
}

}  // namespace spate::app
