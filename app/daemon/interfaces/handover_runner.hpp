// What the daemon needs from the engine to hand a link to another user: by a short code, or to a nearby
// device.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/engine/api/reports.hpp"
#include "app/engine/api/requests.hpp"

namespace spate::app {

/// The calls are those of Engine. No event is reported from within one of them.
class HandoverRunner {
 public:
  virtual ~HandoverRunner() = default;

  [[nodiscard]] virtual Result<TransferId> offer_code(const std::string& link) = 0;
  [[nodiscard]] virtual Result<TransferId> redeem(const RedeemRequest& request) = 0;
  /// Ends what one of those two started.
  virtual void withdraw(TransferId transfer) = 0;

  virtual void set_visible(std::optional<std::string> name) = 0;
  [[nodiscard]] virtual std::vector<NearbyDevice> look_nearby() = 0;
  [[nodiscard]] virtual bool offer_nearby(const PeerKey& device, const std::string& own_name,
                                          const ContentId& share) = 0;
  virtual void reply_to_offer(const PeerKey& sender, const ContentId& share, bool is_accepted) = 0;
};

}  // namespace spate::app
