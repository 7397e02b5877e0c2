#include "net/protocol/nat/registrations.hpp"

#include <utility>

namespace spate::net {
namespace {

using RelayState = RelayStatus::State;

// A relay that has been killed says no goodbye, and nobody can call us until we notice.
constexpr Duration kRelayPingPeriod = 8s;
constexpr Duration kRelayReviewPeriod = 2s;

constexpr Duration kLongestWaitForRegistered = 10s;
constexpr Duration kFirstRelayRetry = 250ms;
constexpr int kMostRelayRetryDoublings = 5;
constexpr Duration kRetryAfterRefusal = 30s;

}  // namespace

void Registrations::set_relays(TimePoint now, const std::vector<Address>& relays) {
  named_ = relays;
  update_entries(now);
}

void Registrations::set_listed_relays(TimePoint now, const std::vector<Address>& relays) {
  listed_ = relays;
  update_entries(now);
}

void Registrations::update_entries(TimePoint now) {
  std::vector<Address> relays = named_;
  relays.insert(relays.end(), listed_.begin(), listed_.end());
  for (auto entry = entries_.begin(); entry != entries_.end();) {
    const bool stays = std::ranges::find(relays, entry->first) != relays.end();
    if (!stays) release_connection(now, entry->second);
    entry = stays ? std::next(entry) : entries_.erase(entry);
  }
  for (const Address& address : relays) {
    if (entries_.try_emplace(address).second) wakes_.wake(address);
  }
}

bool Registrations::is_ours(const Connection& connection) const {
  return std::ranges::any_of(entries_,
                             [&](const auto& entry) { return entry.second.connection == &connection; });
}

void Registrations::poll(TimePoint now) {
  while (const std::optional<Address> address = wakes_.pop_due(now)) {
    const auto found = entries_.find(*address);
    if (found == entries_.end() || found->second.is_dialling) continue;
    if (now >= found->second.due) review(now, *address, found->second);
    if (!found->second.is_dialling) wakes_.schedule(*address, found->second.due);
  }
}

void Registrations::review(TimePoint now, const Address& address, Entry& entry) {
  if (entry.connection == nullptr || !entry.connection->session().is_responsive()) {
    if (entry.state == RelayState::kRegistered) entry.state = RelayState::kConnecting;
    entry.is_dialling = true;
    return dialer_->dial(now, {{address}});
  }
  if (entry.state != RelayState::kRegistered) return retry(now, address, entry, RelayState::kNotARelay);
  entry.due = now + kRelayReviewPeriod;
  if (now < entry.next_ping) return;
  entry.next_ping = now + kRelayPingPeriod;
  entry.connection->session().ping();
}

void Registrations::handle_dial_outcome(TimePoint now, const DialOutcome& outcome) {
  const Address& address = outcome.contact.address;
  const auto found = entries_.find(address);
  if (outcome.contact.short_id || found == entries_.end() || !std::exchange(found->second.is_dialling, false))
    return;
  Entry& entry = found->second;
  Connection* const connection = outcome.key ? connections_->find(*outcome.key) : nullptr;
  if (connection == nullptr) {
    return retry(now, address, entry,
                 outcome.failure == Stall::kQueued ? RelayState::kFull : RelayState::kNoAnswer);
  }
  release_connection(now, entry);
  entry.connection = connection;
  connection->hold();
  connection->session().send({Channel{}, message::Register{}});
  entry.due = now + kLongestWaitForRegistered;
  wakes_.schedule(address, entry.due);
}

void Registrations::handle_registered(TimePoint now, const Connection& from, ResultCode result) {
  for (auto& [address, entry] : entries_) {
    if (entry.connection != &from) continue;
    if (result != ResultCode::kGranted) {
      retry(now, address, entry, result == ResultCode::kFull ? RelayState::kFull : RelayState::kNotARelay);
      continue;
    }
    entry.state = RelayState::kRegistered;
    entry.failures = 0;
    entry.due = now + kRelayReviewPeriod;
    entry.next_ping = now + kRelayPingPeriod;
    wakes_.schedule(address, entry.due);
  }
}

void Registrations::forget(TimePoint now, const Connection& connection) {
  for (auto& [address, entry] : entries_) {
    if (entry.connection == &connection) retry(now, address, entry, RelayState::kConnecting);
  }
}

void Registrations::release_connection(TimePoint now, Entry& entry) {
  if (Connection* const connection = std::exchange(entry.connection, nullptr)) connection->release(now);
}

void Registrations::retry(TimePoint now, const Address& address, Entry& entry, RelayState state) {
  release_connection(now, entry);
  entry.state = state;
  const bool was_refused = state == RelayState::kFull || state == RelayState::kNotARelay;
  const Duration backoff = kFirstRelayRetry * (1 << entry.failures);
  entry.failures = std::min(entry.failures + 1, kMostRelayRetryDoublings);
  entry.due = now + (was_refused ? kRetryAfterRefusal : backoff);
  wakes_.schedule(address, entry.due);
}

std::vector<RelayStatus> Registrations::report() const {
  std::vector<RelayStatus> relays;
  for (const auto& [address, entry] : entries_) {
    relays.push_back(
        {.address = address, .state = entry.state, .is_listed = std::ranges::count(named_, address) == 0});
    if (entry.connection != nullptr) relays.back().carrier = entry.connection->session().route().carrier;
  }
  return relays;
}

}  // namespace spate::net
