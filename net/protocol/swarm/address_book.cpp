#include "net/protocol/swarm/address_book.hpp"

namespace spate::net {
namespace {

constexpr std::size_t kMaxAddresses = 256;
constexpr Duration kFirstRetry = 250ms;

/// Short, because this is how long a transfer may lie idle after the network comes back.
constexpr Duration kLongestRetry = 8s;
/// With the gaps between the Hellos of a dial, this bounds how late a follower finds a publisher that is
/// back.
constexpr Duration kLongestPersistentRetry = 2s;
constexpr Duration kRetryOfFullPeer = 2s;
constexpr Duration kRetryOfFullExchangedPeer = 30s;
constexpr Duration kRetryAfterBan = 10min;

/// Addresses that peers tell us could be anybody's, so they get few Hellos. One that has worked gets more.
constexpr int kTriesIfUnconfirmed = 2;
constexpr int kTriesOnceJoined = 100;
constexpr std::size_t kDiscoveredDialsOfSeed = 4;

/// Puts a random choice of `count` items first.
template <typename Item>
void shuffle_front(std::vector<Item>& items, std::size_t count, Random& random) {
  for (std::size_t i = 0; i < count; ++i) std::swap(items[i], items[i + random.below(items.size() - i)]);
}

}  // namespace

void AddressBook::add(const Contact& contact, Origin origin, Random& random) {
  if (entries_.size() >= kMaxAddresses && !entries_.contains(contact)) {
    // Replacing at random keeps the book a fair sample of a swarm of any size.
    const auto victim = std::next(entries_.begin(), random.below(entries_.size()));
    const bool replaceable = victim->second.origin == Origin::kExchange && !victim->second.is_dialling;
    if (replaceable) {
      entries_.erase(victim);
    } else if (origin == Origin::kExchange) {
      return;
    }
  }
  Entry& entry = entries_[contact];
  entry.origin = std::max(entry.origin, origin);
}

void AddressBook::add_told(const PeerEndpoint& told, const Peer& teller, Random& random) {
  if (!is_exchangeable(told.address, teller.address())) return;
  add({told.address}, Origin::kExchange, random);
  if (const auto found = entries_.find({told.address}); found != entries_.end()) {
    found->second.teller = teller.key();
    found->second.is_translated = told.is_translated;
  }
}

void AddressBook::add_discovered(const Address& address, Random& random) {
  add({address}, Origin::kExchange, random);
  if (const auto found = entries_.find({address}); found != entries_.end())
    found->second.is_discovered = true;
}

bool AddressBook::is_dialling(const Contact& contact) const {
  const auto found = entries_.find(contact);
  return found != entries_.end() && found->second.is_dialling;
}

void AddressBook::on_answered(const Contact& contact, const PeerKey& key) {
  Entry& entry = entries_.at(contact);
  entry.is_dialling = false;
  entry.is_discovered = false;
  entry.key = key;
}

void AddressBook::on_failed(TimePoint now, const Contact& contact, Stall reason) {
  Entry& entry = entries_.at(contact);
  entry.is_dialling = false;
  back_off(now, entry, reason);
  if (entry.failures >= kTriesIfUnconfirmed) entry.is_discovered = false;
  if (entry.origin == Origin::kExchange &&
      entry.failures >= (entry.has_joined ? kTriesOnceJoined : kTriesIfUnconfirmed)) {
    entries_.erase(contact);
  }
}

void AddressBook::on_joined(const Peer& peer, Random& random) {
  if (peer.endpoint) add({peer.endpoint->address}, Origin::kExchange, random);
  for (auto& [contact, entry] : entries_) {
    const bool is_its = contact.short_id ? entry.key == peer.key()
                                         : peer.endpoint && contact.address == peer.endpoint->address;
    if (!is_its) continue;
    entry.key = peer.key();
    entry.has_joined = true;
    // A peer with a full swarm accepts our Join and then sends Leave. That must not reset the back-off.
    if (entry.outcome != Stall::kQueued) entry.failures = 0;
    entry.outcome = Stall::kNone;
  }
}

void AddressBook::on_left(TimePoint now, const PeerKey& key, Stall reason) {
  for (auto& [contact, entry] : entries_) {
    if (entry.key == key) back_off(now, entry, reason);
  }
}

void AddressBook::back_off(TimePoint now, Entry& entry, Stall reason) const {
  entry.outcome = reason;
  const Duration wait = std::min(kFirstRetry * (1 << std::min(entry.failures++, 8)),
                                 is_persistent_ ? kLongestPersistentRetry : kLongestRetry);
  entry.next_try = now + wait;
  if (reason == Stall::kQueued)
    entry.next_try += entry.origin == Origin::kExchange ? kRetryOfFullExchangedPeer : kRetryOfFullPeer;
  if (reason == Stall::kBanned) entry.next_try += kRetryAfterBan;
}

Dial AddressBook::begin_dial(const Contact& contact, Entry& entry, const PeerList& peers) {
  entry.is_dialling = true;
  const auto teller = std::ranges::find_if(
      peers, [&](const auto& peer) { return peer->key() == entry.teller && peer->is_responsive(); });
  if (teller == peers.end()) return {contact};
  const ChannelSender& sender = (*teller)->sender;
  return {contact, Introducer{sender.session->id(), sender.channel}, entry.is_translated};
}

std::vector<Dial> AddressBook::take_due(TimePoint now, const PeerList& peers,
                                        std::optional<std::size_t> wanted, Random& random) {
  std::vector<PeerKey> connected;
  for (const auto& peer : peers) {
    if (peer->is_responsive()) connected.push_back(peer->key());
  }
  std::ranges::sort(connected);

  std::vector<std::pair<const Contact, Entry>*> candidates;
  std::vector<Dial> due;
  std::size_t places = wanted.value_or(kDiscoveredDialsOfSeed);
  for (auto& item : entries_) {
    Entry& entry = item.second;
    if (entry.is_dialling && entry.origin == Origin::kExchange && places > 0) --places;
    if (entry.is_dialling || now < entry.next_try) continue;
    if (entry.key && std::ranges::binary_search(connected, *entry.key)) {
      entry.is_discovered = false;
      continue;
    }
    // A peer that was full is dialled again only if we need more peers.
    if (entry.origin == Origin::kExchange || (wanted && entry.outcome == Stall::kQueued)) {
      if (wanted || entry.is_discovered) candidates.push_back(&item);
    } else if (wanted || entry.origin == Origin::kUser) {
      due.push_back(begin_dial(item.first, entry, peers));
    }
  }
  // Untried addresses first, and those at random, or the whole swarm would dial the same few.
  shuffle_front(candidates, places > 0 ? candidates.size() : 0, random);
  std::ranges::stable_sort(candidates, {}, [](const auto* item) { return item->second.next_try; });
  for (auto* item : std::span(candidates).first(std::min(places, candidates.size()))) {
    due.push_back(begin_dial(item->first, item->second, peers));
  }
  return due;
}

bool AddressBook::has_dials_for_seed() const {
  return std::ranges::any_of(entries_, [](const auto& item) {
    const Entry& entry = item.second;
    return entry.origin == Origin::kUser || (entry.origin == Origin::kExchange && entry.is_discovered);
  });
}

std::vector<Address> AddressBook::sample(const Peer& recipient, Random& random) const {
  std::vector<Address> addresses;
  for (const auto& [contact, entry] : entries_) {
    const bool alive = entry.has_joined && (entry.outcome == Stall::kNone || entry.outcome == Stall::kQueued);
    if (alive && !contact.short_id && entry.key != recipient.key() &&
        is_exchangeable(contact.address, recipient.address())) {
      addresses.push_back(contact.address);
    }
  }
  const std::size_t count = std::min(addresses.size(), message::Peers::kMaxAddresses);
  shuffle_front(addresses, count, random);
  addresses.resize(count);
  return addresses;
}

void AddressBook::explain(SwarmStatus& status) const {
  status.stall = Stall::kNoAddresses;
  for (const auto& [contact, entry] : entries_) {
    const Stall outcome = entry.outcome == Stall::kNone ? Stall::kNoAnswer : entry.outcome;
    if (outcome > status.stall) status.stalled_at.clear();
    status.stall = std::max(status.stall, outcome);
    if (outcome == status.stall) status.stalled_at.push_back(contact.address);
  }
}

}  // namespace spate::net
