#include "net/protocol/meeting/context.hpp"

namespace spate::net {
namespace {

constexpr double kSpraysPerSecond = 1.0 / 20;
constexpr double kSprayBurst = 4;

}  // namespace

MeetingContext::MeetingContext(ConnectionTable& table, NatTraversal& traversal, Random& source)
    : connections(table),
      nat(traversal),
      random(source),
      own_id(short_id_of(table.own_key())),
      dht(source),
      sockets(table),
      spray_budget(kSpraysPerSecond, kSprayBurst) {}

std::vector<Address> MeetingContext::relays_for(const ShortPeerId& sharer, std::size_t count,
                                                std::size_t skipped) const {
  if (!setup.uses_listed_relays || setup.listed_relays.empty()) return {};
  std::map<Digest, Address> ranked;
  for (const Address& relay : setup.listed_relays)
    ranked[hmac(sharer, {as_view(relay.to_string())}).bytes] = relay;
  std::vector<Address> relays;
  relays.reserve(ranked.size());
  for (const auto& [rank, relay] : ranked) relays.push_back(relay);
  std::rotate(relays.begin(), relays.begin() + static_cast<std::ptrdiff_t>(skipped % relays.size()),
              relays.end());
  relays.resize(std::min(relays.size(), count));
  return relays;
}

std::optional<RelayStatus> MeetingContext::registered_relay(TimePoint now) const {
  std::vector<RelayStatus> relays = nat.report(now).relays;
  std::erase_if(relays,
                [](const RelayStatus& relay) { return relay.state != RelayStatus::State::kRegistered; });
  if (relays.empty()) return std::nullopt;
  return *std::ranges::min_element(relays, {}, &RelayStatus::is_listed);
}

void MeetingContext::post_through(const Address& relay, const Secret& mailbox, Bytes note) const {
  if (Connection* const connection = connections.find_at(relay))
    connection->session().send({Channel{}, message::Post{mailbox.bytes, std::move(note)}});
}

}  // namespace spate::net
