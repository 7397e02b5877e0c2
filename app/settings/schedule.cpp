#include "app/settings/schedule.hpp"

#include <fmt/chrono.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <ctime>
#include <string>
#include <vector>

#include "app/text/values.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

constexpr unsigned kDaysInWeek = 7;
constexpr std::chrono::minutes kWholeDay = std::chrono::hours(24);
constexpr const char* kExampleRule = "mon-fri 09:00-17:00 down=1M up=200K";

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return lower;
}

bool starts_with_digit(std::string_view text) {
  return !text.empty() && std::isdigit(static_cast<unsigned char>(text.front())) != 0;
}

/// Splits a rule at its blanks, except those beside a dash or an equals sign. A comma counts as a blank,
/// unless it is inside a number. Word processors turn dashes into en dashes, so those count too.
std::vector<std::string> words_of_rule(std::string text) {
  for (const auto& [typed, plain] :
       {std::pair<std::string_view, const char*>{"\u2013", "-"}, {"\u00a0", " "}}) {
    for (std::size_t at = text.find(typed); at != std::string::npos; at = text.find(typed, at))
      text.replace(at, typed.size(), plain);
  }
  const auto joins = [](char letter) { return letter == '-' || letter == '='; };
  std::vector<std::string> words;
  bool is_after_blank = false;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char letter = text[index];
    const bool is_in_number = index > 0 && starts_with_digit(std::string_view(text).substr(index - 1)) &&
                              starts_with_digit(std::string_view(text).substr(index + 1));
    if (letter == ' ' || letter == '\t' || (letter == ',' && !is_in_number)) {
      is_after_blank = true;
      continue;
    }
    if (words.empty() || (is_after_blank && !joins(letter) && !joins(words.back().back())))
      words.emplace_back();
    words.back() += letter;
    is_after_blank = false;
  }
  return words;
}

std::optional<unsigned> day_named(std::string_view name) {
  constexpr std::array<std::string_view, kDaysInWeek> kNames{"monday", "tuesday",  "wednesday", "thursday",
                                                             "friday", "saturday", "sunday"};
  for (unsigned day = 0; day < kDaysInWeek; ++day) {
    if (name.size() >= 3 && kNames.at(day).starts_with(name)) return day;
  }
  return std::nullopt;
}

Result<> read_days(std::string_view word, ScheduleRule& rule) {
  std::string range = in_lower_case(word);
  if (range == "daily") range = "mon-sun";
  if (range == "weekdays") range = "mon-fri";
  if (range == "weekends") range = "sat-sun";
  const std::size_t dash = range.find('-');
  const std::optional<unsigned> first = day_named(range.substr(0, dash));
  const std::optional<unsigned> last = dash == std::string::npos ? first : day_named(range.substr(dash + 1));
  if (!first || !last)
    return bad_value(word, "a day such as sat, days such as mon-fri, or a limit such as down=1M");
  for (unsigned day = *first; day != *last; day = (day + 1) % kDaysInWeek) rule.days.set(day);
  rule.days.set(*last);
  return {};
}

std::optional<std::chrono::minutes> time_of_day(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon > 2 || text.size() != colon + 3) return std::nullopt;
  const std::optional<unsigned> hour = whole_text_as<unsigned>(text.substr(0, colon));
  const std::optional<unsigned> minute = whole_text_as<unsigned>(text.substr(colon + 1));
  if (!hour || !minute || *minute >= 60) return std::nullopt;
  const std::chrono::minutes time = std::chrono::hours(*hour) + std::chrono::minutes(*minute);
  return time <= kWholeDay ? std::optional(time) : std::nullopt;
}

Result<> read_hours(std::string_view word, ScheduleRule& rule) {
  const std::size_t dash = word.find('-');
  const auto start = time_of_day(word.substr(0, dash));
  const auto end = dash == std::string_view::npos ? std::nullopt : time_of_day(word.substr(dash + 1));
  if (!start || !end || *start == kWholeDay)
    return bad_value(word, "a range of hours on the 24-hour clock, such as 09:00-17:00 or 22:00-06:00");
  if (*start == *end) return fail("it starts when it ends; leave out the hours for the whole day");
  rule.start = *start;
  rule.end = *end;
  return {};
}

