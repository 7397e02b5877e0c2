// Makes a record from the parameters of `add`. stored_record.cpp has the form in which it is stored.
#include "app/daemon/model/record.hpp"

#include "app/engine/feeds/web_seed_lists.hpp"
#include "app/rpc/params.hpp"
#include "app/text/values.hpp"
#include "storage/files/names.hpp"
#include "storage/link/link.hpp"

namespace spate::app {
namespace {

/// Parses a parameter that may be given either as a number or as text.
template <typename Value>
std::optional<Value> quantity(const rpc::Params& params, const char* name,
                              Result<Value> (*parse)(std::string_view)) {
  const rpc::Json* const value = params.find(name);
  if (value == nullptr) return std::nullopt;
  return rpc::checked(name, parse(value->is_string() ? value->get<std::string>() : value->dump()));
}

void refuse_parameters(const rpc::Params& params, std::initializer_list<const char*> names,
                       const char* reason) {
  for (const char* const name : names) {
    if (params.find(name) != nullptr) throw rpc::BadParameter(name, reason);
  }
}

void refuse_parameters_that_do_not_fit(const rpc::Params& params) {
  const auto has = [&](const char* name) { return params.find(name) != nullptr; };
  if (std::ranges::count_if(std::array{"path", "paths", "text", "link"}, has) != 1)
    throw rpc::BadParameter("path or link", "exactly one is needed, or else paths or text");
  const auto of_files = {"output", "only",      "entries",  "sequential", "overwrite", "group",
                         "as",     "keep_both", "no_times", "reuse",      "no_reuse"};
  if (has("link")) {
    refuse_parameters(
        params,
        {"private", "name", "exclude", "gitignore", "follow_links", "once", "publish", "watch", "key_file"},
        "it goes with a path, not a link");
    if (has("fraction")) refuse_parameters(params, of_files, "a mirror has no files");
  } else {
    refuse_parameters(params, of_files, "it goes with a link, not a path");
    refuse_parameters(params, {"fraction", "follow"}, "it goes with a link, not a path");
  }
  if (has("text"))
    refuse_parameters(params, {"exclude", "gitignore", "follow_links"}, "a text has no files to choose from");
}

void read_publishing(const rpc::Params& params, ShareRecord& record) {
  const bool watches = params.flag("watch").value_or(false);
  if (!params.flag("publish").value_or(false)) {
    if (watches) throw rpc::BadParameter("watch", "it goes with publish");
    return refuse_parameters(params, {"key_file"}, "it goes with publish");
  }
  refuse_parameters(params, {"paths", "text"}, "only one file or folder can be published");
  if (record.once) throw rpc::BadParameter("once", "it does not go with publish");
  record.versions = VersionState{.is_automatic = watches};
}

void read_source(const rpc::Params& params, ShareRecord& record) {
  storage::ShareOptions& sharing = record.location.sharing;
  sharing = {.name = file_name_from(params, "name"),
             .exclude = params.texts("exclude"),
             .gitignore = params.flag("gitignore").value_or(false),
             .follow_links = params.flag("follow_links").value_or(false)};
  record.is_private = params.flag("private").value_or(false);
  record.once = params.flag("once").value_or(false);
  read_publishing(params, record);
  if (params.find("text") != nullptr) {
    sharing.origin = storage::ShareOptions::Origin::kText;
    // A short text could be guessed from its id.
    record.is_private = true;
  } else if (const std::optional<std::filesystem::path> path = params.path("path")) {
    record.location.path = *path;
  } else {
    const std::vector<std::filesystem::path> paths = params.paths("paths");
    if (paths.empty()) throw rpc::BadParameter("paths", "it cannot be empty");
    record.location.path = paths.front();
    sharing.more_paths.assign(paths.begin() + 1, paths.end());
  }
}

void read_download(const rpc::Params& params, ShareRecord& record) {
  const storage::Link link = rpc::checked("link", storage::parse_link(*params.bytes("link")));
  record.link = storage::format_link(link);
  if (link.versions) record.versions = VersionState{.is_automatic = params.flag("follow").value_or(true)};
  record.location = {params.path("output").value_or(""), true, params.texts("only"),
                     params.indices("entries"), file_name_from(params, "as")};
  record.millionths = quantity(params, "fraction", parse_fraction).value_or(0);
  record.sequential = params.flag("sequential").value_or(false);
  record.overwrite = params.flag("overwrite").value_or(false);
  record.keep_both = params.flag("keep_both").value_or(false);
  if (record.overwrite && record.keep_both)
    throw rpc::BadParameter("keep_both", "it does not go with overwrite");
  record.no_times = params.flag("no_times").value_or(false);
  record.reuse = params.paths("reuse");
  record.no_reuse = params.flag("no_reuse").value_or(false);
  if (record.no_reuse && !record.reuse.empty())
    throw rpc::BadParameter("no_reuse", "it does not go with reuse");
  record.group = quantity(params, "group", parse_group);
}

}  // namespace

ShareRecord record_from(const rpc::Params& params) {
  refuse_parameters_that_do_not_fit(params);
  ShareRecord record;
  params.find("link") != nullptr ? read_download(params, record) : read_source(params, record);
  record.is_paused = params.flag("paused").value_or(false);
  for (const std::string& peer : params.texts("peers"))
    record.peers.push_back(rpc::checked("peers", parse_peer(peer)));
  for (const std::string& url : params.texts("web_seeds"))
    record.web_seeds.push_back(rpc::checked("web_seeds", net::WebUrl::parse(url)));
  if (const Result<> fits = check_for_link(record.web_seeds); !record.location.is_download && !fits)
    throw rpc::BadParameter("web_seeds", fits.error().message);
  record.stop = {quantity(params, "stop_ratio", parse_ratio), quantity(params, "stop_after", parse_duration)};
  return record;
}

Result<> choose_by_globs(ShareRecord& record, const storage::Manifest* manifest) {
  storage::CopyLocation& location = record.location;
  if (!record.versions || location.entries.empty()) return {};
  if (manifest == nullptr)
    return fail("to choose entries of a published link, preview it first", Error::Kind::kUsage);
  return storage::Selection::of(*manifest, {}, location.entries)
      .map([&](const storage::Selection& /*valid*/) {
        for (const storage::EntryIndex entry : location.entries)
          location.only.push_back(glob_for(*manifest, entry));
        location.entries.clear();
      });
}

std::string file_name_from(const rpc::Params& params, const char* name) {
  const std::optional<std::string> text = params.bytes(name);
  if (!text) return {};
  return rpc::checked(name, storage::check_name(*text).map([&] { return *text; }));
}

std::optional<std::optional<net::Bandwidth>> limit_from(const rpc::Params& params, const char* name) {
  const rpc::Json* const given = params.find(name);
  if (given != nullptr && *given == 0) return std::optional<net::Bandwidth>();
  return quantity(params, name, parse_limit);
}

}  // namespace spate::app
