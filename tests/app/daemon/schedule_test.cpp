// The weekly schedule's rules, and the limits that are in force as the week goes by.
#include <gmock/gmock.h>

#include "app/daemon/model/rate_limits.hpp"
#include "tests/support/results.hpp"

namespace spate::app {
namespace {

enum Weekday : unsigned { kMon, kTue, kWed, kThu, kFri, kSat, kSun };

WeekTime week_time(Weekday day, int hour, int minute = 0) {
  return {day, std::chrono::hours(hour) + std::chrono::minutes(minute)};
}

ScheduleRule rule_from(std::string_view text) { return test::must(parse_schedule_rule(text)); }

net::Bandwidth bytes_a_second(double rate) { return net::Bandwidth::from_bytes_per_second(rate); }

TEST(Schedule, ARuleHoldsFromItsStartUntilBeforeItsEnd) {
  const ScheduleRule rule = rule_from("mon-fri 09:00-17:00 down=1M up=200K");
  EXPECT_FALSE(rule.covers(week_time(kMon, 8, 59)));
  EXPECT_TRUE(rule.covers(week_time(kMon, 9)));
  EXPECT_TRUE(rule.covers(week_time(kFri, 16, 59)));
  EXPECT_FALSE(rule.covers(week_time(kFri, 17)));
  EXPECT_FALSE(rule.covers(week_time(kSat, 12)));
  EXPECT_EQ(rule.limits.applied_to({}), (net::Limits{bytes_a_second(2e5), bytes_a_second(1e6)}));
}

TEST(Schedule, HoursThatCrossMidnightBelongToTheDayOnWhichTheyStart) {
  const ScheduleRule rule = rule_from("sun 22:00-06:00 up=1M");
  EXPECT_FALSE(rule.covers(week_time(kSun, 5)));
  EXPECT_TRUE(rule.covers(week_time(kSun, 23, 59)));
  EXPECT_TRUE(rule.covers(week_time(kMon, 5, 59)));
  EXPECT_FALSE(rule.covers(week_time(kMon, 6)));
  EXPECT_FALSE(rule.covers(week_time(kMon, 23)));
  EXPECT_FALSE(rule_from("sun 22:00-00:00 up=1M").covers(week_time(kMon, 0)));
}

TEST(Schedule, DaysMayWrapRoundTheWeekAndEitherDaysOrHoursMayBeLeftOut) {
  EXPECT_EQ(rule_from("sat-tue up=1M").days, 0b1100011U);
  EXPECT_EQ(rule_from("weekends,wed up=1M").days, 0b1100100U);
  EXPECT_TRUE(rule_from("sat up=1M").covers(week_time(kSat, 23, 59)));
  EXPECT_TRUE(rule_from("18:00-24:00 background").days.all());
}

TEST(Schedule, ARuleMayBeTypedLoosely) {
  const ScheduleRule plain = rule_from("mon-fri 09:00-17:30 down=20Mbit up=none");
  for (const char* const text : {"Monday - Friday  9:00 - 17:30, Down = 20 Mbit, up=off",
                                 "9:00\u201317:30\tweekdays up=0 down=20Mbit ",
                                 "mon, tues, wed, thurs, fri 09:00-17:30 down=2.5M up=none"}) {
    const ScheduleRule loose = rule_from(text);
    EXPECT_EQ(loose.days, plain.days) << text;
    EXPECT_EQ(std::pair(loose.start, loose.end), std::pair(plain.start, plain.end)) << text;
    EXPECT_EQ(loose.limits, plain.limits) << text;
  }
}

TEST(Schedule, AMistakeIsNamed) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"mon-fry down=1M", "'mon-fry' is not a day"},
           {"mon 9-17 down=1M", "'9-17' is not a range of hours"},
           {"mon 09:00-25:00 down=1M", "24-hour clock"},
           {"mon 09:60-17:00 down=1M", "24-hour clock"},
           {"mon 9:00-5:00 pm down=1M", "'pm' is not a day"},
           {"mon 09:00-09:00 down=1M", "starts when it ends"},
           {"mon 09:00-10:00 11:00-12:00 down=1M", "two ranges of hours"},
           {"mon 09:00-17:00", "sets no limit"},
           {"down=1M", "neither days nor hours"},
           {"mon download=1M", "'download' is not a limit"},
           {"mon down=1,5M", "'1,5M' is not a rate"},
           {"mon down=", "is not a rate"},
           {"mon down=1M down=2M", "gives down twice"}}) {
    const Error error = test::error_of(parse_schedule_rule(text));
    EXPECT_THAT(error.message, testing::AllOf(testing::HasSubstr(text), testing::HasSubstr(cause)));
    EXPECT_EQ(error.kind, Error::Kind::kUsage);
  }
}

TEST(Schedule, ALaterRuleWinsOnlyForTheLimitsThatItNames) {
  RateLimits limits;
  limits.configure({.up = bytes_a_second(5e3)},
                   {rule_from("weekdays down=1M up=2M"), rule_from("12:00-13:00 down=none")},
                   week_time(kTue, 12));
  EXPECT_EQ(limits.in_force(), (LimitsInForce{{.up = bytes_a_second(2e6)}, true}));
  limits.advance(week_time(kSat, 9));
  EXPECT_EQ(limits.in_force(), (LimitsInForce{{.up = bytes_a_second(5e3)}, false}));
}

TEST(Schedule, TheUsersChangeLastsUntilTheScheduleNextChangesThatLimit) {
  RateLimits limits;
  limits.configure({}, {rule_from("09:00-17:00 down=1M")}, week_time(kMon, 10));
  limits.change({.up = bytes_a_second(3e3), .down = std::optional<net::Bandwidth>()});
  limits.advance(week_time(kMon, 16));
  EXPECT_EQ(limits.in_force(), (LimitsInForce{{.up = bytes_a_second(3e3)}, false}));

  limits.advance(week_time(kMon, 17));
  limits.advance(week_time(kTue, 9));
  EXPECT_EQ(limits.in_force(), (LimitsInForce{{bytes_a_second(3e3), bytes_a_second(1e6)}, true}));
  limits.undo_changes();
  EXPECT_FALSE(limits.in_force().limits.up);
}

}  // namespace
}  // namespace spate::app
