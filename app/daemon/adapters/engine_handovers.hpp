// Runs short codes and offers to nearby devices on the real engine.
#pragma once

#include "app/daemon/interfaces/handover_runner.hpp"
#include "app/engine/engine.hpp"

namespace spate::app {

/// It must not be used once the engine is stopping.
class EngineHandovers final : public HandoverRunner {
 public:
  explicit EngineHandovers(Engine& engine) : engine_(&engine) {}

  Result<TransferId> offer_code(const std::string& link) override { return engine_->offer_code(link); }
  Result<TransferId> redeem(const RedeemRequest& request) override { return engine_->redeem(request); }
  void withdraw(TransferId transfer) override {
    engine_->remove(transfer, [] {});
  }

  void set_visible(std::optional<std::string> name) override { engine_->set_visible(std::move(name)); }
  std::vector<NearbyDevice> look_nearby() override { return engine_->look_nearby(); }
  bool offer_nearby(const PeerKey& device, const std::string& own_name, const ContentId& share) override {
    return engine_->offer_nearby(device, own_name, share);
  }
  void reply_to_offer(const PeerKey& sender, const ContentId& share, bool is_accepted) override {
    engine_->reply_to_offer(sender, share, is_accepted);
  }

 private:
  Engine* engine_;
};

}  // namespace spate::app