Result<> read_scheduled_limit(std::string_view word, LimitChange& limits) {
  const std::size_t equals = word.find('=');
  const std::string name = in_lower_case(word.substr(0, equals));
  const std::string_view value = equals == std::string_view::npos ? "on" : word.substr(equals + 1);
  if (name == "background") {
    if (value != "on" && value != "off") return bad_value(value, "on or off");
    limits.background = value == "on";
    return {};
  }
  if (name != "up" && name != "down") return bad_value(name, "a limit: up, down or background");
  auto& limit = name == "up" ? limits.up : limits.down;
  if (limit) return fail(fmt::format("it gives {} twice", name));
  return parse_limit(value).map([&](std::optional<net::Bandwidth> rate) { limit.emplace(rate); });
}

Result<ScheduleRule> read_rule(std::string_view text) {
  ScheduleRule rule{.end = kWholeDay};
  bool has_hours = false;
  const std::vector<std::string> words = words_of_rule(std::string(text));
  for (auto next = words.begin(); next != words.end();) {
    std::string word = *next++;
    Result<> read;
    if (word.find('=') != std::string::npos || in_lower_case(word) == "background") {
      // A rate's unit may stand apart from its number, as in "down=20 Mbit".
      const bool lacks_unit = std::isdigit(static_cast<unsigned char>(word.back())) != 0;
      if (lacks_unit && next != words.end() && parse_rate("8000 " + *next).has_value()) word += *next++;
      read = read_scheduled_limit(word, rule.limits);
    } else if (!starts_with_digit(word)) {
      read = read_days(word, rule);
    } else if (std::exchange(has_hours, true)) {
      return fail("it has two ranges of hours; make a rule for each");
    } else {
      read = read_hours(word, rule);
    }
    if (!read) return fail(read.error());
  }
  if (rule.limits.is_empty())
    return fail(fmt::format("it sets no limit; a rule looks like '{}'", kExampleRule));
  if (rule.days.none() && !has_hours)
    return fail(fmt::format("it has neither days nor hours; a rule looks like '{}'", kExampleRule));
  if (rule.days.none()) rule.days.set();
  return rule;
}

}  // namespace

WeekTime WeekTime::now() {
  tzset();  // The time zone may have changed since the daemon started.
  const std::tm local = fmt::localtime(std::time(nullptr));
  return {(static_cast<unsigned>(local.tm_wday) + kDaysInWeek - 1) % kDaysInWeek,
          std::chrono::hours(local.tm_hour) + std::chrono::minutes(local.tm_min)};
}

void LimitChange::merge(const LimitChange& later) {
  if (later.up) up = later.up;
  if (later.down) down = later.down;
  if (later.background) background = later.background;
}

net::Limits LimitChange::applied_to(const net::Limits& limits) const {
  return {up.value_or(limits.up), down.value_or(limits.down), background.value_or(limits.background)};
}

bool ScheduleRule::covers(WeekTime time) const {
  const bool has_started_today = days[time.day] && time.since_midnight >= start;
  if (start < end) return has_started_today && time.since_midnight < end;
  return has_started_today || (days[(time.day + kDaysInWeek - 1) % kDaysInWeek] && time.since_midnight < end);
}

Result<ScheduleRule> parse_schedule_rule(std::string_view text) {
  return read_rule(text).map_error([&](const Error& error) {
    return Error{printable(fmt::format("in '{}', {}", text, error.message)), Error::Kind::kUsage};
  });
}

LimitChange scheduled_limits(std::span<const ScheduleRule> rules, WeekTime time) {
  LimitChange limits;
  for (const ScheduleRule& rule : rules) {
    if (rule.covers(time)) limits.merge(rule.limits);
  }
  return limits;
}

}  // namespace spate::app
