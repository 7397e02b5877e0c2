#include "net/protocol/connection/connection_table.hpp"

namespace spate::net {
namespace {

constexpr std::size_t kMaxConnections = 2048;

/// The limit on connections that have not proven a link. Anybody can open one, so a new one evicts the
/// oldest.
constexpr std::size_t kMaxUnproven = 512;

/// A liar can take a new key after each ban. One whose ban is forgotten is caught again like any other.
constexpr std::size_t kMaxBannedKeys = 4096;

}  // namespace

ConnectionTable::ConnectionTable(const KeyPair& identity, Random& random, const KeyLimits& key_limits)
    : name_(identity.name),
      random_(&random),
      key_limits_(key_limits),
      handshaker_(identity, random, [this](SessionId id) { return connections_.contains(id); }) {}

std::optional<ConnectionTable::DialResult> ConnectionTable::poll_dial_result() {
  if (const std::optional<Handshaker::Failure> failure = handshaker_.poll_failure()) {
    return DialResult{failure->route, std::nullopt,
                      failure->other_version ? Stall::kOtherVersion : Stall::kNoAnswer, true};
  }
  if (results_.empty()) return std::nullopt;
  const DialResult result = results_.front();
  results_.pop_front();
  return result;
}

Connection* ConnectionTable::handle_datagram(TimePoint now, const Route& route, MutableBytes datagram,
                                             Inbox& inbox) {
  std::optional<DatagramHeader> header = parse_header(datagram);
  if (!header) return nullptr;
  if (header->type != DatagramType::kPacket) {
    if (auto established = handshaker_.handle_datagram(now, route, *header, datagram)) {
      establish(now, std::move(*established));
    }
    if (header->type != DatagramType::kFinish) return nullptr;
    datagram = datagram.subspan(kFinishSize);
  }
  Connection* const connection = find(header->session);
  if (connection != nullptr) connection->session().handle_packet(now, route, datagram, inbox);
  return connection;
}

void ConnectionTable::establish(TimePoint now, Established established) {
  const PeerKey key = established.keys.peer;
  DialResult result{established.route};
  const bool dialled = established.role == Role::kInitiator;

  if (is_banned(key)) {
    result.failure = Stall::kBanned;
  } else if (Connection* const existing = find(key);
             existing != nullptr && !should_replace(existing->session(), established)) {
    result.key = key;
    // A Reply is fresh and proves who sent it, so it does all that a Challenge would.
    Session& session = existing->session();
    if (dialled && established.route.carrier < session.route().carrier) session.move_to(established.route);
  } else if (key != name_ && !make_room()) {
    result.failure = Stall::kQueued;
  } else if (key != name_) {
    if (existing != nullptr) existing->session().close();
    established.key_limits = key_limits_;
    auto connection = std::make_unique<Connection>(now, std::move(established), wakes_, *random_);
    if (pace_.bytes_per_second > 0 || pace_.background) connection->session().send({Channel{}, pace_});
    by_key_[key] = connection.get();
    connections_.emplace(connection->session().id(), std::move(connection));
    result.key = key;
  }
  if (result.key) ++sessions_made_;
  if (dialled) results_.push_back(result);
}

bool ConnectionTable::should_replace(const Session& existing, const Established& fresh) const {
  if (!existing.is_responsive()) return true;
  // An initiator learns whom it has reached before it finishes, and does not finish a duplicate.
  if (fresh.role == Role::kInitiator) return false;
  // So a peer that does finish has lost the old session, unless both sides dialled at the same moment.
  // Then both keep the session that the lower key began.
  const bool crossed = existing.role() == Role::kInitiator && fresh.began < existing.confirmed_at();
  return !crossed || fresh.keys.peer < name_;
}

bool ConnectionTable::make_room() {
  if (connections_.size() < kMaxUnproven) return true;
  std::size_t unproven = 0;
  Connection* oldest = nullptr;
  for (const auto& [key, connection] : by_key_) {
    if (connection->unused_since() == kNever || !connection->session().is_open()) continue;
    ++unproven;
    if (oldest == nullptr || connection->unused_since() < oldest->unused_since()) oldest = connection;
  }
  if (unproven < kMaxUnproven && connections_.size() < kMaxConnections) return true;
  if (oldest != nullptr) oldest->session().close();
  return oldest != nullptr;
}

std::optional<Outgoing> ConnectionTable::poll_handshakes(TimePoint now, MutableBytes buffer) {
  return handshaker_.poll_datagram(now, buffer);
}

Connection* ConnectionTable::pop_due(TimePoint now) {
  while (const std::optional<SessionId> id = wakes_.pop_due(now)) {
    if (Connection* const connection = find(*id)) return connection;
  }
  return nullptr;
}

void ConnectionTable::erase(Connection& connection) {
  if (find(connection.session().peer()) == &connection) by_key_.erase(connection.session().peer());
  connections_.erase(connection.session().id());
}

Connection* ConnectionTable::find(SessionId id) const {
  const auto found = connections_.find(id);
  return found == connections_.end() ? nullptr : found->second.get();
}

Connection* ConnectionTable::find(const PeerKey& key) const {
  const auto found = by_key_.find(key);
  return found == by_key_.end() ? nullptr : found->second;
}

Connection* ConnectionTable::find_at(const Address& address) const {
  const auto found = std::ranges::find_if(by_key_, [&](const auto& entry) {
    const Session& session = entry.second->session();
    return session.address() == address && session.route().carrier != Carrier::kRelay &&
           session.is_responsive();
  });
  return found == by_key_.end() ? nullptr : found->second;
}

Connection* ConnectionTable::find_by_short_id(const ShortPeerId& short_id) const {
  PeerKey lowest;
  std::ranges::copy(short_id, lowest.bytes.begin());
  const auto found = by_key_.lower_bound(lowest);
  if (found == by_key_.end() || short_id_of(found->first) != short_id) return nullptr;
  return found->second->session().is_responsive() ? found->second : nullptr;
}

bool ConnectionTable::ban(const PeerKey& key) {
  if (Connection* const connection = find(key)) connection->session().close();
  if (!banned_.insert(key).second) return false;
  banned_in_order_.push_back(key);
  if (banned_in_order_.size() > kMaxBannedKeys) {
    banned_.erase(banned_in_order_.front());
    banned_in_order_.pop_front();
  }
  return true;
}

void ConnectionTable::set_pace(const message::Pace& pace) {
  pace_ = pace;
  for (const auto& [key, connection] : by_key_) connection->session().send({Channel{}, pace_});
}

}  // namespace spate::net
