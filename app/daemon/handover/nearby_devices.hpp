// Offers shares to the devices on the local network, and holds their offers until the user replies.
#pragma once

#include <map>

#include "app/daemon/interfaces/handover_runner.hpp"
#include "app/daemon/shares/share_registry.hpp"

namespace spate::app {

/// It fetches nothing: whoever accepts an offer adds its link. Use it only on the loop's thread.
class NearbyDevices {
 public:
  using OfferId = std::uint64_t;

  /// Anybody on the network can make offers. Past this many, the oldest is declined.
  static constexpr std::size_t kMostOffers = 32;

  struct Listener {
    /// Returns false if there is nobody to ask, and then the offer is declined.
    std::function<bool(OfferId, const NearbyDevice& sender, const std::string& link)> on_offer;
    std::function<void(ShareKey, const NearbyDevice& receiver, bool is_accepted)> on_reply;
  };

  NearbyDevices(ShareRegistry& registry, Listener listener)
      : registry_(&registry), listener_(std::move(listener)) {}

  /// Null while there is no usable engine.
  void set_runner(HandoverRunner* runner);
  /// `name` goes with our offers even if this device is not visible.
  void configure(std::string name, bool is_visible);

  /// The devices found so far, by name. The search goes on for some seconds after each call.
  [[nodiscard]] std::vector<NearbyDevice> look();
  /// `device` is the hexadecimal key of one that look() has listed.
  [[nodiscard]] Result<> send(Share& share, std::string_view device);
  [[nodiscard]] Result<> reply(OfferId offer, bool is_accepted);

  /// Takes what the engine reports. It must not outlive this object.
  [[nodiscard]] NearbyListener engine_listener();

 private:
  struct Offer {
    PeerKey sender;
    ContentId share;
  };

  void on_offer(const NearbyDevice& sender, const ContentId& share, const std::string& link);
  void show_or_hide();

  ShareRegistry* registry_;
  Listener listener_;
  HandoverRunner* runner_ = nullptr;
  std::string name_;
  bool is_visible_ = false;
  std::map<OfferId, Offer> offers_;
  OfferId last_offer_ = 0;
};

}  // namespace spate::app
