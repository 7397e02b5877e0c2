// The form in which a record is stored in the catalog.
#include "app/daemon/model/record.hpp"
#include "app/daemon/model/written_entries.hpp"
#include "app/rpc/params.hpp"
#include "app/text/values.hpp"
#include "storage/base/mirror_part.hpp"

namespace spate::app {
namespace {

// A field that has its default value is left out by these two.

void store_flag(rpc::Json& object, const char* name, bool value) {
  if (value) object[name] = true;
}

void store_bytes(rpc::Json& object, const char* name, const std::string& value) {
  if (!value.empty()) object[name] = rpc::bytes_to_json(value);
}

void store_source(rpc::Json& object, const ShareRecord& record) {
  const storage::ShareOptions& sharing = record.location.sharing;
  object.update({{"path", rpc::bytes_to_json(record.location.path.string())},
                 {"private", record.is_private},
                 {"last_link", record.link}});
  for (const std::filesystem::path& path : sharing.more_paths)
    object["more_paths"].push_back(rpc::bytes_to_json(path.string()));
  for (const std::string& glob : sharing.exclude) object["exclude"].push_back(rpc::bytes_to_json(glob));
  store_bytes(object, "chosen_name", sharing.name);
  store_flag(object, "gitignore", sharing.gitignore);
  store_flag(object, "follow_links", sharing.follow_links);
  store_flag(object, "is_kept_text", record.is_kept_text());
  store_flag(object, "once", record.once);
}

void store_download(rpc::Json& object, const ShareRecord& record) {
  object.update({{"link", record.link},
                 {"output", rpc::bytes_to_json(record.location.path.string())},
                 {"entries", record.location.entries},
                 {"sequential", record.sequential},
                 {"overwrite", record.overwrite}});
  if (record.written) object["written"] = to_ranges(*record.written);
  for (const std::string& glob : record.location.only) object["only"].push_back(rpc::bytes_to_json(glob));
  if (record.group) object["group"] = record.group->to_string();
  store_bytes(object, "as", record.location.name);
  store_flag(object, "keep_both", record.keep_both);
  store_flag(object, "no_times", record.no_times);
  store_flag(object, "no_reuse", record.no_reuse);
  for (const std::filesystem::path& path : record.reuse)
    object["reuse"].push_back(rpc::bytes_to_json(path.string()));
  if (record.reused > 0) object["reused"] = record.reused;
  store_flag(object, "is_repairing", record.is_repairing);
  if (!record.priorities.high.empty()) object["high"] = to_ranges(record.priorities.high);
  if (!record.priorities.low.empty()) object["low"] = to_ranges(record.priorities.low);
}

void store_versions(rpc::Json& object, const VersionState& versions, bool is_download) {
  object[is_download ? "follow" : "watch"] = versions.is_automatic;
  store_flag(object, "publish", !is_download);
  if (const std::optional<Version>& held = versions.held) {
    object.update({{"version", held->number}, {"version_time", std::max<std::int64_t>(held->time, 0)}});
    store_bytes(object, "version_id", std::string(as_text(held->id.bytes)));
  }
  if (versions.begun) store_bytes(object, "begun_id", std::string(as_text(versions.begun->bytes)));
  for (const std::string& path : versions.kept_edits)
    object["kept_edits"].push_back(rpc::bytes_to_json(path));
  if (versions.kept_edit_count > 0) object["kept_edit_count"] = versions.kept_edit_count;
}

std::optional<ContentId> load_id(const rpc::Params& fields, const char* name) {
  const std::optional<std::string> bytes = fields.bytes(name);
  if (!bytes) return std::nullopt;
  return ContentId{ByteReader(as_view(*bytes)).array<sizeof(Digest)>()};
}

void load_versions(const rpc::Params& fields, VersionState& versions) {
  if (const std::optional<ContentId> id = load_id(fields, "version_id")) {
    versions.held = Version{fields.count("version").value_or(0),
                            static_cast<std::int64_t>(fields.count("version_time").value_or(0)), *id};
  }
  versions.begun = load_id(fields, "begun_id");
  versions.kept_edits = fields.texts("kept_edits");
  versions.kept_edit_count = fields.count("kept_edit_count").value_or(0);
}

void load_state(const rpc::Params& fields, ShareRecord& record) {
  if (!record.location.is_download) record.link = fields.bytes("last_link").value_or("");
  storage::ShareOptions& sharing = record.location.sharing;
  sharing.more_paths = fields.paths("more_paths");
  sharing.name = fields.bytes("chosen_name").value_or("");
  if (fields.flag("is_kept_text").value_or(false)) sharing.origin = storage::ShareOptions::Origin::kText;
  record.limits = {limit_from(fields, "up_limit").value_or(std::nullopt),
                   limit_from(fields, "down_limit").value_or(std::nullopt)};
  record.priorities = {from_ranges(fields.indices("high")), from_ranges(fields.indices("low"))};
  record.serves_browsers = fields.flag("http").value_or(false);
  if (const auto address = fields.bytes("http_listen"))
    record.http_listen = rpc::checked("http_listen", parse_listen(*address));

  record.stopped_because = fields.bytes("stopped_because").value_or("");
  record.has_files = fields.flag("has_files").value_or(false);
  record.is_repairing = fields.flag("is_repairing").value_or(false);
  record.moving_to = fields.path("moving_to").value_or("");
  record.text = fields.bytes("shown_text");
  record.name = fields.bytes("name").value_or("");
  record.size = fields.count("size").value_or(0);
  record.done = fields.count("done").value_or(0);
  record.received = fields.count("received").value_or(0);
  record.sent = fields.count("sent").value_or(0);
  record.reused = fields.count("reused").value_or(0);
  if (record.versions) load_versions(fields, *record.versions);
  record.seeded = net::from_seconds(fields.number("seeded").value_or(0));
  record.added = static_cast<std::int64_t>(fields.count("added").value_or(0));
  record.rank = fields.count("rank");
  record.mount_point = fields.path("mount_point").value_or("");
  if (fields.find("written") != nullptr) record.written = from_ranges(fields.indices("written"));
}

}  // namespace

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
  if (record.is_mirror()) {
    object.update(
        {{"link", record.link}, {"fraction", MirrorPart{.millionths = record.millionths}.fraction()}});
  } else {
    record.location.is_download ? store_download(object, record) : store_source(object, record);
  }
  if (record.versions) store_versions(object, *record.versions, record.location.is_download);
  for (const PeerName& peer : record.peers) object["peers"].push_back(format_peer(peer));
  for (const net::WebUrl& url : record.web_seeds)
    object["web_seeds"].push_back(rpc::bytes_to_json(url.text()));
  if (record.stop.ratio) object["stop_ratio"] = *record.stop.ratio;
  if (record.stop.after) object["stop_after"] = net::to_seconds(*record.stop.after);
  if (record.limits.up) object["up_limit"] = std::llround(record.limits.up->bytes_per_second());
  if (record.limits.down) object["down_limit"] = std::llround(record.limits.down->bytes_per_second());
  store_flag(object, "http", record.serves_browsers);
  if (record.http_listen) object["http_listen"] = record.http_listen->to_string();
  if (record.rank) object["rank"] = *record.rank;
  if (record.text) object["shown_text"] = *record.text;
  store_bytes(object, "mount_point", record.mount_point.string());
  store_bytes(object, "moving_to", record.moving_to.string());
  return rpc::to_line(object);
}

Result<ShareRecord> load_record(std::string_view text) {
  const rpc::Json object = rpc::Json::parse(text, nullptr, false);
  if (!object.is_object()) return fail("it is not a JSON object");
  // Here `name` is the name in the manifest, and not the parameter of `add`.
  rpc::Json request = object;
  request.erase("name");
  try {
    ShareRecord record = record_from(rpc::Params(request));
    load_state(rpc::Params(object), record);
    return record;
  } catch (const rpc::BadParameter& error) {
    return fail(error.what());
  }
}

}  // namespace spate::app
