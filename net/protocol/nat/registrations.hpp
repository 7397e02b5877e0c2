// Keeps this node registered with relays, through their restarts and our own moves.
#pragma once

#include "net/protocol/api/nat_status.hpp"
#include "net/protocol/nat/dialer.hpp"

namespace spate::net {

class Registrations {
 public:
  Registrations(ConnectionTable& connections, Dialer& dialer)
      : connections_(&connections), dialer_(&dialer) {}

  /// Sets those that the user has named.
  void set_relays(TimePoint now, const std::vector<Address>& relays);
  /// Sets those from the DHT's list that a meeting needs.
  void set_listed_relays(TimePoint now, const std::vector<Address>& relays);

  /// Whether we have asked this peer to be our relay, and so accept its calls.
  [[nodiscard]] bool is_ours(const Connection& connection) const;

  void handle_dial_outcome(TimePoint now, const DialOutcome& outcome);
  void handle_registered(TimePoint now, const Connection& from, ResultCode result);
  void forget(TimePoint now, const Connection& connection);

  void poll(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const { return wakes_.next(); }
  [[nodiscard]] std::vector<RelayStatus> report() const;

 private:
  struct Entry {
    RelayStatus::State state = RelayStatus::State::kConnecting;
    Connection* connection = nullptr;  ///< Held, from our Register until it is refused or the session ends.
    bool is_dialling = false;
    int failures = 0;
    TimePoint due;
    TimePoint next_ping;
  };

  void update_entries(TimePoint now);
  void review(TimePoint now, const Address& address, Entry& entry);
  void release_connection(TimePoint now, Entry& entry);
  void retry(TimePoint now, const Address& address, Entry& entry, RelayStatus::State state);

  ConnectionTable* connections_;
  Dialer* dialer_;
  std::vector<Address> named_;
  std::vector<Address> listed_;
  std::map<Address, Entry> entries_;
  WakeQueue<Address> wakes_;
};

}  // namespace spate::net
