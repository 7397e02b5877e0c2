#include "app/settings/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "app/settings/user_folders.hpp"
#include "app/text/values.hpp"
#include "net/os/host_addresses.hpp"
#include "net/protocol/wire/message.hpp"
#include "storage/base/printable.hpp"
#include "storage/os/system.hpp"

namespace spate::app {
namespace {

constexpr std::uint16_t kMetricsPort = 9474;

template <typename Target, typename Value>
Result<> assign(Target& target, Result<Value> value) {
  return value.map([&](Value& parsed) { target = std::move(parsed); });
}

template <typename Value>
Result<> append(std::vector<Value>& target, Result<Value> value) {
  return value.map([&](Value& parsed) { target.push_back(std::move(parsed)); });
}

Result<bool> parse_switch(std::string_view text) { return text == "true"; }

Result<std::string> parse_interface(std::string_view text) {
  if (text.size() <= net::kMaxInterfaceNameSize && text.find_first_of("/: ") == std::string_view::npos)
    return std::string(text);
  return bad_value(text, "the name of an interface, such as wg0");
}

Result<std::optional<net::Address>> parse_metrics(std::string_view text) {
  if (text == "false") return std::nullopt;
  const std::optional<std::uint16_t> port =
      text == "true" ? kMetricsPort : whole_text_as<std::uint16_t>(text);
  if (port) return net::Address{*net::Ip::parse("127.0.0.1"), *port};
  if (const std::optional<net::Address> address = net::Address::parse(text)) return address;
  return bad_value(text, "a port such as 9474, or an address and port such as 0.0.0.0:9474");
}

Result<std::optional<std::size_t>> parse_max_downloads(std::string_view text) {
  if (text == "0" || text == "none") return std::nullopt;
  if (const Result<std::size_t> count = parse_count(text)) return *count;
  return bad_value(text, "a whole number, or 0 for no limit");
}

Result<std::string> parse_device_name(std::string_view text) {
  if (text.size() <= net::kMaxDeviceNameSize && printable(text) == text) return std::string(text);
  return bad_value(printable(text), fmt::format("a name of up to {} bytes, with no control characters",
                                                net::kMaxDeviceNameSize));
}

Result<LogLevel> parse_log_level(std::string_view text) {
  constexpr std::array<std::string_view, 4> kNames{"debug", "info", "warning", "error"};
  const auto* const found = std::ranges::find(kNames, text);
  if (found == kNames.end()) return bad_value(text, "debug, info, warning or error");
  return static_cast<LogLevel>(found - kNames.begin());
}

using Kind = Setting::Kind;

constexpr std::array kSettingTable{
    Setting{"listen", Kind::kText, "--listen", "ADDR:PORT", "Default: all addresses, on 7474 or a free port",
            [](auto text, Settings& to) { return assign(to.engine.listen, parse_listen(text)); }},
    Setting{"interface", Kind::kText, "--interface", "NAME",
            "Use this network interface alone, and wait if it goes",
            [](auto text, Settings& to) { return assign(to.engine.interface, parse_interface(text)); }},
    Setting{"peers", Kind::kList, "--peer", "HOST:PORT", "A peer to try for every share; repeatable",
            [](auto text, Settings& to) { return append(to.peers, parse_peer(text)); }},
    Setting{"up_limit", Kind::kText, "--up-limit", "RATE", "Such as 500K, 1.5MiB/s or 20Mbit",
            [](auto text, Settings& to) { return assign(to.engine.limits.up, parse_limit(text)); }},
    Setting{"down_limit", Kind::kText, "--down-limit", "RATE", "Likewise, for what is received",
            [](auto text, Settings& to) { return assign(to.engine.limits.down, parse_limit(text)); }},
    Setting{"background", Kind::kSwitch, "--background", "", "Yield to other traffic",
            [](auto text, Settings& to) { return assign(to.engine.limits.background, parse_switch(text)); }},
    Setting{"schedule", Kind::kList, "--schedule", "RULE",
            "Such as 'mon-fri 09:00-17:00 down=1M'; repeatable",
            [](auto text, Settings& to) { return append(to.schedule, parse_schedule_rule(text)); }},
    Setting{"max_downloads", Kind::kText, "--max-downloads", "COUNT",
            "Fetch this many at once, and queue the rest",
            [](auto text, Settings& to) { return assign(to.max_downloads, parse_max_downloads(text)); }},
    Setting{"discovery", Kind::kSwitch, "--no-discovery", "", "Use only links, --peer and peer exchange",
            [](auto text, Settings& to) { return assign(to.engine.discovery, parse_switch(text)); }},
    Setting{
        "local_discovery", Kind::kSwitch, "--no-local-discovery", "", "Leave out only the local network",
        [](auto text, Settings& to) { return assign(to.engine.discovery_parts.local, parse_switch(text)); }},
    Setting{
        "dht", Kind::kSwitch, "--no-dht", "", "Leave out only the DHT",
        [](auto text, Settings& to) { return assign(to.engine.discovery_parts.dht, parse_switch(text)); }},
    Setting{"port_mapping", Kind::kSwitch, "--no-port-mapping", "", "Do not ask the router for a port",
            [](auto text, Settings& to) {
              return assign(to.engine.discovery_parts.port_mapping, parse_switch(text));
            }},
    Setting{"dht_nodes", Kind::kList, "--dht-node", "HOST:PORT",
            "Replaces the public bootstrap nodes; repeatable",
            [](auto text, Settings& to) {
              return append(to.engine.discovery_parts.dht_nodes, parse_peer(text));
            }},
    Setting{"via", Kind::kList, "--via", "HOST:PORT",
            "Register with a relay, and name it in links; repeatable",
            [](auto text, Settings& to) { return append(to.engine.via, parse_peer(text)); }},
    Setting{"relay", Kind::kSwitch, "--relay", "", "Be a relay for peers that cannot reach each other",
            [](auto text, Settings& to) { return assign(to.engine.is_relay, parse_switch(text)); }},
    Setting{"relay_rate", Kind::kText, "--relay-rate", "RATE", "For all that it forwards; default: 100Mbit",
            [](auto text, Settings& to) { return assign(to.engine.relay_limits.rate, parse_rate(text)); }},
    Setting{"relay_peers", Kind::kText, "--relay-peers", "COUNT", "Registered with it at once; default: 1000",
            [](auto text, Settings& to) { return assign(to.engine.relay_limits.peers, parse_count(text)); }},
    Setting{"relay_pairs", Kind::kText, "--relay-pairs", "COUNT", "Forwarded for at once; default: 250",
            [](auto text, Settings& to) { return assign(to.engine.relay_limits.pairs, parse_count(text)); }},
    Setting{"list_relay", Kind::kSwitch, "--list-relay", "",
            "With --relay, list it in the DHT for strangers to use",
            [](auto text, Settings& to) {
              return assign(to.engine.discovery_parts.lists_relay, parse_switch(text));
            }},
    Setting{"use_listed_relays", Kind::kSwitch, "--no-listed-relays", "",
            "Never use a relay that a stranger has listed in the DHT",
            [](auto text, Settings& to) {
              return assign(to.engine.discovery_parts.uses_listed_relays, parse_switch(text));
            }},
    Setting{"visible_nearby", Kind::kSwitch, "--visible-nearby", "",
            "Let devices on this network offer files to this one",
            [](auto text, Settings& to) { return assign(to.visible_nearby, parse_switch(text)); }},
    Setting{"device_name", Kind::kText, "--device-name", "NAME",
            "What those devices see; default: the host's name",
            [](auto text, Settings& to) { return assign(to.device_name, parse_device_name(text)); }},
    Setting{"allow_private_web_seeds", Kind::kSwitch, "--allow-private-web-seeds", "",
            "Let links' web seeds be on this host or network",
            [](auto text, Settings& to) {
              return assign(to.engine.allow_private_web_seeds, parse_switch(text));
            }},
    Setting{"download_folder", Kind::kPath, "--download-folder", "DIR",
            "Default: $XDG_DOWNLOAD_DIR, or ~/Downloads",
            [](auto text, Settings& to) { return assign(to.download_folder, non_empty(text)); }},
    Setting{"watch_folder", Kind::kPath, "--watch-folder", "DIR",
            "Fetch the links in files that are put here",
            [](auto text, Settings& to) { return assign(to.watch_folder, non_empty(text)); }},
    Setting{"stop_ratio", Kind::kText, "--stop-ratio", "RATIO",
            "Pause a share that has sent this many copies",
            [](auto text, Settings& to) { return assign(to.stop.ratio, parse_ratio(text)); }},
    Setting{"stop_after", Kind::kText, "--stop-after", "TIME",
            "Pause a share that has seeded this long, such as 12h",
            [](auto text, Settings& to) { return assign(to.stop.after, parse_duration(text)); }},
    Setting{"metrics", Kind::kText, "--metrics", "PORT",
            "Serve Prometheus metrics on loopback, or at ADDR:PORT",
            [](auto text, Settings& to) { return assign(to.metrics, parse_metrics(text)); }},
    Setting{"log_level", Kind::kText, "--log-level", "LEVEL", "debug, info, warning or error; default: info",
            [](auto text, Settings& to) { return assign(to.log_level, parse_log_level(text)); }},
};

std::string letters_of(std::string_view name) {
  std::string letters;
  for (const char letter : name) {
    if (std::isalnum(static_cast<unsigned char>(letter)) != 0) letters += static_cast<char>(letter | 0x20);
  }
  return letters;
}

/// Whether two names differ only in case, in punctuation, and in at most two adjacent letters.
bool is_near(std::string_view typed, std::string_view name) {
  std::string one = letters_of(typed);
  std::string other = letters_of(name);
  while (!one.empty() && !other.empty() && one.back() == other.back()) {
    one.pop_back();
    other.pop_back();
  }
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(one, other).in1 - one.begin());
  return std::max(one.size(), other.size()) - same <= 2;
}

std::filesystem::path absolute_from(std::string_view text, const std::filesystem::path& folder) {
  const std::filesystem::path home = storage::absolute_variable("HOME");
  const bool is_at_home = !home.empty() && (text == "~" || text.starts_with("~/"));
  return (folder / (is_at_home ? home.string() + std::string(text.substr(1)) : std::string(text)))
      .lexically_normal();
}

Result<std::vector<std::string>> texts_of(const Setting& setting, const SettingValue& value) {
  const auto* const truth = std::get_if<bool>(&value);
  if (setting.kind == Kind::kSwitch && truth == nullptr)
    return fail("it must be true or false, without quotes");
  if (const auto* const list = std::get_if<std::vector<std::string>>(&value)) {
    return setting.kind == Kind::kList ? Result<std::vector<std::string>>(*list)
                                       : fail("it takes one value, not a list");
  }
  if (const auto* const text = std::get_if<std::string>(&value)) return std::vector{*text};
  if (setting.kind == Kind::kPath) return fail("it must be a path, in quotes");
  return std::vector{truth != nullptr ? fmt::to_string(*truth) : fmt::to_string(std::get<double>(value))};
}

bool is_watched(const std::filesystem::path& folder, const Settings& settings) {
  return !settings.watch_folder.empty() && settings.watch_folder / "" == folder / "";
}

/// Users often make the desktop's download folder the watch folder, to pick up link files that their browser
/// saves. Downloads may not go to the watch folder, so in that case they go to ~/Downloads.
std::filesystem::path default_download_folder(const Settings& settings) {
  std::filesystem::path desktop = desktop_download_folder();
  if (!desktop.empty() && !is_watched(desktop, settings)) return desktop;
  const std::filesystem::path home = storage::absolute_variable("HOME");
  return home.empty() ? home : home / "Downloads";
}

}  // namespace

