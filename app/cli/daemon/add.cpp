// `spate add` and `spate reshare`: the commands that give the daemon a new share.
#include <fmt/format.h>

#include <algorithm>

#include "app/cli/arguments/link_words.hpp"
#include "app/cli/daemon/requests.hpp"
#include "app/cli/daemon/status_view.hpp"
#include "app/cli/output/failure_tally.hpp"
#include "app/engine/feeds/web_seed_lists.hpp"
#include "app/text/values.hpp"
#include "storage/base/mirror_part.hpp"
#include "storage/base/printable.hpp"
#include "storage/link/link.hpp"
#include "storage/link/pasted.hpp"

namespace spate::app::cli {
namespace {

using rpc::Json;

Result<Json> subject_of(const AddCommand& add, const storage::Link& link) {
  if (add.is_private) return fail("--private goes with a path, not a link", Error::Kind::kUsage);
  Json params{{"link", storage::format_link(link)}};
  if (add.millionths > 0) params["fraction"] = MirrorPart{.millionths = add.millionths}.fraction();
  if (add.group) params["group"] = add.group->to_string();
  if (add.sequential) params["sequential"] = true;
  if (add.overwrite) params["overwrite"] = true;
  if (!add.output.empty()) params["output"] = absolute_json(add.output);
  for (const std::string& glob : add.only) params["only"].push_back(rpc::bytes_to_json(glob));
  return params;
}

Result<Json> subject_of_path(const AddCommand& add, bool exists) {
  if (add.words.size() > 1 || add.words.front().empty())
    return fail("add takes one path, or any number of links", Error::Kind::kUsage);
  if (exists && (!add.output.empty() || !add.only.empty() || add.sequential || add.overwrite || add.group ||
                 add.millionths > 0)) {
    return fail(
        "--output, --only, --sequential, --overwrite, --group and --fraction go with a link, not a path",
        Error::Kind::kUsage);
  }
  if (const Result<> fits = check_for_link(add.web_seeds); !fits) return fail(fits.error());
  return Json{{"path", absolute_json(add.words.front())}, {"private", add.is_private}};
}

/// Returns, for each thing to add, the RPC parameters that identify it or the error of a damaged link. A
/// single word that names an existing file is taken as a path.
Result<std::vector<Result<Json>>> subjects_of(const AddCommand& add) {
  std::error_code ignored;
  const bool exists = add.words.size() == 1 &&
                      std::filesystem::exists(std::filesystem::symlink_status(add.words.front(), ignored));
  const Result<std::vector<std::string>> links = split_links(
      add.words, "to fetch into a folder, put -o before it, and to share it, add it in a command of its own");
  if (!links) return fail(links.error());
  const std::string& first = links->front();
  std::vector<Result<Json>> subjects;
  if (exists || !(storage::parse_link(first) || storage::find_link(first, 0).has_scheme)) {
    subjects.push_back(subject_of_path(add, exists));
  } else {
    for (const std::string& text : *links) {
      subjects.push_back(storage::parse_link(text).and_then(
          [&](const storage::Link& link) { return subject_of(add, link); }));
    }
  }
  if (std::ranges::none_of(subjects, [](const Result<Json>& subject) { return subject.has_value(); }))
    return fail(subjects.front().error());
  return subjects;
}

/// Tells the user if the daemon already serves the added path's content from another path.
void report_other_place(const Json& share, const std::string& path, Reporter& reporter) {
  const std::string served = share.value("path", "");
  std::error_code error;
  if (!std::filesystem::equivalent(path, served, error) && !error)
    reporter.warn(
        fmt::format("the same content is already shared from {}, and is still served from there", served));
}

void report_added(const Json& share, bool with_its_place, Reporter& reporter) {
  const std::string link = printable(share.value("link", ""));
  Json line{{"event", "link"}};
  line.update(share);
  print_result(reporter, line, link.empty() ? "" : link + '\n');
  if (link.empty())
    reporter.remark(fmt::format("It has no link until it is hashed. {}", share.value("message", "")));
  if (!with_its_place) return;
  reporter.remark((share.at("state") == "seeding" ? "It is already at " : "It goes to ") +
                  share.value("path", ""));
}

Result<> add_one(const AddCommand& add, Json params, rpc::Client& daemon, Reporter& reporter) {
  params.update({{"paused", add.paused}, {"wait", true}});
  for (const PeerName& peer : add.peers) params["peers"].push_back(format_peer(peer));
  for (const net::WebUrl& url : add.web_seeds) params["web_seeds"].push_back(url.text());
  if (add.stop.ratio) params["stop_ratio"] = *add.stop.ratio;
  if (add.stop.after) params["stop_after"] = net::to_seconds(*add.stop.after);
  const Json path = params.value("path", Json());
  return call_with_progress(daemon, "add", params, path, reporter).map([&](const Json& share) {
    report_added(share, path.is_null() && add.output.empty() && add.millionths == 0, reporter);
    if (!path.is_null()) report_other_place(share, add.words.front(), reporter);
  });
}

}  // namespace

Result<> check_usage(const AddCommand& add) {
  return subjects_of(add).map([](const auto& /*subjects*/) {});
}

Result<> ask(const AddCommand& add, rpc::Client& daemon, Reporter& reporter) {
  const Result<std::vector<Result<Json>>> subjects = subjects_of(add);
  if (!subjects) return fail(subjects.error());
  FailureTally failures(reporter, subjects->size(), "link");
  for (std::size_t index = 0; index < subjects->size(); ++index) {
    const Result<> added = (*subjects)[index].and_then(
        [&](const Json& subject) { return add_one(add, subject, daemon, reporter); });
    if (!added) failures.add(index, added.error());
  }
  return failures.outcome();
}

Result<> ask(const ReshareCommand& reshare, rpc::Client& daemon, Reporter& reporter) {
  const Result<Json> old = look_up_share(reshare.share, daemon);
  if (!old) return fail(old.error());
  return call_with_progress(daemon, "reshare", {{"share", old->at("key")}}, old->at("path"), reporter)
      .map([&](const Json& share) {
        report_added(share, false, reporter);
        reporter.remark(share.at("id") == old->at("id") ? "Nothing has changed, so the link is the same."
                                                        : "The old link is no longer served from here.");
      });
}

}  // namespace spate::app::cli
