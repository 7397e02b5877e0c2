// The HTTP server for receivers that have only a browser. One listener serves any number of shares.
#pragma once

#include "app/browser/publication.hpp"

namespace spate::app::browser {

struct ServerLimits {
  /// Each has a thread. A connection beyond either limit is closed at once.
  unsigned connections = 128;
  unsigned connections_per_address = 16;
  /// Each holds one block, of up to 4 MiB. A further one is answered with status 503.
  unsigned downloads = 32;
  /// A connection on which nothing moves for this long is closed.
  std::chrono::seconds idle{300};
  /// How long a response waits for a block to arrive. It must be less than `idle`.
  std::chrono::milliseconds wait_for_block{240'000};
};

/// Requests are answered on threads of its own.
class Server {
 public:
  /// Port 0 takes any free port.
  [[nodiscard]] static Result<std::unique_ptr<Server>> listen(const net::Address& address,
                                                              const ServerLimits& limits = {});

  /// Drops every connection. It waits for no client and no missing block, but does wait for any read from the
  /// disk that is under way, so an event loop should leave this to a worker.
  virtual ~Server() = default;

  [[nodiscard]] virtual net::Address address() const = 0;

  /// Gives a share a new address, or that of an earlier publication whose `token` is given. Thread-safe.
  [[nodiscard]] virtual std::unique_ptr<Publication> publish(ContentListener listener = {},
                                                             const std::string& token = {}) = 0;
};

}  // namespace spate::app::browser