std::span<const Setting> all_settings() { return kSettingTable; }

Result<const Setting*> find_setting(std::string_view name) {
  std::string advice = "`spate daemon --help` lists them";
  for (const Setting& setting : kSettingTable) {
    if (setting.name == name) return &setting;
    if (is_near(name, setting.name)) advice = fmt::format("did you mean {}?", setting.name);
  }
  return fail("there is no such setting; " + advice, Error::Kind::kUsage);
}

Result<> apply_setting(const Setting& setting, const SettingValue& value, const std::filesystem::path& folder,
                       Settings& settings) {
  const Result<std::vector<std::string>> texts = texts_of(setting, value);
  if (!texts) return fail(texts.error().message, Error::Kind::kUsage);
  for (const std::string& text : *texts) {
    if (text.empty()) continue;
    Result<> read =
        setting.read(setting.kind == Kind::kPath ? absolute_from(text, folder).string() : text, settings);
    if (!read) return read;
  }
  return {};
}

Result<Settings> combine_settings(SettingValues from_file, const std::filesystem::path& path,
                                  const SettingValues& from_flags) {
  Settings settings;
  settings.engine.discovery = true;
  std::error_code ignored;
  const std::filesystem::path here = std::filesystem::current_path(ignored);
  for (const auto& [name, value] : from_flags) from_file[name] = value;
  for (const auto& [name, value] : from_file) {
    const Result<const Setting*> setting = find_setting(name);
    const Result<> applied =
        setting
            ? apply_setting(**setting, value, from_flags.contains(name) ? here : path.parent_path(), settings)
            : fail(setting.error());
    if (!applied)
      return fail(fmt::format("{}: {}", printable(name), applied.error().message), Error::Kind::kUsage);
  }
  if (settings.engine.discovery_parts.lists_relay && !settings.engine.is_relay)
    return fail("list_relay: only a relay can be listed; turn relay on too, or list_relay off",
                Error::Kind::kUsage);
  if (settings.download_folder.empty()) settings.download_folder = default_download_folder(settings);
  if (is_watched(settings.download_folder, settings)) {
    return fail("watch_folder cannot be the download folder, or a download could order further ones",
                Error::Kind::kUsage);
  }
  return settings;
}

std::filesystem::path default_settings_file() {
  const std::filesystem::path folder = user_config_folder();
  return folder.empty() ? folder : folder / "spate/spate.toml";
}

}  // namespace spate::app
