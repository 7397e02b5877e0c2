// The weekly schedule of limits: its rules, and which limits they put in force at a given time.
#pragma once

#include <bitset>
#include <chrono>
#include <optional>
#include <span>
#include <string_view>

#include "net/protocol/base/limits.hpp"
#include "storage/base/result.hpp"

namespace spate::app {

/// A moment of the week, by the wall clock.
struct WeekTime {
  unsigned day = 0;  ///< Monday is 0.
  std::chrono::minutes since_midnight{};

  /// In this host's time zone.
  [[nodiscard]] static WeekTime now();
};

/// Replaces some of the limits. In each rate, an empty outer optional leaves the limit as it is, and an empty
/// inner one removes it.
struct LimitChange {
  std::optional<std::optional<net::Bandwidth>> up;
  std::optional<std::optional<net::Bandwidth>> down;
  std::optional<bool> background;

  [[nodiscard]] bool is_empty() const { return !up && !down && !background; }
  /// Takes over each limit that `later` changes.
  void merge(const LimitChange& later);
  [[nodiscard]] net::Limits applied_to(const net::Limits& limits) const;

  friend bool operator==(const LimitChange&, const LimitChange&) = default;
};

struct ScheduleRule {
  std::bitset<7> days;  ///< The days on which it starts.
  std::chrono::minutes start{};
  std::chrono::minutes end{};  ///< If this is not after `start`, it is on the next day.
  LimitChange limits;

  [[nodiscard]] bool covers(WeekTime time) const;
};

/// Parses a rule such as `mon-fri 09:00-17:00 down=1M up=200K`. The days or the hours may be left out.
[[nodiscard]] Result<ScheduleRule> parse_schedule_rule(std::string_view text);

/// Where rules overlap, the later one wins for the limits that it names.
[[nodiscard]] LimitChange scheduled_limits(std::span<const ScheduleRule> rules, WeekTime time);

}  // namespace spate::app
