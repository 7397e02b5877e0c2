// The commands that concern the files of one of the daemon's shares: where they are, and whether they are
// intact.
#include <fmt/core.h>

#include "app/cli/daemon/requests.hpp"
#include "app/cli/daemon/status_view.hpp"
#include "app/cli/output/failure_tally.hpp"

namespace spate::app::cli {
namespace {

Result<> report_check(const rpc::Json& share, Reporter& reporter) {
  print_result(reporter, share, "");
  const std::string title = title_of(share);
  const bool is_download = share.at("origin") == "link";
  if (share.at("state") == "error") return fail(share.value("message", ""));
  if (share.at("phase") == "paused") {
    reporter.remark(fmt::format("{} is paused, and will be checked when it is resumed.", title));
  } else if (share.at("phase") != "seeding") {
    reporter.remark(fmt::format("{} is unfinished. What it has so far is checked before it goes on.", title));
  } else if (share.at("changed_files") == 0 &&
             (version_text(share).empty() || share.value("message", "").empty())) {
    reporter.remark(fmt::format("{} is intact.", title));
  } else if (!version_text(share).empty()) {
    reporter.remark(fmt::format("{}: {}.", title, share.value("message", "")));
  } else {
    const std::string message = share.value("message", "");
    return fail(fmt::format("{}; {}`spate reshare` makes a new link for what is there now",
                            message.substr(0, message.rfind(';')),
                            is_download ? "--repair fetches the originals again, and " : ""));
  }
  return {};
}

}  // namespace

Result<> ask(const PlaceCommand& place, rpc::Client& daemon, Reporter& reporter) {
  const Result<rpc::Json> before = look_up_share(place.share, daemon);
  if (!before) return fail(before.error());
  const rpc::Json params{{"share", before->at("key")},
                         {place.moves_files ? "folder" : "path", absolute_json(place.path)}};
  return call_with_progress(daemon, place.moves_files ? "move" : "locate", params, before->at("path"),
                            reporter)
      .map_error([&](Error error) {
        if (place.moves_files && error.message == rpc::Client::kClosed)
          error.message += "; no file is lost, and a move that had begun goes on when the daemon next starts";
        return error;
      })
      .map([&](const rpc::Json& share) {
        print_result(reporter, share, "");
        reporter.remark(fmt::format("{} is now at {}", title_of(share), share.value("path", "")));
      });
}

Result<> ask(const RecheckCommand& recheck, rpc::Client& daemon, Reporter& reporter) {
  const Result<std::vector<rpc::Json>> shares = look_up_shares(recheck.shares, daemon);
  if (!shares) return fail(shares.error());
  FailureTally failures(reporter, shares->size(), "share");
  for (const rpc::Json& share : *shares) {
    const rpc::Json params{{"share", share.at("key")}, {"repair", recheck.repair}, {"wait", true}};
    const Result<> checked =
        call_with_progress(daemon, "recheck", params, share.at("path"), reporter)
            .and_then([&](const rpc::Json& now) {
              if (!recheck.repair) return report_check(now, reporter);
              print_result(reporter, now, "");
              reporter.remark(fmt::format("{} is fetching whatever is missing or differs.", title_of(now)));
              return Result<>();
            });
    if (!checked) failures.add(title_of(share), checked.error());
  }
  return failures.outcome();
}

}  // namespace spate::app::cli
