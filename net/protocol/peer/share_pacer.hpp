// Keeps what one share sends to its own limit. Its peers take turns, in the order in which they ask.
#pragma once

#include <algorithm>
#include <optional>

#include "net/protocol/base/bandwidth.hpp"
#include "net/protocol/wire/frame.hpp"

namespace spate::net {

class SharePacer {
 public:
  /// A peer may send this many symbols, from this time on.
  struct Turn {
    TimePoint begins;
    std::uint32_t symbols = 0;
  };

  void set_limit(const std::optional<Bandwidth>& limit) {
    limit_ = limit;
    free_at_ = {};
  }
  [[nodiscard]] bool is_limited() const { return limit_.has_value(); }

  /// Only if it is limited.
  [[nodiscard]] Turn book(TimePoint now) {
    const double symbols =
        std::max(1.0, limit_->bytes_per_second() * to_seconds(kTurnLength) / kSymbolPacketSize);
    // A peer notices its turn a little late, which must not lower the rate.
    const Turn turn{std::max(free_at_, now - 2 * kTurnLength), static_cast<std::uint32_t>(symbols)};
    free_at_ = turn.begins + limit_->time_for(turn.symbols * kSymbolPacketSize);
    return turn;
  }

 private:
  static constexpr Duration kTurnLength = 5ms;

  std::optional<Bandwidth> limit_;
  TimePoint free_at_;
};

}  // namespace spate::net
