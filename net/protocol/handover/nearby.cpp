#include "net/protocol/handover/nearby.hpp"

#include "net/protocol/base/overloaded.hpp"

namespace spate::net {
namespace {

constexpr Duration kNearbyTick = 20ms;
constexpr Duration kWaitForNeighbour = 5s;
constexpr Duration kListedFor = 10s;
constexpr std::size_t kMostNearbyEntries = 64;
// Each offer interrupts the user.
constexpr double kOffersPerSecond = 0.2;
constexpr double kOfferBurst = 5;

Bytes name_bytes(const std::string& name) {
  const ByteView bytes = as_view(name).first(std::min(name.size(), kMaxDeviceNameSize));
  return {bytes.begin(), bytes.end()};
}

/// Whether two addresses are in one IPv4 /24 or one IPv6 /64.
bool are_on_one_subnet(const Ip& one, const Ip& other) {
  const std::size_t size = one.is_v4() ? 3 : 8;
  return one.is_v4() == other.is_v4() &&
         std::ranges::equal(one.bytes().first(size), other.bytes().first(size));
}

}  // namespace

Nearby::Nearby(ConnectionTable& connections, NatTraversal& nat)
    : connections_(&connections), nat_(&nat), offer_budget_(kOffersPerSecond, kOfferBurst) {}

bool Nearby::is_local(const Route& route) const {
  const Ip& ip = route.remote.ip;
  // An extra socket's peer has come through a NAT.
  if (route.carrier == Carrier::kRelay || route.socket != SocketId::kMain) return false;
  return ip.is_private() || ip.is_loopback() || ip.is_link_local() ||
         std::ranges::any_of(own_addresses_,
                             [&](const Address& own) { return are_on_one_subnet(own.ip, ip); });
}

void Nearby::greet(TimePoint now, const Address& address) {
  if (is_local({address}) && std::ranges::count(waiting_, address, &Waiting::address) == 0)
    send_when_connected(now, address, std::nullopt, message::AskName{});
}

void Nearby::send_when_connected(TimePoint now, const Address& address, const std::optional<PeerKey>& key,
                                 Message::Body body) {
  if (waiting_.size() == kMostNearbyEntries) waiting_.erase(waiting_.begin());
  waiting_.push_back({address, key, std::move(body), now + kWaitForNeighbour});
  nat_->dial(now, {{address}});
}

void Nearby::poll(TimePoint now) {
  if (now < next_deadline()) return;
  next_poll_ = now + kNearbyTick;
  std::erase_if(waiting_, [&](const Waiting& waiting) {
    Connection* const connection = waiting.key ? connections_->find_by_short_id(short_id_of(*waiting.key))
                                               : connections_->find_at(waiting.address);
    if (connection == nullptr) return now >= waiting.given_up_at;
    connection->session().send({Channel{}, waiting.body});
    connection->note_use(now);
    return true;
  });
}

std::vector<NearbyDevice> Nearby::devices(TimePoint now) const {
  std::vector<NearbyDevice> devices;
  for (const auto& [key, listed] : listed_) {
    if (now - listed.named_at < kListedFor) devices.push_back(listed.device);
  }
  return devices;
}

bool Nearby::offer(TimePoint now, const PeerKey& device, const std::string& own_name,
                   const ContentId& share) {
  const auto found = listed_.find(device);
  if (found == listed_.end()) return false;
  if (offered_.size() == kMostNearbyEntries) offered_.erase(offered_.begin());
  offered_[{device, share}] = found->second.device;
  send_when_connected(now, found->second.device.address, device,
                      message::Offer{share.bytes, name_bytes(own_name)});
  return true;
}

void Nearby::reply(const PeerKey& sender, const ContentId& share, bool is_accepted) {
  if (Connection* const connection = connections_->find(sender))
    connection->session().send({Channel{}, message::OfferReply{share.bytes, is_accepted}});
}

void Nearby::handle_message(TimePoint now, Session& from, const Message::Body& body) {
  std::visit(Overloaded{
                 [&](const message::AskName&) {
                   if (!name_ || !is_local(from.route())) return;
                   from.send({Channel{}, message::Name{name_bytes(*name_)}});
                   connections_->find(from.id())->note_use(now);
                 },
                 [&](const message::Name& name) { handle_name(now, from, name); },
                 [&](const message::Offer& offer) { handle_offer(now, from, offer); },
                 [&](const message::OfferReply& reply) {
                   const auto offered = offered_.extract({from.peer(), ContentId{reply.share}});
                   if (offered && listener_.on_reply)
                     listener_.on_reply(offered.mapped(), {reply.share}, reply.is_accepted);
                 },
                 [](const auto& /*for_another*/) {},
             },
             body);
}

void Nearby::handle_name(TimePoint now, const Session& from, const message::Name& name) {
  if (!is_local(from.route())) return;
  if (listed_.size() == kMostNearbyEntries && !listed_.contains(from.peer()))
    listed_.erase(
        std::ranges::min_element(listed_, {}, [](const auto& entry) { return entry.second.named_at; }));
  listed_[from.peer()] = {{from.peer(), std::string(as_text(name.name)), from.address()}, now};
}

void Nearby::handle_offer(TimePoint now, Session& from, const message::Offer& offer) {
  if (!is_local(from.route())) return;
  if (!name_ || !listener_.on_offer || offer_budget_.level(now) < 1)
    return from.send({Channel{}, message::OfferReply{offer.share, false}});
  offer_budget_.take(now, 1);
  listener_.on_offer({from.peer(), std::string(as_text(offer.name)), from.address()}, {offer.share});
}

}  // namespace spate::net
