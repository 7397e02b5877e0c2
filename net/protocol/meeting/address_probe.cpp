#include "net/protocol/meeting/address_probe.hpp"

namespace spate::net {
namespace {

constexpr std::size_t kNodesPinged = 3;
/// More are pinged while too few are known to answer.
constexpr std::size_t kUnknownNodesPinged = 6;
constexpr int kMostPingRounds = 3;

/// The first address of each family that is worth telling a peer. A private IPv6 address is not.
std::vector<Address> own_endpoints(const std::vector<Address>& addresses) {
  std::vector<Address> own;
  for (const bool is_v4 : {true, false}) {
    const auto found = std::ranges::find_if(addresses, [&](const Address& address) {
      return address.ip.is_v4() == is_v4 && !address.ip.is_loopback();
    });
    if (found != addresses.end()) own.push_back(*found);
  }
  return own;
}

}  // namespace

AddressProbe::AddressProbe(TimePoint now, MeetingContext& context)
    : context_(&context), sockets_(context.sockets.open(now, kPunchSockets)) {
  ping(now);
}

void AddressProbe::ping(TimePoint now) {
  ++rounds_;
  DhtClient& dht = context_->dht;
  std::vector<Address> nodes = dht.nodes_to_ping(now, kUnknownNodesPinged);
  if (nodes.size() > kNodesPinged && dht.tells_address(nodes[kNodesPinged - 1])) nodes.resize(kNodesPinged);
  for (const SocketId socket : *sockets_) {
    for (const Address& node : nodes)
      pings_.push_back(dht.send(now, {.remote = node, .socket = socket}, krpc::Ping{}));
  }
}

AddressProbe::Tally AddressProbe::tally_for(SocketId socket) const {
  std::map<Address, Address> seen_by;
  for (const auto& ping : pings_) {
    const std::optional<Address> seen = ping->reply ? ping->reply->seen : std::nullopt;
    if (ping->route.socket == socket && seen && seen->ip.is_v4() && may_point_at(*seen, ping->route.remote))
      seen_by[ping->route.remote] = *seen;
  }
  Tally tally{.answers = seen_by.size()};
  std::map<Address, std::size_t> votes;
  for (const auto& [node, seen] : seen_by) {
    if (++votes[seen] > tally.agreeing) tally = {seen, votes[seen], tally.answers};
  }
  return tally;
}

std::optional<Endpoints> AddressProbe::advance(TimePoint now) {
  std::vector<Tally> tallies;
  for (const SocketId socket : *sockets_) tallies.push_back(tally_for(socket));
  const auto all = [&](auto test) { return std::ranges::all_of(tallies, test); };
  if (!all([](const Tally& tally) { return tally.agreeing >= 2 || tally.answers >= kNodesPinged; })) {
    if (std::ranges::any_of(pings_, [&](const auto& ping) { return ping->is_awaited(now); }))
      return std::nullopt;
    if (!pings_.empty() && rounds_ < kMostPingRounds &&
        !all([](const Tally& tally) { return tally.answers >= 2; })) {
      ping(now);
      return std::nullopt;
    }
  }
  Endpoints endpoints = conclude(tallies);
  if (endpoints.outside) context_->measured = endpoints;
  return endpoints;
}

Endpoints AddressProbe::conclude(std::span<const Tally> tallies) const {
  const std::vector<Address>& addresses = context_->setup.own_addresses;
  Endpoints endpoints{.own = own_endpoints(addresses)};
  const Tally& best = *std::ranges::max_element(
      tallies, {}, [](const Tally& tally) { return std::pair(tally.agreeing, tally.answers); });
  if (!best.commonest) return endpoints;

  endpoints.outside = best.commonest->ip;
  endpoints.nat = best.agreeing == 1 && best.answers > 1 ? NatKind::kPicksPorts : NatKind::kSamePort;
  if (std::ranges::count(addresses, best.commonest->ip, &Address::ip) > 0) endpoints.nat = NatKind::kNone;
  for (std::size_t i = 0; i < kPunchSockets; ++i) {
    if (tallies[i].commonest) endpoints.ports[i] = tallies[i].commonest->port;
  }
  return endpoints;
}

}  // namespace spate::net
