// The commands that control a running daemon through its socket.
#include <fmt/format.h>

#include <algorithm>

#include "app/cli/arguments/link_words.hpp"
#include "app/cli/daemon/removal_view.hpp"
#include "app/cli/daemon/requests.hpp"
#include "app/cli/daemon/status_view.hpp"
#include "app/cli/output/failure_tally.hpp"
#include "app/text/advice.hpp"
#include "net/protocol/base/overloaded.hpp"
#include "storage/base/printable.hpp"
#include "storage/link/link.hpp"

namespace spate::app::cli {
namespace {

using rpc::Json;

/// Returns the share names in `words`. Each link becomes one name, even if it was split into words or was
/// part of a list.
std::vector<std::string> share_names_in(const std::vector<std::string>& words) {
  const Result<std::vector<std::string>> links = split_links(words, "");
  const auto is_link = [](const std::string& text) { return storage::parse_link(text).has_value(); };
  return links && std::ranges::all_of(*links, is_link) ? *links : words;
}

void draw_disk_progress(const Json& share, Reporter& reporter) {
  const bool is_moving = share.at("phase") == "moving";
  if (share.at("size") == 0 || (!is_moving && share.at("state") != "hashing")) return;
  const int percent = static_cast<int>(100 * share.value("done", 0.0) / share.value("size", 1.0));
  reporter.console().draw({StyledLine().add(
      fmt::format("{} {}: {}%", is_moving ? "Moving" : "Hashing", title_of(share), percent))});
}

Result<> ask(const StatusCommand& status, rpc::Client& daemon, Reporter& reporter) {
  if (status.shares.empty())
    return daemon.call("status").map(
        [&](const Json& all) { print_result(reporter, all, status_table(all)); });
  Json shares = Json::array();
  std::string text;
  for (const std::string& name : share_names_in(status.shares)) {
    const Result<Json> details = daemon.call("details", {{"share", rpc::bytes_to_json(name)}});
    if (!details) return fail(details.error());
    shares.push_back(details->at("share"));
    text += details_text(*details);
  }
  print_result(reporter, {{"shares", std::move(shares)}}, text);
  return {};
}

Result<> change_shares(const ChangeCommand& change, const std::filesystem::path& state, rpc::Client& daemon,
                       Reporter& reporter) {
  const Result<std::vector<Json>> shares = look_up_shares(change.shares, daemon);
  if (!shares) return fail(shares.error());
  const std::string_view method = change.method;
  FailureTally failures(reporter, shares->size(), "share");
  for (const Json& share : *shares) {
    Json params{{"share", share.at("key")}};
    if (change.delete_files) params["delete_files"] = true;
    const Result<Json> answer = daemon.call(change.method, params);
    if (!answer) {
      failures.add(title_of(share), answer.error());
      continue;
    }
    Json changed = share;
    changed.update(*answer);
    print_result(reporter, changed, "");
    const std::vector<std::string> lines =
        method == "remove" ? removal_lines(share, *answer, change.delete_files, state)
                           : std::vector{fmt::format("{} is {}d.", title_of(share), method)};
    for (const std::string& line : lines) reporter.remark(line);
  }
  return failures.outcome();
}

Result<> ask(const LimitCommand& limit, rpc::Client& daemon, Reporter& reporter) {
  Json params = Json::object();
  if (limit.up) params["up"] = limit.up->value_or(net::Bandwidth()).bytes_per_second();
  if (limit.down) params["down"] = limit.down->value_or(net::Bandwidth()).bytes_per_second();
  if (!limit.share.empty()) params["share"] = rpc::bytes_to_json(limit.share);
  if (limit.reset) params["reset"] = true;
  if (limit.background) params["background"] = *limit.background;
  return daemon.call("limit", params).map([&](const Json& limits) {
    print_result(reporter, limits, limits_text(limits, limit.share.empty()));
  });
}

Result<> ask(const StopCommand& /*stop*/, rpc::Client& daemon, Reporter& /*reporter*/) {
  return daemon.call("stop").map([&](const Json& /*nothing*/) { daemon.await_end(); });
}

}  // namespace

void print_result(Reporter& reporter, const Json& result, std::string_view text) {
  reporter.console().print(reporter.json() ? rpc::to_line(result) + '\n' : std::string(text));
}

Json absolute_json(const std::filesystem::path& path) {
  std::error_code ignored;
  return rpc::bytes_to_json(std::filesystem::absolute(path, ignored).string());
}

Result<Json> look_up_share(const std::string& name, rpc::Client& daemon) {
  return daemon.call("details", {{"share", rpc::bytes_to_json(name)}}).map([](const Json& details) {
    return details.at("share");
  });
}

Result<std::vector<Json>> look_up_shares(const std::vector<std::string>& words, rpc::Client& daemon) {
  std::vector<Json> shares;
  for (const std::string& name : share_names_in(words)) {
    Result<Json> share = look_up_share(name, daemon);
    if (!share) return fail(share.error());
    const auto place =
        std::ranges::find_if(shares, [&](const Json& each) { return each.at("key") >= share->at("key"); });
    if (place == shares.end() || place->at("key") != share->at("key"))
      shares.insert(place, std::move(*share));
  }
  return shares;
}

Result<Json> call_with_progress(rpc::Client& daemon, const char* method, const Json& params, const Json& path,
                                Reporter& reporter) {
  const bool is_move = method == std::string_view("move");
  if (path.is_null() || (!is_move && !reporter.console().screen())) return daemon.call(method, params);
  const auto show = [&](const std::string& event, const Json& news) {
    // What a move leaves behind is told in notices.
    if (event == "notice" && is_move && news.at("key") == params.at("share"))
      reporter.warn(printable(news.value("message", "")));
    if (event != "shares" || !reporter.console().screen()) return;
    for (const Json& share : news.at("changed")) {
      if (share.at("path") == path) draw_disk_progress(share, reporter);
    }
  };
  return daemon.call("subscribe").and_then([&](const Json& /*status*/) {
    return daemon.call(method, params, show);
  });
}

Result<> run(const RemoteCommand& command, Reporter& reporter) {
  // Wrong usage is reported as such, whether or not a daemon is running.
  if (const auto* const add = std::get_if<AddCommand>(&command.request)) {
    if (Result<> usage = check_usage(*add); !usage) return usage;
  }
  Result<rpc::Client> daemon = rpc::Client::connect(command.state);
  if (!daemon) {
    const std::string cause = with_advice(daemon.error());
    return fail(cause + (cause.starts_with("no daemon") ? "; start one with `spate daemon`" : ""));
  }
  const Overloaded carry_out{
      [&](const ChangeCommand& change) { return change_shares(change, command.state, *daemon, reporter); },
      [&](const auto& request) { return ask(request, *daemon, reporter); }};
  return std::visit(carry_out, command.request).and_then([&] { return reporter.console().output_status(); });
}

}  // namespace spate::app::cli
