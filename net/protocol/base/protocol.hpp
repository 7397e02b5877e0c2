// What a driver, real or simulated, needs from protocol logic that does no I/O of its own.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "net/protocol/base/address.hpp"
#include "net/protocol/base/time.hpp"
#include "storage/base/bytes.hpp"

namespace spate::net {

/// Fits a 1,280-byte path after the IPv6 and UDP headers.
inline constexpr std::size_t kMaxDatagramSize = 1232;

/// A *bundle* is a longer UDP datagram, with several symbols. This fits a path of 8,500 bytes.
inline constexpr std::size_t kMaxBundleSize = 8448;

struct Outgoing {
  Route route;
  std::size_t size = 0;
  /// If not 0, the IP header's time to live, for a UDP datagram that is meant not to arrive.
  std::uint8_t hop_limit = 0;
};

/// Tells the driver to open another UDP socket, on any free port, or to close one.
struct SocketChange {
  SocketId socket{};
  bool opens = false;
};

class Protocol {
 public:
  virtual ~Protocol() = default;

  /// `datagram` is decrypted in place, and not kept.
  virtual void handle_datagram(TimePoint now, const Route& route, MutableBytes datagram) = 0;

  /// Does whatever is due, and writes the next datagram to `buffer`, which holds at least
  /// kMaxDatagramSize bytes. A driver that gives kMaxBundleSize must drop a bundle rather than fragment it.
  /// Datagrams for one route come in runs, so that they can be sent as one batch.
  [[nodiscard]] virtual std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer) = 0;

  /// A driver must carry out all of these before it sends from another socket than the main one, and when
  /// poll_datagram has returned nothing.
  [[nodiscard]] virtual std::optional<SocketChange> poll_socket_change() { return std::nullopt; }

  /// When to poll again if nothing arrives. It is meaningful once poll_datagram has returned nothing.
  [[nodiscard]] virtual TimePoint next_deadline() const = 0;

  /// Sets the function with which the protocol asks its driver to poll soon. That function must not poll by
  /// itself.
  void set_waker(std::function<void()> waker) { waker_ = std::move(waker); }
  /// The protocol calls this when its owner has changed it, since it may then have something to send.
  void wake_driver() const {
    if (waker_) waker_();
  }

 private:
  std::function<void()> waker_;
};

}  // namespace spate::net
