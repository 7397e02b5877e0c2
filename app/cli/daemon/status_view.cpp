#include "app/cli/daemon/status_view.hpp"

#include <fmt/chrono.h>

#include <sstream>

#include "app/text/units.hpp"
#include "net/protocol/base/time.hpp"
#include "storage/base/printable.hpp"

namespace spate::app::cli {
namespace {

using rpc::Json;

constexpr std::size_t kIdDigitsShown = 8;

std::string text_in(const Json& object, const char* name) { return printable(object.value(name, "")); }
std::string size_in(const Json& object, const char* name) {
  return format_size(object.value(name, std::uint64_t{0}));
}

std::string rate_in(const Json& object, const char* name, const char* none = "-") {
  const double rate = object.value(name, 0.0);
  return rate > 0 ? format_rate(net::Bandwidth::from_bytes_per_second(rate)) : none;
}

std::string limit_note(const Json& limits, const char* name) {
  return limits.value(name, 0.0) > 0 ? fmt::format(" (limit {})", rate_in(limits, name)) : "";
}

/// Rounds down, so that only a complete share shows 100%.
std::string percent_of(const Json& share) {
  const double size = share.value("size", 0.0);
  if (size == 0) return share.value("state", "") == "seeding" ? "100%" : "-";
  return fmt::format("{}%", static_cast<int>(100 * share.value("done", 0.0) / size));
}

/// Returns the identifier by which commands can refer to the share.
std::string handle_of(const Json& share) {
  const std::string id = text_in(share, "id");
  return id.empty() ? share.at("key").dump() : id.substr(0, kIdDigitsShown);
}

std::string copies_of(const Json& share) {
  const std::optional<double> copies = rpc::Params(share).number("copies");
  return copies ? fmt::format("{:.2f}", *copies) : "-";
}

std::string time_left_of(const Json& share) {
  const std::optional<double> seconds = rpc::Params(share).number("time_left");
  return seconds ? format_duration(net::from_seconds(*seconds)) : "-";
}

}  // namespace

std::string title_of(const Json& share) {
  const std::string name = text_in(share, "name");
  return name.empty() ? handle_of(share) : name;
}

std::string version_text(const Json& share) {
  const Json* const version = rpc::Params(share).find("version");
  if (version == nullptr) return {};
  const rpc::Params fields(*version);
  std::string text;
  if (const std::optional<std::uint64_t> number = fields.count("number")) {
    // A publisher can sign any time, and a later one than this has no date.
    constexpr std::int64_t kLatestTime = 253'402'000'000;
    const std::time_t time =
        std::clamp<std::int64_t>(version->value("time", std::int64_t{0}), 0, kLatestTime);
    text = fmt::format("version {} of {:%F %R}, ", *number, fmt::localtime(time));
  }
  if (const auto arriving = fields.count("arriving")) text += fmt::format("fetching version {}, ", *arriving);
  const bool is_automatic = version->value("automatic", false);
  if (share.at("origin") == "link") return text + (is_automatic ? "following" : "not following");
  return text + (is_automatic ? "published and watched" : "published");
}

std::string status_table(const Json& status) {
  constexpr std::string_view kRow = "{:8}  {:9} {:>4} {:>9} {:>11} {:>11} {:>5} {:>6} {:>11}  {}\n";
  const Json& shares = status.at("shares");
  if (shares.empty()) return "There are no shares. Add one with `spate add PATH` or `spate add LINK`.\n";
  std::string text =
      fmt::format(kRow, "ID", "STATE", "DONE", "SIZE", "DOWN", "UP", "PEERS", "COPIES", "LEFT", "NAME");
  for (const Json& share : shares) {
    text +=
        fmt::format(kRow, handle_of(share), text_in(share, "phase"), percent_of(share),
                    size_in(share, "size"), rate_in(share, "rate"), rate_in(share, "up_rate"),
                    share.value("peers", 0), copies_of(share), time_left_of(share), text_in(share, "name"));
    for (const std::string& line : {version_text(share), text_in(share, "message")}) {
      if (!line.empty()) text += fmt::format("{:10}{}\n", "", line);
    }
  }
  const Json& totals = status.at("totals");
  const Json limits = status.value("limits", Json::object());
  return text + fmt::format("{}; down {}{}, up {}{}\n", count_of(shares.size(), "share"),
                            rate_in(totals, "rate", "0 B/s"), limit_note(limits, "down"),
                            rate_in(totals, "up_rate", "0 B/s"), limit_note(limits, "up"));
}

std::string queue_table(const Json& shares) {
  constexpr std::string_view kRow = "{:>3}  {:8}  {:9} {:>4} {:>9}  {}\n";
  if (shares.empty()) return "No download is unfinished.\n";
  std::string text = fmt::format(kRow, "#", "ID", "STATE", "DONE", "SIZE", "NAME");
  std::size_t position = 0;
  for (const Json& share : shares) {
    text += fmt::format(kRow, ++position, handle_of(share), text_in(share, "phase"), percent_of(share),
                        size_in(share, "size"), text_in(share, "name"));
  }
  return text;
}

std::string details_text(const Json& details) {
  const Json& share = details.at("share");
  std::string text = title_of(share) + '\n';
  const auto add = [&](const char* label, const std::string& value) {
    if (!value.empty()) text += fmt::format("  {:9} {}\n", label, value);
  };
  for (const char* const field : {"id", "link", "path", "phase", "message"})
    add(field, text_in(share, field));
  add("version", version_text(share));
  if (const Json* const version = rpc::Params(share).find("version")) {
    for (const std::string& path : rpc::Params(*version).texts("kept_edits"))
      add("kept edit", printable(path));
  }
  add("done",
      fmt::format("{} of {} ({})", size_in(share, "done"), size_in(share, "size"), percent_of(share)));
  if (const std::optional<double> fraction = rpc::Params(share).number("fraction"))
    add("mirror", fmt::format("{:g}% of every block", 100 * *fraction));
  const rpc::Params fields(share);
  if (const auto position = fields.count("queue_position")) add("queue", std::to_string(*position + 1));
  if (share.value("down_limit", 0.0) + share.value("up_limit", 0.0) > 0)
    add("limits", fmt::format("down {}, up {}", rate_in(share, "down_limit", "none"),
                              rate_in(share, "up_limit", "none")));
  if (const Json* const http = fields.find("http"))
    add("browsers", printable(rpc::Params(*http).bytes("url").value_or("when it next runs")));
  std::istringstream lines(fields.bytes("text").value_or(""));
  for (std::string line; std::getline(lines, line);) add("text", printable(line));
  add("copies", copies_of(share));
  add("received", size_in(share, "received"));
  if (share.value("reused", 0.0) > 0) add("reused", size_in(share, "reused"));
  add("sent", fmt::format("{} (ratio {:.2f})", size_in(share, "sent"), share.value("ratio", 0.0)));
  for (const Json& peer : details.at("peers")) {
    if (!peer.value("connected", false)) continue;
    const std::string carrier = text_in(peer, "carrier");
    const std::string way = carrier.empty() || carrier == "udp" ? "" : " (" + carrier + ")";
    add("peer", fmt::format("{}{}: down {}, up {}, {:.0f} ms, {:.1f}% loss", text_in(peer, "address"), way,
                            rate_in(peer, "rate", "0 B/s"), rate_in(peer, "up_rate", "0 B/s"),
                            1e3 * peer.value("round_trip", 0.0), 100 * peer.value("loss", 0.0)));
  }
  return text;
}

std::string limits_text(const Json& limits, bool is_for_all) {
  std::string text = fmt::format("up: {}\ndown: {}\n", rate_in(limits, "up", "no limit"),
                                 rate_in(limits, "down", "no limit"));
  if (is_for_all) text += limits.value("background", false) ? "background: yes\n" : "background: no\n";
  if (limits.value("scheduled", false)) text += "scheduled: yes\n";
  return text;
}

}  // namespace spate::app::cli
