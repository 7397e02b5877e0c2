// The daemon's RPC: its methods, and the events that it pushes to subscribers.
#pragma once

#include "app/daemon/handover/nearby_devices.hpp"
#include "app/daemon/handover/short_codes.hpp"
#include "app/daemon/model/rate_limits.hpp"
#include "app/daemon/runtime/configuration.hpp"
#include "app/daemon/runtime/engine_supervisor.hpp"
#include "app/daemon/shares/share_manager.hpp"

namespace spate::app {

/// Use it only on the loop's thread.
class Service {
 public:
  /// These objects must outlive the service.
  struct Parts {
    net::Loop& loop;
    ShareRegistry& registry;
    ShareManager& manager;
    EngineSupervisor& supervisor;
    Configuration& configuration;
    ShortCodes& codes;
    NearbyDevices& nearby;
    RateLimits& limits;
    /// Puts a change of `limits` into force.
    std::function<void()> apply_limits;
    std::function<void()> stop;
  };

  [[nodiscard]] static std::unique_ptr<Service> create(Parts parts, storage::Descriptor listener);
  virtual ~Service() = default;

  [[nodiscard]] virtual bool has_subscribers() const = 0;
  /// From now on every request is refused.
  virtual void close() = 0;

  /// Sends the subscribers the shares that have changed since the last call.
  virtual void publish_shares() = 0;
  virtual void publish_complete(const ShareStatus& share) = 0;
  virtual void publish_version(const ShareStatus& share) = 0;
  virtual void publish_notice(std::optional<ShareKey> key, const std::string& message) = 0;
  virtual void publish_settings() = 0;
  virtual void publish_limits() = 0;
  virtual void publish_code(const CodeNews& news) = 0;
  virtual void publish_offer(NearbyDevices::OfferId offer, const NearbyDevice& sender,
                             const std::string& link) = 0;
  virtual void publish_offer_reply(ShareKey key, const NearbyDevice& receiver, bool is_accepted) = 0;
};

}  // namespace spate::app
