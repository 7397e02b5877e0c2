// The commands that decide what the daemon fetches first.
#include <fmt/core.h>

#include <algorithm>

#include "app/cli/daemon/requests.hpp"
#include "app/cli/daemon/status_view.hpp"

namespace spate::app::cli {
namespace {

Result<> change_position(const QueueCommand& queue, rpc::Client& daemon) {
  const Result<rpc::Json> share = look_up_share(queue.share, daemon);
  if (!share) return fail(share.error());
  const auto now = static_cast<std::int64_t>(rpc::Params(*share).count("queue_position").value_or(0));
  const std::int64_t position = std::max<std::int64_t>(0, queue.position + (queue.is_relative ? now : 0));
  return daemon.call("queue", {{"share", share->at("key")}, {"position", position}})
      .map([](const rpc::Json& /*moved*/) {});
}

}  // namespace

Result<> ask(const PrioritizeCommand& prioritize, rpc::Client& daemon, Reporter& reporter) {
  rpc::Json params{{"share", rpc::bytes_to_json(prioritize.share)}, {"priority", prioritize.priority}};
  for (const std::string& glob : prioritize.globs) params["only"].push_back(rpc::bytes_to_json(glob));
  return daemon.call("prioritize", params).map([&](const rpc::Json& share) {
    print_result(reporter, share, "");
    reporter.remark(fmt::format("Those files of {} have {} priority.", title_of(share), prioritize.priority));
  });
}

Result<> ask(const QueueCommand& queue, rpc::Client& daemon, Reporter& reporter) {
  if (!queue.share.empty()) {
    if (Result<> changed = change_position(queue, daemon); !changed) return changed;
  }
  return daemon.call("status").map([&](const rpc::Json& status) {
    std::multimap<std::uint64_t, rpc::Json> by_position;
    for (const rpc::Json& share : status.at("shares")) {
      if (const auto position = rpc::Params(share).count("queue_position"))
        by_position.emplace(*position, share);
    }
    rpc::Json shares = rpc::Json::array();
    for (const auto& [position, share] : by_position) shares.push_back(share);
    print_result(reporter, {{"shares", shares}}, queue_table(shares));
  });
}

}  // namespace spate::app::cli
