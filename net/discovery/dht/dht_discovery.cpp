#include "net/discovery/dht/dht_discovery.hpp"

#include <utility>

namespace spate::net {
namespace {

using DhtState = DhtStatus::State;

constexpr Duration kFirstDhtCount = 20ms;
constexpr Duration kDhtCountGap = 1min;
/// After this long without an answer, the user is told so.
constexpr Duration kDhtAnswerTimeout = 4s;
constexpr Duration kFirstDhtRetry = 4s;
constexpr Duration kLongestDhtRetry = 5min;

}  // namespace

DhtDiscovery::DhtDiscovery(Loop& loop, const Binding& binding, const std::vector<HostAndPort>& bootstrap,
                           const std::filesystem::path& state, Listener listener, const Factory& factory)
    : loop_(loop),
      port_(binding.listen.port),
      listener_(std::move(listener)),
      retry_gap_(kFirstDhtRetry),
      bootstrap_(loop, binding, bootstrap, state,
                 [this](const DhtBootstrap::Outcome& outcome) {
                   join(outcome);
                   listener_.on_change();
                 }),
      retry_(loop, [this] { bootstrap_.search(); }),
      count_(loop, [this] { dht_->list_nodes(); }),
      ask_(loop, [this] { ask_due(); }),
      dht_(factory(loop,
                   {[this](const DhtKey& key, const std::vector<Address>& peers) { take_peers(key, peers); },
                    [this](std::vector<Address> nodes) {
                      take_nodes(std::move(nodes));
                      listener_.on_change();
                    }})) {
  status_.state = dht_ ? DhtState::kJoining : DhtState::kNotBuilt;
  if (dht_) bootstrap_.search();
}

void DhtDiscovery::set_interest(const ShareSecret& share, Interest interest) {
  schedule_.set_interest(share, interest);
  ask_.start(0s);
}

void DhtDiscovery::set_outside(const std::optional<Address>& outside) {
  if (std::exchange(outside_, outside) == outside) return;
  schedule_.start_over();
  ask_.start(0s);
}

void DhtDiscovery::refresh() {
  if (!dht_ || (!sources_.empty() && bootstrap_.sources() == sources_)) return;
  if (!std::exchange(sources_, {}).empty()) dht_->leave();
  status_ = {DhtState::kJoining};
  count_.stop();
  retry_.stop();
  retry_gap_ = kFirstDhtRetry;
  bootstrap_.search();
}

void DhtDiscovery::renew() {
  if (!dht_) return;
  schedule_.start_over();
  ask_.start(0s);
  if (status_.state == DhtState::kJoined) return;
  retry_gap_ = kFirstDhtRetry;
  retry_.start(0s);
}

void DhtDiscovery::join(const DhtBootstrap::Outcome& outcome) {
  if (status_.state == DhtState::kJoined) return;  // A node answered during the retry.
  if (!outcome) {
    status_ = outcome.error();
    return retry_later();
  }
  if (status_.state != DhtState::kNoAnswer) status_ = {DhtState::kJoining};
  sources_ = bootstrap_.sources();
  join_started_ = loop_.now();
  dht_->join(*outcome);
  count_.start(kFirstDhtCount);
  retry_later();
}

void DhtDiscovery::retry_later() {
  retry_.start(kDhtAnswerTimeout + std::exchange(retry_gap_, std::min(2 * retry_gap_, kLongestDhtRetry)));
}

void DhtDiscovery::take_nodes(std::vector<Address> nodes) {
  std::ranges::sort(nodes);
  const std::vector<Address> before = std::exchange(nodes_, std::move(nodes));
  const Duration age = loop_.now() - join_started_;
  // Count often at first, because no query is sent until a node is known.
  count_.start(std::clamp(age / 4, kFirstDhtCount, kDhtCountGap));
  const bool had_joined = status_.state == DhtState::kJoined;
  if (nodes_.empty()) {
    if (had_joined) retry_later();
    if (had_joined || age >= kDhtAnswerTimeout) status_ = {DhtState::kNoAnswer};
    return;
  }
  status_ = {DhtState::kJoined, nodes_.size()};
  // Each family is a DHT of its own, and the one that is joined later has missed the announcements.
  const bool has_new_family = std::ranges::any_of(std::array{true, false}, [&](bool is_v4) {
    const auto is_of_family = [&](const Address& node) { return node.ip.is_v4() == is_v4; };
    return std::ranges::none_of(before, is_of_family) && std::ranges::any_of(nodes_, is_of_family);
  });
  if (had_joined && !has_new_family) return;
  retry_.stop();
  retry_gap_ = kFirstDhtRetry;
  schedule_.start_over();
  ask_due();
}

void DhtDiscovery::take_peers(const DhtKey& key, const std::vector<Address>& peers) const {
  for (const Address& peer : peers) {
    // The share is looked up again for each peer, because the listener may withdraw it.
    const std::optional<ShareSecret> share = schedule_.share_of(key);
    if (share && could_be_peer(peer)) listener_.on_peer(*share, peer);
  }
}

bool DhtDiscovery::could_be_peer(const Address& address) const {
  const Ip& ip = address.ip;
  if (address.port == 0 || address == outside_ || ip.is_unspecified() || ip.is_group() || ip.is_link_local())
    return false;
  // Anybody can store an address in the public DHT, and must not be able to direct us to our own private
  // network.
  if (!bootstrap_.is_private() && !is_public_address(ip)) return false;
  return std::ranges::any_of(sources_, [&](const InterfaceAddress& own) {
    return own.ip.is_v4() == ip.is_v4() && (own.ip.is_loopback() || !ip.is_loopback()) &&
           address != Address{own.ip, port_};
  });
}

void DhtDiscovery::ask_due() {
  if (status_.state != DhtState::kJoined) return;
  schedule_.set_reachable(outside_ || std::ranges::any_of(sources_, [](const InterfaceAddress& own) {
                            return own.ip.is_v4() && is_public_address(own.ip);
                          }));
  using Kind = DhtSchedule::Query::Kind;
  const TimePoint now = loop_.now();
  while (const std::optional<DhtSchedule::Query> query = schedule_.poll_query(now)) {
    if (query->kind == Kind::kLookUp) {
      dht_->look_up(query->key);
    } else {
      dht_->announce(query->key, {.ipv4 = outside_ ? outside_->port : port_, .ipv6 = port_},
                     query->kind == Kind::kAnnounceComplete);
    }
  }
  if (const TimePoint deadline = schedule_.next_deadline(); deadline != kNever) ask_.start(deadline - now);
}

}  // namespace spate::net
