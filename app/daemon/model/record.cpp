#include "app/daemon/model/record.hpp"

#include "app/daemon/model/written_entries.hpp"
#include "app/engine/feeds/web_seed_lists.hpp"
#include "app/rpc/params.hpp"
#include "app/text/values.hpp"
#include "storage/base/mirror_part.hpp"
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

}  // namespace

ShareRecord record_from(const rpc::Params& params) {
  ShareRecord record;
  const std::optional<std::filesystem::path> path = params.path("path");
  const std::optional<std::string> link = params.bytes("link");
  if (path.has_value() == link.has_value()) throw rpc::BadParameter("path or link", "exactly one is needed");
  for (const char* const name : {"output", "only", "entries", "sequential", "overwrite", "group"}) {
    if (params.find(name) == nullptr) continue;
    if (path) throw rpc::BadParameter(name, "it goes with a link, not a path");
    if (params.find("fraction") != nullptr) throw rpc::BadParameter(name, "a mirror has no files");
  }
  record.millionths = quantity(params, "fraction", parse_fraction).value_or(0);
  if (path && record.millionths > 0) throw rpc::BadParameter("fraction", "it goes with a link, not a path");
  if (link && params.find("private") != nullptr)
    throw rpc::BadParameter("private", "it goes with a path, not a link");

  record.location = {path ? *path : params.path("output").value_or(""), link.has_value(),
                     params.texts("only"), params.indices("entries")};
  if (link) record.link = storage::format_link(rpc::checked("link", storage::parse_link(*link)));
  record.is_private = params.flag("private").value_or(false);
  record.sequential = params.flag("sequential").value_or(false);
  record.overwrite = params.flag("overwrite").value_or(false);
  record.group = quantity(params, "group", parse_group);
  record.is_paused = params.flag("paused").value_or(false);
  for (const std::string& peer : params.texts("peers"))
    record.peers.push_back(rpc::checked("peers", parse_peer(peer)));
  for (const std::string& url : params.texts("web_seeds"))
    record.web_seeds.push_back(rpc::checked("web_seeds", net::WebUrl::parse(url)));
  if (const Result<> fits = check_for_link(record.web_seeds); path && !fits)
    throw rpc::BadParameter("web_seeds", fits.error().message);
  record.stop = {quantity(params, "stop_ratio", parse_ratio), quantity(params, "stop_after", parse_duration)};
  return record;
}

std::string store_record(const ShareRecord& record) {
  rpc::Json object{{"paused", record.is_paused},
                   {"stopped_because", record.stopped_because},
                   {"has_files", record.has_files},
                   {"name", rpc::bytes_to_json(record.name)},
                   {"size", record.size},
                   {"done", record.done},
                   {"received", record.received},
                   {"sent", record.sent},
                   {"seeded", net::to_seconds(record.seeded)},
                   {"added", record.added}};
  const rpc::Json path = rpc::bytes_to_json(record.location.path.native());
  if (record.millionths > 0) {
    object.update(
        {{"link", record.link}, {"fraction", MirrorPart{.millionths = record.millionths}.fraction()}});
  } else if (record.location.is_download) {
    object.update({{"link", record.link},
                   {"output", path},
                   {"entries", record.location.entries},
                   {"sequential", record.sequential},
                   {"overwrite", record.overwrite}});
    if (record.written) object["written"] = to_ranges(*record.written);
    for (const std::string& glob : record.location.only) object["only"].push_back(rpc::bytes_to_json(glob));
  } else {
    object.update({{"path", path}, {"private", record.is_private}, {"last_link", record.link}});
  }
  for (const PeerName& peer : record.peers) object["peers"].push_back(format_peer(peer));
  for (const net::WebUrl& url : record.web_seeds)
    object["web_seeds"].push_back(rpc::bytes_to_json(url.text()));
  if (record.group && record.location.is_download && record.millionths == 0)
    object["group"] = record.group->to_string();
  if (record.rank) object["rank"] = *record.rank;
  if (!record.mount_point.empty()) object["mount_point"] = rpc::bytes_to_json(record.mount_point.native());
  if (record.stop.ratio) object["stop_ratio"] = *record.stop.ratio;
  if (record.stop.after) object["stop_after"] = net::to_seconds(*record.stop.after);
  return rpc::to_line(object);
}

Result<ShareRecord> load_record(std::string_view text) {
  const rpc::Json object = rpc::Json::parse(text, nullptr, false);
  const rpc::Params fields(object);
  try {
    ShareRecord record = record_from(fields);
    if (!record.location.is_download) record.link = fields.bytes("last_link").value_or("");
    record.stopped_because = fields.bytes("stopped_because").value_or("");
    record.has_files = fields.flag("has_files").value_or(false);
    record.name = fields.bytes("name").value_or("");
    record.size = fields.count("size").value_or(0);
    record.done = fields.count("done").value_or(0);
    record.received = fields.count("received").value_or(0);
    record.sent = fields.count("sent").value_or(0);
    record.seeded = net::from_seconds(fields.number("seeded").value_or(0));
    record.added = static_cast<std::int64_t>(fields.count("added").value_or(0));
    record.rank = fields.count("rank");
    record.mount_point = fields.path("mount_point").value_or("");
    if (fields.find("written") != nullptr) record.written = from_ranges(fields.indices("written"));
    return record;
  } catch (const rpc::BadParameter& error) {
    return fail(error.what());
  }
}

}  // namespace spate::app
