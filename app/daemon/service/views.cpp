#include "app/daemon/service/views.hpp"

#include <array>

#include "app/engine/api/progress.hpp"
#include "app/text/advice.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

using rpc::Json;

const char* stall_name(net::Stall stall) {
  switch (stall) {
    case net::Stall::kNoAddresses:
      return "no_addresses";
    case net::Stall::kNoAnswer:
      return "no_answer";
    case net::Stall::kNoBroadcast:
      return "no_broadcast";
    case net::Stall::kAbsentFromRelay:
      return "absent_from_relay";
    case net::Stall::kOtherVersion:
      return "other_version";
    case net::Stall::kBanned:
      return "banned";
    case net::Stall::kUnknownShare:
      return "unknown_share";
    case net::Stall::kBlocksMissing:
      return "blocks_missing";
    case net::Stall::kSpoiled:
      return "spoiled";
    case net::Stall::kQueued:
      return "queued";
    case net::Stall::kNone:
      break;
  }
  return "silent";
}

const char* reason_name(storage::KeptEntry::Reason reason) {
  constexpr std::array kNames{"not_written", "changed", "not_in_share", "unreadable", "original"};
  return kNames.at(static_cast<std::size_t>(reason));
}

double to_thousandths(double value) { return std::round(value * 1e3) / 1e3; }

std::int64_t rate_view(std::optional<net::Bandwidth> rate) {
  return rate ? std::llround(rate->bytes_per_second()) : 0;
}

Json browser_view(const BrowserUrls& urls) {
  return {{"url", urls.page.empty() ? Json() : Json(urls.page)},
          {"file_url", urls.file.empty() ? Json() : Json(urls.file)}};
}

Json meeting_view(const net::MeetingStatus& meeting) {
  return {{"outcome", name_of(meeting.outcome)},
          {"our_nat", name_of(meeting.our_nat)},
          {"their_nat", name_of(meeting.their_nat)},
          {"their_address", meeting.their_address ? Json(meeting.their_address->to_string()) : Json()},
          {"relays_tried", meeting.relays_tried}};
}

Json versions_view(const VersionsStatus& versions) {
  const VersionState& state = versions.state;
  const bool is_numbered = state.held && state.held->number > 0;
  return {{"number", is_numbered ? Json(state.held->number) : Json()},
          {"time", is_numbered ? Json(state.held->time) : Json()},
          {"id", state.held ? Json(to_hex(state.held->id.bytes)) : Json()},
          {"automatic", state.is_automatic},
          {"arriving", versions.arriving > 0 ? Json(versions.arriving) : Json()},
          {"kept_edits", state.kept_edits},
          {"kept_edit_count", state.kept_edit_count},
          {"problem", versions.problem.empty() ? Json() : Json(versions.problem)}};
}

}  // namespace

Json view_of(const ShareStatus& share) {
  const double ratio =
      share.size == 0 ? 0 : static_cast<double>(share.sent) / static_cast<double>(share.size);
  Json stalled_at = Json::array();
  for (const net::Address& address : share.stalled_at) stalled_at.push_back(address.to_string());
  return {{"key", static_cast<std::int64_t>(share.key)},
          {"id", share.id},
          {"link", share.link},
          {"name", share.name},
          {"state", name_of(share.state)},
          {"phase", name_of(share.phase)},
          {"origin", share.is_download ? "link" : "path"},
          {"preview", share.is_preview},
          {"path", share.path},
          {"size", share.size},
          {"done", share.done},
          {"rate", share.rate},
          {"up_rate", share.up_rate},
          {"peers", share.peers},
          {"time_left", share.time_left ? Json(to_thousandths(net::to_seconds(*share.time_left))) : Json()},
          {"received", share.received},
          {"sent", share.sent},
          {"ratio", to_thousandths(ratio)},
          {"fraction", share.fraction > 0 ? Json(share.fraction) : Json()},
          {"copies", share.copies ? Json(to_thousandths(*share.copies)) : Json()},
          {"added", share.added},
          {"stall", share.stall ? Json(stall_name(*share.stall)) : Json()},
          {"stalled_at", std::move(stalled_at)},
          {"changed_files", share.changed_files},
          {"waiting_for", share.waiting_for ? Json(name_of(*share.waiting_for)) : Json()},
          {"queue_position", share.queue_position ? Json(*share.queue_position) : Json()},
          {"up_limit", rate_view(share.limits.up)},
          {"down_limit", rate_view(share.limits.down)},
          {"text", share.text ? Json(*share.text) : Json()},
          {"http", share.http ? browser_view(*share.http) : Json()},
          {"meeting", share.meeting ? meeting_view(*share.meeting) : Json()},
          {"reused", share.reused},
          {"version", share.versions ? versions_view(*share.versions) : Json()},
          {"error_kind", share.error_kind ? Json(std::string(kind_name(*share.error_kind))) : Json()},
          {"cause", share.error_kind ? Json(share.cause) : Json()},
          {"message", share.message}};
}

Json view_of(const Totals& totals) {
  return {{"rate", totals.rate}, {"up_rate", totals.up_rate}, {"peers", totals.peers}};
}

