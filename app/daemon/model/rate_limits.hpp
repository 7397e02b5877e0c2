// Works out the limits in force from the settings, their schedule, and what the user has asked for since.
#pragma once

#include <vector>

#include "app/settings/schedule.hpp"

namespace spate::app {

struct LimitsInForce {
  net::Limits limits;
  bool is_scheduled = false;  ///< At least one of them comes from the schedule.

  friend bool operator==(const LimitsInForce&, const LimitsInForce&) = default;
};

/// The schedule overrides the settings' limits, and change() overrides both.
class RateLimits {
 public:
  /// This ends the effect of every earlier change().
  void configure(const net::Limits& usual, std::vector<ScheduleRule> schedule, WeekTime now);
  /// When the schedule changes a limit, that ends the effect of change() on that limit.
  void advance(WeekTime now);
  void change(const LimitChange& change) { asked_.merge(change); }
  void undo_changes() { asked_ = {}; }

  [[nodiscard]] bool has_schedule() const { return !schedule_.empty(); }
  [[nodiscard]] LimitsInForce in_force() const;

 private:
  net::Limits usual_;
  std::vector<ScheduleRule> schedule_;
  LimitChange scheduled_;
  LimitChange asked_;
};

}  // namespace spate::app
