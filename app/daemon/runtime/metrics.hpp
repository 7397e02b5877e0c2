// Serves the daemon's totals to Prometheus, over HTTP.
#pragma once

#include <memory>

#include "app/daemon/model/status.hpp"

namespace spate::app {

/// It answers requests on its own thread, from the totals of the last update(). No metric names a share.
class Metrics {
 public:
  [[nodiscard]] static Result<std::unique_ptr<Metrics>> serve(const net::Address& address);
  virtual ~Metrics() = default;

  /// The address that it listens on, with the actual port if port 0 was asked for.
  [[nodiscard]] virtual net::Address address() const = 0;
  virtual void update(const Totals& totals) = 0;
};

}  // namespace spate::app
