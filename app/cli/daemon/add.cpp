// `spate add` and `spate reshare`: the commands that give the daemon a new share.
#include <fmt/format.h>
#include <fmt/ranges.h>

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
#include "storage/link/short_code.hpp"

namespace spate::app::cli {
namespace {

using rpc::Json;

bool names_a_file(const std::string& word) {
  std::error_code ignored;
  return std::filesystem::exists(std::filesystem::symlink_status(word, ignored));
}

/// Returns the parameters of `add` for a download, but for its link.
Result<Json> download_options_of(const AddCommand& add) {
  if (add.is_private) return fail("--private goes with a path, not a link", Error::Kind::kUsage);
  if (add.once || add.sharing != storage::ShareOptions())
    return fail("--name, --exclude, --gitignore, --follow-links and --once go with a path, not a link",
                Error::Kind::kUsage);
  if (add.publish) return fail("--publish goes with a path, not a link", Error::Kind::kUsage);
  Json params = Json::object();
  if (add.no_follow) params["follow"] = false;
  if (add.no_reuse) params["no_reuse"] = true;
  for (const std::filesystem::path& path : add.reuse) params["reuse"].push_back(absolute_json(path));
  if (add.millionths > 0) params["fraction"] = MirrorPart{.millionths = add.millionths}.fraction();
  if (add.group) params["group"] = add.group->to_string();
  if (add.sequential) params["sequential"] = true;
  if (add.overwrite) params["overwrite"] = true;
  if (add.keep_both) params["keep_both"] = true;
  if (add.no_times) params["no_times"] = true;
  if (!add.save_as.empty()) params["as"] = rpc::bytes_to_json(add.save_as);
  if (!add.output.empty()) params["output"] = absolute_json(add.output);
  for (const std::string& glob : add.only) params["only"].push_back(rpc::bytes_to_json(glob));
  return params;
}

/// `kind` is "link" or "code".
Result<Json> subject_of_download(const AddCommand& add, const char* kind, const std::string& text) {
  return download_options_of(add).map([&](Json params) {
    params[kind] = text;
    return params;
  });
}

Result<> check_versions_usage(const AddCommand& add) {
  if (!add.publish && (add.watch || !add.key_file.empty()))
    return fail("--watch and --import-key go with --publish", Error::Kind::kUsage);
  if (add.publish && add.words.size() > 1)
    return fail("only one file or folder can be published", Error::Kind::kUsage);
  if ((add.no_follow || add.no_reuse || !add.reuse.empty()) && std::ranges::all_of(add.words, names_a_file))
    return fail("--no-follow, --reuse and --no-reuse go with a link, not a path", Error::Kind::kUsage);
  return {};
}

/// With `is_sure` unset, the words may be a mistyped path or link, and the daemon's error will say more.
Result<Json> subject_of_source(const AddCommand& add, bool is_sure) {
  if (std::ranges::count(add.words, "") > 0) return fail("a path cannot be empty", Error::Kind::kUsage);
  if (!is_sure && std::ranges::count(add.words, "-") > 0)
    return fail("the daemon cannot read standard input; use `spate share -`, or --text", Error::Kind::kUsage);
  if (is_sure && (!add.output.empty() || !add.only.empty() || add.sequential || add.overwrite || add.group ||
                  add.millionths > 0 || !add.save_as.empty() || add.keep_both || add.no_times)) {
    return fail(
        "--output, --only, --as, --keep-both, --no-times, --sequential, --overwrite, --group and --fraction "
        "go with a link, not a path",
        Error::Kind::kUsage);
  }
  if (const Result<> fits = check_for_link(add.web_seeds); !fits) return fail(fits.error());
  Json params{{"private", add.is_private}};
  if (!add.text.empty()) params["text"] = rpc::bytes_to_json(add.text);
  if (add.words.size() == 1) params["path"] = absolute_json(add.words.front());
  if (add.words.size() > 1) {
    for (const std::string& word : add.words) params["paths"].push_back(absolute_json(word));
  }
  if (!add.sharing.name.empty()) params["name"] = rpc::bytes_to_json(add.sharing.name);
  for (const std::string& glob : add.sharing.exclude) params["exclude"].push_back(rpc::bytes_to_json(glob));
  if (add.sharing.gitignore) params["gitignore"] = true;
  if (add.sharing.follow_links) params["follow_links"] = true;
  if (add.once) params["once"] = true;
  if (add.publish) params.update({{"publish", true}, {"watch", add.watch}});
  if (!add.key_file.empty()) params["key_file"] = absolute_json(add.key_file);
  return params;
}

Result<std::vector<Result<Json>>> subjects_of_links(const AddCommand& add,
                                                    const std::vector<std::string>& links) {
  if (links.size() > 1 && !add.save_as.empty())
    return fail("--as names one share, so give one link", Error::Kind::kUsage);
  std::vector<Result<Json>> subjects;
  subjects.reserve(links.size());
  for (const std::string& text : links) {
    subjects.push_back(storage::parse_link(text).and_then([&](const storage::Link& link) {
      return subject_of_download(add, "link", storage::format_link(link));
    }));
  }
  if (std::ranges::none_of(subjects, [](const Result<Json>& subject) { return subject.has_value(); }))
    return fail(subjects.front().error());
  return subjects;
}

/// Returns, for each thing to add, the RPC parameters that identify it or the error of a damaged link. Words
/// that all name existing files are taken as paths.
Result<std::vector<Result<Json>>> subjects_of(const AddCommand& add) {
  const auto alone = [](const Result<Json>& subject) {
    return subject.map([](const Json& params) { return std::vector<Result<Json>>(1, params); });
  };
  if (add.words.empty() == add.text.empty())
    return fail("add takes paths, links, a short code or --text, and only one of those", Error::Kind::kUsage);
  if (const Result<> usage = check_versions_usage(add); !usage) return fail(usage.error());
  if (std::ranges::all_of(add.words, names_a_file)) return alone(subject_of_source(add, true));
  if (const std::string phrase = fmt::to_string(fmt::join(add.words, " "));
      storage::parse_short_code(phrase) ||
      (storage::looks_like_short_code(phrase) && std::ranges::none_of(add.words, names_a_file))) {
    return alone(storage::parse_short_code(phrase).and_then(
        [&](const storage::ShortCode& code) { return subject_of_download(add, "code", code.text()); }));
  }
  const Result<std::vector<std::string>> links = split_links(
      add.words, "to fetch into a folder, put -o before it, and to share it, add it in a command of its own");
  if (!links) return fail(links.error());
  const bool is_link =
      storage::parse_link(links->front()) || storage::find_link(links->front(), 0).has_scheme;
  return is_link ? subjects_of_links(add, *links) : alone(subject_of_source(add, false));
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
  if (share.at("origin") == "path" && !version_text(share).empty())
    reporter.remark(fmt::format("{}: {}.", title_of(share), version_text(share)));
  if (!with_its_place) return;
  reporter.remark((share.at("state") == "seeding" ? "It is already at " : "It goes to ") +
                  share.value("path", ""));
}

/// Replaces the short code in `params` with the link that its sender gives.
Result<> redeem_code(Json& params, rpc::Client& daemon, Reporter& reporter) {
  reporter.remark("Looking for the sender of the code.");
  return daemon.call("redeem", {{"code", params.at("code")}, {"peers", params.value("peers", Json())}})
      .map([&](const Json& found) {
        params.erase("code");
        params["link"] = found.at("link");
      });
}

Result<> add_one(const AddCommand& add, Json params, rpc::Client& daemon, Reporter& reporter) {
  params.update({{"paused", add.paused}, {"wait", true}});
  for (const PeerName& peer : add.peers) params["peers"].push_back(format_peer(peer));
  for (const net::WebUrl& url : add.web_seeds) params["web_seeds"].push_back(url.text());
  if (add.stop.ratio) params["stop_ratio"] = *add.stop.ratio;
  if (add.stop.after) params["stop_after"] = net::to_seconds(*add.stop.after);
  const bool has_code = params.contains("code");
  if (Result<> redeemed = has_code ? redeem_code(params, daemon, reporter) : Result<>(); !redeemed)
    return redeemed;

  const Json path = params.contains("paths") ? params.at("paths").front() : params.value("path", Json());
  const Result<Json> share = call_with_progress(daemon, "add", params, path, reporter);
  if (!share) {
    if (has_code)
      reporter.warn("the code is used up, so try again with its link: " +
                    printable(params.value("link", "")));
    return fail(share.error());
  }
  report_added(*share, params.contains("link") && add.output.empty() && add.millionths == 0, reporter);
  if (!path.is_null()) report_other_place(*share, add.words.front(), reporter);
  return {};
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
        if (share.at("origin") == "path" && !version_text(share).empty()) {
          if (share.at("version").at("number") == old->at("version").at("number"))
            reporter.remark("Nothing has changed, so there is no new version.");
          return;
        }
        reporter.remark(share.at("id") == old->at("id") ? "Nothing has changed, so the link is the same."
                                                        : "The old link is no longer served from here.");
      });
}

}  // namespace spate::app::cli
