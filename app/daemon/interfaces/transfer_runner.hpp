// What a share needs from the engine: starting, inspecting and stopping its transfer.
#pragma once

#include <functional>
#include <memory>
#include <variant>
#include <vector>

#include "app/daemon/model/priorities.hpp"
#include "app/engine/api/content_progress.hpp"
#include "app/engine/api/reports.hpp"
#include "app/engine/api/requests.hpp"

namespace spate::app {

using TransferRequest = std::variant<ShareRequest, ServeRequest, FetchRequest, PublishRequest>;

/// The transfers' events go to ShareManager::on_event(), and never from within one of these calls.
class TransferRunner {
 public:
  virtual ~TransferRunner() = default;

  /// The link in a FetchRequest must be valid. Any other problem is reported later, as event::Failed.
  [[nodiscard]] virtual TransferId start(TransferRequest request) = 0;
  /// Calls `done` once the transfer holds no file or lock. The id must not be used after this call.
  virtual void stop(TransferId transfer, std::function<void()> done) = 0;

  /// As Engine::publish_again().
  virtual void publish_again(TransferId transfer) = 0;
  virtual void set_limits(TransferId transfer, const net::Limits& limits) = 0;
  virtual void set_priorities(TransferId transfer, const Priorities& priorities) = 0;
  /// From now on the transfer reports event::Delivered.
  virtual void watch_deliveries(TransferId transfer) = 0;
  /// The transfer reports event::Browsers once its files are open, unless it is already served at that
  /// address.
  [[nodiscard]] virtual Result<> serve_browsers(TransferId transfer, const net::Address& address) = 0;
  virtual void stop_serving_browsers(TransferId transfer) = 0;

  [[nodiscard]] virtual TransferStatus status(TransferId transfer) const = 0;
  [[nodiscard]] virtual std::shared_ptr<ContentProgress> contents(TransferId transfer) const = 0;
  /// The blocks that have some symbols but are not yet verified.
  [[nodiscard]] virtual std::vector<net::BlockFill> fills(TransferId transfer) const = 0;
};

}  // namespace spate::app
