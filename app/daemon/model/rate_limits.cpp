#include "app/daemon/model/rate_limits.hpp"

#include <utility>

namespace spate::app {

void RateLimits::configure(const net::Limits& usual, std::vector<ScheduleRule> schedule, WeekTime now) {
  usual_ = usual;
  schedule_ = std::move(schedule);
  undo_changes();
  advance(now);
}

void RateLimits::advance(WeekTime now) {
  const LimitChange before = std::exchange(scheduled_, scheduled_limits(schedule_, now));
  if (before.up != scheduled_.up) asked_.up.reset();
  if (before.down != scheduled_.down) asked_.down.reset();
  if (before.background != scheduled_.background) asked_.background.reset();
}

LimitsInForce RateLimits::in_force() const {
  return {asked_.applied_to(scheduled_.applied_to(usual_)),
          (scheduled_.up && !asked_.up) || (scheduled_.down && !asked_.down) ||
              (scheduled_.background && !asked_.background)};
}

}  // namespace spate::app