Json view_of(const RemovalReport& report) {
  constexpr std::size_t kMostKeptListed = 1000;
  const storage::DeletionReport& files = report.files;
  Json view = Json::object();
  if (files.deleted > 0) view["deleted"] = files.deleted;
  if (!files.kept.empty()) view["kept_count"] = files.kept.size();
  for (const storage::KeptEntry& kept :
       std::span(files.kept).first(std::min(files.kept.size(), kMostKeptListed)))
    view["kept"].push_back({{"path", printable(kept.path.string())}, {"reason", reason_name(kept.reason)}});
  for (const std::filesystem::path& path : files.deletable)
    view["deletable"].push_back(rpc::bytes_to_json(path.string()));
  if (report.unfinished) {
    view["unfinished"] = {{"path", printable(report.unfinished->partial_folder.string())},
                          {"size", report.unfinished->size}};
  }
  return view;
}

Json view_of(const storage::Clash& clash) {
  return {{"clash", clash.exists},
          {"path", printable(clash.path.string())},
          {"free_name", printable(clash.free_name)},
          {"writable", clash.is_writable},
          {"free_space", clash.free_space ? Json(*clash.free_space) : Json()}};
}

Json view_of(const BlockMap& map) {
  Json cells = Json::array();
  for (const BlockMap::Cell& cell : map.cells) {
    Json from = Json::array();
    for (const auto& [source, symbols] : cell.from) from.push_back(Json::array({source, symbols}));
    Json& view = cells.emplace_back();
    view["need"] = cell.need;
    view["verified"] = cell.verified;
    view["from"] = std::move(from);
  }
  return {{"blocks", map.blocks}, {"blocks_per_cell", map.blocks_per_cell}, {"cells", std::move(cells)}};
}

Json view_of(const LimitsInForce& in_force) {
  const net::Limits& limits = in_force.limits;
  return {{"up", rate_view(limits.up)},
          {"down", rate_view(limits.down)},
          {"background", limits.background},
          {"scheduled", in_force.is_scheduled}};
}

Json view_of(const Configuration& configuration) {
  Json view{{"values", Json::object()}, {"fixed", Json::array()}};
  for (const Setting& setting : all_settings()) {
    const SettingValue* const value = configuration.value(setting.name);
    view["values"][setting.name] =
        value == nullptr ? Json() : std::visit([](const auto& held) { return Json(held); }, *value);
    if (configuration.flags().contains(setting.name)) view["fixed"].push_back(setting.name);
  }
  return view;
}

Json peers_view(const Share& share) {
  Json peers = Json::array();
  for (const net::PeerStatus& peer : share.swarm().peers) {
    peers.push_back({{"source", share.contents().number_of(peer.key)},
                     {"address", peer.label()},
                     {"carrier", peer.name.empty() ? Json(name_of(peer.carrier)) : Json()},
                     {"connected", peer.connected},
                     {"fraction", peer.fraction > 0 ? Json(peer.fraction) : Json()},
                     {"rate", rate_view(peer.down)},
                     {"up_rate", rate_view(peer.up)},
                     {"round_trip", net::to_seconds(peer.round_trip)},
                     {"loss", to_thousandths(peer.loss)},
                     {"symbols", peer.symbols_received},
                     {"repair_symbols", peer.repair_symbols_received},
                     {"symbols_sent", peer.symbols_sent}});
  }
  return peers;
}

Json files_view(const Share& share, std::uint64_t offset, std::uint64_t count) {
  const ContentProgress& contents = share.contents();
  const std::uint64_t total = contents.manifest() ? contents.manifest()->entry_count() : 0;
  auto index = static_cast<storage::EntryIndex>(std::min(offset, total));
  Json entries = Json::array();
  for (const EntryProgress& progress :
       contents.progress(index, static_cast<storage::EntryIndex>(std::min(index + count, total)))) {
    const storage::Entry entry = contents.manifest()->entry(index);
    const char* const kind = entry.kind == storage::EntryKind::kFolder ? "folder"
                             : storage::is_file(entry.kind)            ? "file"
                                                                       : "link";
    const Priority priority = share.record().priorities.of(index);
    entries.push_back({{"index", index++},
                       {"parent", entry.parent},
                       {"name", printable(entry.name)},
                       {"kind", kind},
                       {"size", progress.size},
                       {"done", progress.done},
                       {"wanted", progress.wanted},
                       {"priority", name_of(priority)}});
  }
  return {{"total", total}, {"entries", std::move(entries)}};
}

SettingChanges changes_from(const Json& values) {
  if (!values.is_object()) throw rpc::BadParameter("values", "it must be an object");
  SettingChanges changes;
  for (const auto& item : values.items()) {
    const char* const name = rpc::checked(item.key(), find_setting(item.key()))->name;
    const Json& value = item.value();
    std::optional<SettingValue>& change = changes[name];
    if (value.is_boolean()) {
      change = value.get<bool>();
    } else if (value.is_number()) {
      change = value.get<double>();
    } else if (value.is_array()) {
      change = rpc::Params(values).texts(name);
    } else if (!value.is_null()) {
      change = *rpc::Params(values).bytes(name);
    }
  }
  return changes;
}

}  // namespace spate::app
