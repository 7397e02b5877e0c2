// The daemon's settings. One table gives each its name, its flag and its meaning, for the settings file, the
// command line and the RPC alike.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "app/engine/api/requests.hpp"
#include "app/settings/schedule.hpp"

namespace spate::app {

enum class LogLevel { kDebug, kInfo, kWarning, kError };

/// When to pause a complete share. The first limit to be reached applies.
struct StopRule {
  std::optional<double> ratio;
  std::optional<net::Duration> after;
};

struct Settings {
  EngineOptions engine;  ///< Its state folder is not a setting, and is left empty.
  std::vector<PeerName> peers;
  std::vector<ScheduleRule> schedule;
  std::optional<std::size_t> max_downloads;
  std::filesystem::path download_folder;
  std::filesystem::path watch_folder;
  bool visible_nearby = false;
  std::string device_name;  ///< Empty for the host's name.
  StopRule stop;
  std::optional<net::Address> metrics;
  std::optional<LogLevel> log_level;
};

using SettingValue = std::variant<bool, double, std::string, std::vector<std::string>>;
/// Values by the name of their setting.
using SettingValues = std::map<std::string, SettingValue>;

struct Setting {
  enum class Kind {
    kSwitch,  ///< True or false. Its flag means false if it begins with "--no-".
    kText,    ///< A string. A number is accepted too, and is read as its digits.
    kPath,
    kList,  ///< A list of strings. Its flag may be repeated.
  };

  const char* name;
  Kind kind;
  const char* flag;
  const char* type;  ///< The placeholder for the value in the help.
  const char* help;
  /// Parses `text` into `settings`. A switch gets "true" or "false", and a list gets one call for each item.
  Result<> (*read)(std::string_view text, Settings& settings);
};

[[nodiscard]] std::span<const Setting> all_settings();

/// For an unknown name, the error suggests a similar one.
[[nodiscard]] Result<const Setting*> find_setting(std::string_view name);

/// A relative path is resolved against `folder`. An empty string leaves the setting unchanged.
[[nodiscard]] Result<> apply_setting(const Setting& setting, const SettingValue& value,
                                     const std::filesystem::path& folder, Settings& settings);

/// Starts from the defaults, then applies the values from the settings file at `path`, and then the flags. It
/// may read a file to find the default download folder.
[[nodiscard]] Result<Settings> combine_settings(SettingValues from_file, const std::filesystem::path& path,
                                                const SettingValues& from_flags);

/// `$XDG_CONFIG_HOME/spate/spate.toml`, or else in `~/.config`. Empty if neither variable is set.
[[nodiscard]] std::filesystem::path default_settings_file();

}  // namespace spate::app
