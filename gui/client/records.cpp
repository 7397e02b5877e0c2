#include "gui/client/records.hpp"

#include <QHash>
#include <QJsonArray>
#include <QJsonObject>
#include <algorithm>
#include <map>

#include "gui/client/advice.hpp"

namespace spate::gui {
namespace {

template <typename Reader>
auto read_each(const QJsonValue& list, Reader read) {
  const QJsonArray items = list.toArray();
  std::vector<decltype(read(QJsonObject()))> records;
  records.reserve(static_cast<std::size_t>(items.size()));
  for (const auto& item : items) records.push_back(read(item.toObject()));
  return records;
}

qint64 read_count(const QJsonValue& value) { return std::max<qint64>(value.toInteger(), 0); }

std::optional<double> read_if_any(const QJsonValue& value) {
  return value.isDouble() ? std::optional(value.toDouble()) : std::nullopt;
}

/// A newer daemon may report phases that we do not know. The set of states never changes, so we fall back on
/// the state.
Phase read_phase(const QJsonObject& share) {
  static const QHash<QString, Phase> phases{
      {"hashing", Phase::kHashing},     {"locating", Phase::kLocating},     {"checking", Phase::kChecking},
      {"fetching", Phase::kFetching},   {"finishing", Phase::kFinishing},   {"seeding", Phase::kSeeding},
      {"mirroring", Phase::kMirroring}, {"previewing", Phase::kPreviewing}, {"paused", Phase::kPaused},
      {"waiting", Phase::kWaiting},     {"failed", Phase::kFailed},         {"error", Phase::kFailed},
      {"moving", Phase::kMoving},       {"queued", Phase::kQueued}};
  return phases.value(share[u"phase"].toString(), phases.value(share[u"state"].toString(), Phase::kFetching));
}

std::optional<Meeting> read_meeting(const QJsonValue& value) {
  if (!value.isObject()) return std::nullopt;
  return Meeting{.outcome = value[u"outcome"].toString(),
                 .our_nat = value[u"our_nat"].toString(),
                 .their_nat = value[u"their_nat"].toString(),
                 .their_address = value[u"their_address"].toString(),
                 .relays_tried = value[u"relays_tried"].toInt()};
}

std::optional<VersionInfo> read_version(const QJsonValue& value) {
  if (!value.isObject()) return std::nullopt;
  return VersionInfo{.id = value[u"id"].toString(),
                     .number = read_count(value[u"number"]),
                     .time = read_count(value[u"time"]),
                     .is_automatic = value[u"automatic"].toBool(),
                     .arriving = read_count(value[u"arriving"]),
                     .kept_edits = value[u"kept_edits"].toVariant().toStringList(),
                     .kept_edit_count = read_count(value[u"kept_edit_count"]),
                     .problem = Advice::reword(value[u"problem"].toString())};
}

Entry::Priority read_priority(const QString& name) {
  if (name == u"high") return Entry::Priority::kHigh;
  return name == u"low" ? Entry::Priority::kLow : Entry::Priority::kNormal;
}

Cell read_cell(const QJsonObject& object) {
  Cell cell{.need = read_count(object[u"need"]), .verified = read_count(object[u"verified"])};
  const QJsonArray portions = object[u"from"].toArray();
  for (const auto& portion : portions) {
    const QJsonArray pair = portion.toArray();
    if (const qint64 symbols = read_count(pair[1]); symbols > 0)
      cell.from.push_back({pair[0].toInt(), symbols});
  }
  std::ranges::sort(cell.from, {}, &Portion::source);
  return cell;
}

}  // namespace

double Share::progress() const {
  if (size == 0) return is_serving() ? 1 : 0;
  return std::min(1.0, static_cast<double>(done) / static_cast<double>(size));
}

qint64 Share::edits() const {
  return version && phase == Phase::kSeeding ? std::max(changed_files, version->kept_edit_count) : 0;
}

bool Share::has_finished_files() const {
  if (fraction) return false;
  return shared_from_here || phase == Phase::kSeeding || (version && !version->id.isEmpty()) ||
         (phase == Phase::kPaused && size > 0 && done >= size);
}

bool Share::is_held_by_limit() const {
  return stall == u"silent" && (limits.down > 0 || overall_down_limit > 0);
}

bool Share::needs_attention() const {
  const bool has_fault = version ? !version->problem.isEmpty() : changed_files > 0;
  return has_fault || phase == Phase::kWaiting || phase == Phase::kFailed ||
         (!stall.isEmpty() && stall != u"queued" && !is_held_by_limit());
}

qint64 Cell::symbols() const {
  qint64 sum = 0;
  for (const Portion& portion : from) sum += portion.symbols;
  return sum;
}

double Cell::level() const {
  if (need == 0) return 0;
  return std::min(1.0, static_cast<double>(std::max(symbols(), verified)) / static_cast<double>(need));
}

Cell BlockMap::total() const {
  Cell sum;
  std::map<Source, qint64> by_source;
  for (const Cell& cell : cells) {
    sum.need += cell.need;
    sum.verified += cell.verified;
    for (const Portion& portion : cell.from) by_source[portion.source] += portion.symbols;
  }
  for (const auto& [source, symbols] : by_source) sum.from.push_back({source, symbols});
  return sum;
}

Share read_share(const QJsonObject& object) {
  const QJsonValue position = object[u"queue_position"];
  const QJsonValue http = object[u"http"];
  const QJsonValue text = object[u"text"];
  return {.key = object[u"key"].toInteger(),
          .id = object[u"id"].toString(),
          .link = object[u"link"].toString(),
          .name = object[u"name"].toString(),
          .path = object[u"path"].toString(),
          .phase = read_phase(object),
          .shared_from_here = object[u"origin"].toString() == u"path",
          .size = read_count(object[u"size"]),
          .done = read_count(object[u"done"]),
          .rate = object[u"rate"].toDouble(),
          .up_rate = object[u"up_rate"].toDouble(),
          .peers = object[u"peers"].toInt(),
          .time_left = read_if_any(object[u"time_left"]),
          .received = read_count(object[u"received"]),
          .sent = read_count(object[u"sent"]),
          .ratio = object[u"ratio"].toDouble(),
          .added = read_count(object[u"added"]),
          .stall = object[u"stall"].toString(),
          .stalled_at = object[u"stalled_at"].toVariant().toStringList(),
          .message = Advice::for_error(object[u"message"].toString(), object),
          .changed_files = read_count(object[u"changed_files"]),
          .fraction = read_if_any(object[u"fraction"]),
          .copies = read_if_any(object[u"copies"]),
          .error_kind = object[u"error_kind"].toString(),
          .cause = object[u"cause"].toString(),
          .waiting_for = object[u"waiting_for"].toString(),
          .queue_position = position.isDouble() ? std::optional(position.toInt()) : std::nullopt,
          .limits = {.up = object[u"up_limit"].toDouble(), .down = object[u"down_limit"].toDouble()},
          .browser_url = http.isObject() ? std::optional(http[u"url"].toString()) : std::nullopt,
          .text = text.isString() ? std::optional(text.toString()) : std::nullopt,
          .meeting = read_meeting(object[u"meeting"]),
          .reused = read_count(object[u"reused"]),
          .version = read_version(object[u"version"])};
}

std::vector<Share> read_shares(const QJsonValue& list) { return read_each(list, read_share); }

Totals read_totals(const QJsonObject& object) {
  return {object[u"rate"].toDouble(), object[u"up_rate"].toDouble(), object[u"peers"].toInt()};
}

std::vector<Peer> read_peers(const QJsonValue& list) {
  std::vector<Peer> peers = read_each(list, [](const QJsonObject& object) {
    return Peer{.source = object[u"source"].toInt(),
                .address = object[u"address"].toString(),
                .connected = object[u"connected"].toBool(),
                .rate = object[u"rate"].toDouble(),
                .up_rate = object[u"up_rate"].toDouble(),
                .round_trip = object[u"round_trip"].toDouble(),
                .loss = object[u"loss"].toDouble(),
                .symbols = read_count(object[u"symbols"]),
                .repair_symbols = read_count(object[u"repair_symbols"]),
                .symbols_sent = read_count(object[u"symbols_sent"]),
                .carrier = object[u"carrier"].toString(),
                .fraction = read_if_any(object[u"fraction"])};
  });
  std::ranges::sort(peers, {}, &Peer::source);
  return peers;
}

BlockMap read_block_map(const QJsonObject& object) {
  return {.blocks = read_count(object[u"blocks"]),
          .blocks_per_cell = std::max<qint64>(object[u"blocks_per_cell"].toInteger(), 1),
          .cells = read_each(object[u"cells"], read_cell)};
}

std::vector<Entry> read_entries(const QJsonValue& list) {
  return read_each(list, [](const QJsonObject& object) {
    const QString kind = object[u"kind"].toString();
    return Entry{.index = object[u"index"].toInt(),
                 .parent = object[u"parent"].toInt(),
                 .name = object[u"name"].toString(),
                 .kind = kind == u"folder" ? Entry::Kind::kFolder
                         : kind == u"link" ? Entry::Kind::kLink
                                           : Entry::Kind::kFile,
                 .size = read_count(object[u"size"]),
                 .done = read_count(object[u"done"]),
                 .wanted = object[u"wanted"].toBool(true),
                 .priority = read_priority(object[u"priority"].toString())};
  });
}

Limits read_limits(const QJsonObject& object) {
  return {object[u"up"].toDouble(), object[u"down"].toDouble(), object[u"scheduled"].toBool()};
}

Destination read_destination(const QJsonObject& object) {
  const QJsonValue room = object[u"free_space"];
  return {.has_clash = object[u"clash"].toBool(),
          .path = object[u"path"].toString(),
          .free_name = object[u"free_name"].toString(),
          .is_writable = object[u"writable"].toBool(true),
          .free_space = room.isDouble() ? std::optional(read_count(room)) : std::nullopt};
}

Offer read_offer(const QJsonObject& object) {
  return {.id = object[u"offer"],
          .sender = object[u"name"].toString(),
          .address = object[u"address"].toString(),
          .link = object[u"link"].toString()};
}

DaemonInfo read_info(const QJsonObject& object) {
  return {.version = object[u"version"].toString(),
          .host = object[u"host"].toString(),
          .download_folder = object[u"download_folder"].toString(),
          .settings_file = object[u"settings_file"].toString()};
}

QByteArray read_path(const QJsonValue& path) {
  return path.isString() ? path.toString().toUtf8() : QByteArray::fromHex(path[u"hex"].toString().toLatin1());
}

QJsonValue path_parameter(const QByteArray& path) {
  if (path.isValidUtf8()) return QString::fromUtf8(path);
  return QJsonObject{{"hex", QString::fromLatin1(path.toHex())}};
}

}  // namespace spate::gui
