// The clock and the timer that libuv lacks: its uptime is too coarse, and its timers count whole
// milliseconds.
#pragma once

#include <memory>

#include "net/protocol/base/time.hpp"
#include "storage/os/descriptor.hpp"

namespace spate::net {

/// Reads a monotonic clock that, unlike std::chrono::steady_clock, keeps running while the host is suspended.
[[nodiscard]] Duration time_since_boot();

/// A one-shot timer whose descriptor becomes readable when it expires. It is accurate to some tens of
/// microseconds.
class SystemTimer {
 public:
  /// Throws std::system_error if the process has no file descriptors left.
  SystemTimer();

  [[nodiscard]] int descriptor() const { return descriptor_.get(); }
  /// Replaces any earlier setting. `delay` must be positive.
  void start(Duration delay) const;
  /// Returns whether the timer has expired since it was last started, and makes the descriptor unreadable
  /// again.
  [[nodiscard]] bool take_expiry() const;

 private:
  storage::Descriptor descriptor_;
  /// On a system whose timers are not descriptors, what makes `descriptor_` readable.
  std::shared_ptr<void> waker_;
};

}  // namespace spate::net
