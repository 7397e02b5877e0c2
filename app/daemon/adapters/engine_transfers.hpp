// Runs the shares' transfers on the real engine.
#pragma once

#include "app/daemon/interfaces/transfer_runner.hpp"
#include "app/engine/engine.hpp"
#include "net/protocol/base/overloaded.hpp"

namespace spate::app {

/// It must not be used once the engine is stopping.
class EngineTransfers final : public TransferRunner {
 public:
  explicit EngineTransfers(Engine& engine) : engine_(&engine) {}

  TransferId start(TransferRequest request) override {
    return std::visit(
        Overloaded{[this](ShareRequest& share) { return engine_->share(std::move(share)); },
                   [this](ServeRequest& serve) { return engine_->serve(std::move(serve)); },
                   [this](PublishRequest& publish) { return engine_->publish(std::move(publish)); },
                   [this](FetchRequest& fetch) { return *engine_->fetch(std::move(fetch)); }},
        request);
  }
  void stop(TransferId id, std::function<void()> done) override { engine_->remove(id, std::move(done)); }
  void publish_again(TransferId id) override { engine_->publish_again(id); }
  void set_limits(TransferId id, const net::Limits& limits) override { engine_->set_limits(id, limits); }
  void set_priorities(TransferId id, const Priorities& priorities) override {
    engine_->set_priorities(id, {priorities.high, priorities.low});
  }
  void watch_deliveries(TransferId id) override { engine_->watch_deliveries(id); }
  Result<> serve_browsers(TransferId id, const net::Address& address) override {
    return engine_->serve_browsers(id, address);
  }
  void stop_serving_browsers(TransferId id) override { engine_->stop_serving_browsers(id); }
  TransferStatus status(TransferId id) const override { return engine_->status(id); }
  std::shared_ptr<ContentProgress> contents(TransferId id) const override { return engine_->contents(id); }
  std::vector<net::BlockFill> fills(TransferId id) const override { return engine_->fills(id); }

 private:
  Engine* engine_;
};

}  // namespace spate::app
