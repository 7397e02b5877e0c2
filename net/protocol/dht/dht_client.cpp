#include "net/protocol/dht/dht_client.hpp"

namespace spate::net {
namespace {

constexpr Duration kReplyLifetime = 5s;
constexpr std::size_t kMaxRememberedNodes = 256;

// libtorrent blocks a host that sends it 50 datagrams in ten seconds, and the host's own libtorrent uses up
// to 30 of those.
constexpr double kSpareQueriesPerSecond = 1;
constexpr double kSpareQueryBurst = 12;

}  // namespace

DhtClient::NodeState::NodeState() : budget(kSpareQueriesPerSecond, kSpareQueryBurst) {}

std::vector<krpc::Node> DhtClient::live_nodes(TimePoint now) const {
  std::vector<krpc::Node> live;
  for (const auto& [address, state] : nodes_) {
    if (state.id && !is_silent(now, address)) live.push_back({*state.id, address});
  }
  return live;
}

std::vector<Address> DhtClient::nodes_to_ping(TimePoint now, std::size_t count) const {
  std::vector<Address> chosen = start_nodes_;
  for (const krpc::Node& node : live_nodes(now)) {
    if (std::ranges::count(start_nodes_, node.address) == 0) chosen.push_back(node.address);
  }
  std::erase_if(chosen, [](const Address& node) { return !node.ip.is_v4(); });
  random_->shuffle(chosen);
  std::ranges::stable_sort(chosen, {}, [&](const Address& node) {
    return std::tuple(is_silent(now, node), !tells_address(node), !can_spare(now, node));
  });
  chosen.resize(std::min(chosen.size(), count));
  return chosen;
}

bool DhtClient::tells_address(const Address& node) const {
  const auto found = nodes_.find(node);
  return found != nodes_.end() && found->second.tells_address;
}

bool DhtClient::is_silent(TimePoint now, const Address& node) const {
  const auto found = nodes_.find(node);
  return found != nodes_.end() && found->second.unanswered_since <= now - kDhtPatience;
}

bool DhtClient::can_spare(TimePoint now, const Address& node) const {
  const auto found = nodes_.find(node);
  return found == nodes_.end() || found->second.budget.level(now) >= 1;
}

DhtClient::NodeState& DhtClient::state_of(const Address& node) {
  if (nodes_.size() >= kMaxRememberedNodes && !nodes_.contains(node))
    nodes_.erase(
        std::ranges::min_element(nodes_, {}, [](const auto& entry) { return entry.second.asked_at; }));
  return nodes_[node];
}

std::shared_ptr<const DhtRequest> DhtClient::send(TimePoint now, const Route& route,
                                                  const krpc::Query& query) {
  std::erase_if(pending_, [&](const auto& entry) { return now - entry.second.sent_at > kReplyLifetime; });
  NodeState& state = state_of(route.remote);
  state.asked_at = now;
  state.unanswered_since = std::min(state.unanswered_since, now);
  state.budget.take(now, 1);

  auto request = std::make_shared<DhtRequest>(DhtRequest{route, now});
  const auto transaction = static_cast<std::uint32_t>(random_->next());
  pending_[transaction] = {route, now, request};
  outgoing_.emplace_back(route, krpc::write_query(transaction, id_, query));
  return request;
}

bool DhtClient::handle_datagram(TimePoint now, const Route& route, ByteView datagram) {
  if (pending_.empty()) return false;
  std::optional<krpc::Reply> reply = krpc::parse_reply(datagram);
  const auto found = reply ? pending_.find(reply->transaction) : pending_.end();
  if (found == pending_.end() || !found->second.route.has_same_remote(route) ||
      now - found->second.sent_at > kReplyLifetime) {
    return false;
  }
  NodeState& state = state_of(route.remote);
  state.unanswered_since = kNever;
  state.tells_address = reply->seen.has_value();
  if (!reply->is_error) state.id = reply->id;
  if (const std::shared_ptr<DhtRequest> request = found->second.request.lock())
    request->reply = std::move(reply);
  pending_.erase(found);
  return true;
}

std::optional<Outgoing> DhtClient::poll_datagram(MutableBytes buffer) {
  if (outgoing_.empty()) return std::nullopt;
  const auto [route, bytes] = std::move(outgoing_.front());
  outgoing_.pop_front();
  std::ranges::copy(bytes, buffer.begin());
  return Outgoing{route, bytes.size()};
}

}  // namespace spate::net
