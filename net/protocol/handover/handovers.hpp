// Holds a node's short codes and its nearby devices, and passes each the messages that are for it.
#pragma once

#include "net/protocol/handover/code_offer.hpp"
#include "net/protocol/handover/code_request.hpp"
#include "net/protocol/handover/nearby.hpp"

namespace spate::net {

class Handovers : public HandoverControl {
 public:
  /// The arguments must outlive it.
  Handovers(const Protocol& protocol, ConnectionTable& connections, NatTraversal& nat, Random& random);
  Handovers(const Handovers&) = delete;
  Handovers& operator=(const Handovers&) = delete;
  virtual ~Handovers() = default;

  std::unique_ptr<CodeHandle> offer_code(TimePoint now, const CodeSecrets& code, std::string link,
                                         CodeOffer::OnNews on_news) override;
  std::unique_ptr<CodeRequestHandle> request_code(const CodeSecrets& code,
                                                  CodeRequest::OnOutcome on_outcome) override;

  void set_visible(std::optional<std::string> name) override { nearby_.set_visible(std::move(name)); }
  void set_nearby_listener(NearbyListener listener) override { nearby_.set_listener(std::move(listener)); }
  void greet_nearby(TimePoint now, const Address& address) override;
  std::vector<NearbyDevice> nearby_devices(TimePoint now) const override { return nearby_.devices(now); }
  bool offer_nearby(TimePoint now, const PeerKey& device, const std::string& own_name,
                    const ContentId& share) override;
  void reply_to_offer(const PeerKey& sender, const ContentId& share, bool is_accepted) override;

  void set_own_addresses(std::vector<Address> addresses) { nearby_.set_own_addresses(std::move(addresses)); }
  /// The request that still waits for a sender at this meeting place, or null.
  [[nodiscard]] CodeRequest* request_at(const ShareSecret& place) const;

  /// Ignores the messages that are for other parts.
  void handle_message(TimePoint now, Session& from, const Message::Body& body);
  void poll(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const;

 private:
  const Protocol* protocol_;
  ConnectionTable* connections_;
  NatTraversal* nat_;
  Random* random_;
  // Their handles own them.
  std::vector<std::weak_ptr<CodeOffer>> offers_;
  std::vector<std::weak_ptr<CodeRequest>> requests_;
  Nearby nearby_;
  TokenBucket exchange_budget_;
};

}  // namespace spate::net
