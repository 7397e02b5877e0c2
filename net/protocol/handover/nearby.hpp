// Nearby devices: hosts on the local network tell each other their names, and offer each other shares.
#pragma once

#include "net/protocol/api/handover_control.hpp"
#include "net/protocol/nat/nat_traversal.hpp"

namespace spate::net {

/// It ignores every peer that is not on a local network.
class Nearby {
 public:
  Nearby(ConnectionTable& connections, NatTraversal& nat);

  void set_visible(std::optional<std::string> name) { name_ = std::move(name); }
  void set_listener(HandoverControl::NearbyListener listener) { listener_ = std::move(listener); }
  void set_own_addresses(std::vector<Address> addresses) { own_addresses_ = std::move(addresses); }

  void greet(TimePoint now, const Address& address);
  [[nodiscard]] std::vector<NearbyDevice> devices(TimePoint now) const;
  [[nodiscard]] bool offer(TimePoint now, const PeerKey& device, const std::string& own_name,
                           const ContentId& share);
  void reply(const PeerKey& sender, const ContentId& share, bool is_accepted);

  /// Ignores the messages that are for other parts.
  void handle_message(TimePoint now, Session& from, const Message::Body& body);
  void poll(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const { return waiting_.empty() ? kNever : next_poll_; }

 private:
  struct Listed {
    NearbyDevice device;
    TimePoint named_at;
  };

  /// A message that waits for a session.
  struct Waiting {
    Address address;
    std::optional<PeerKey> key;
    Message::Body body;
    TimePoint given_up_at;
  };

  [[nodiscard]] bool is_local(const Route& route) const;
  void send_when_connected(TimePoint now, const Address& address, const std::optional<PeerKey>& key,
                           Message::Body body);
  void handle_name(TimePoint now, const Session& from, const message::Name& name);
  void handle_offer(TimePoint now, Session& from, const message::Offer& offer);

  ConnectionTable* connections_;
  NatTraversal* nat_;
  HandoverControl::NearbyListener listener_;
  std::optional<std::string> name_;
  std::vector<Address> own_addresses_;
  std::map<PeerKey, Listed> listed_;
  std::map<std::pair<PeerKey, ContentId>, NearbyDevice> offered_;
  std::vector<Waiting> waiting_;
  TokenBucket offer_budget_;
  TimePoint next_poll_;
};

}  // namespace spate::net
