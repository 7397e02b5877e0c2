#include "app/cli/output/json_lines.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/text/advice.hpp"
#include "storage/base/printable.hpp"

namespace spate::app::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string as_line(const Json& object) { return object.dump() + '\n'; }

std::int64_t whole_rate(net::Bandwidth rate) { return std::llround(rate.bytes_per_second()); }

const char* json_name(TransferStatus::Phase phase) {
  using Phase = TransferStatus::Phase;
  switch (phase) {
    case Phase::kHashing:
      return "hashing";
    case Phase::kLocating:
      return "locating";
    case Phase::kChecking:
      return "checking";
    case Phase::kFetching:
      return "fetching";
    case Phase::kFinishing:
      return "finishing";
    case Phase::kSeeding:
      return "seeding";
    case Phase::kBroadcasting:
      return "broadcasting";
    case Phase::kFailed:
      break;
  }
  return "error";
}

const char* json_name(storage::EntryKind kind) {
  if (storage::is_file(kind)) return "file";
  return kind == storage::EntryKind::kFolder ? "folder" : "link";
}

void add_update(const event::Complete& complete, Json& object) {
  object["version"] = complete.version->number;
  object["version_id"] = to_hex(complete.version->id.bytes);
  object["removed"] = complete.removed;
  object["kept"] = Json::array();
  for (const KeptFile& file : complete.kept) {
    object["kept"].push_back({{"path", printable(file.path.lexically_normal().string())},
                              {"reason", file.reason == KeptFile::Reason::kEdited ? "edited" : "added"}});
  }
}

}  // namespace

std::string json_line(const event::Link& link) {
  return as_line({{"event", "link"}, {"link", link.link}, {"id", link.id}});
}

std::string json_line(const event::Version& version) {
  return as_line({{"event", "version"},
                  {"version", version.version.number},
                  {"version_id", to_hex(version.version.id.bytes)},
                  {"time", version.version.time},
                  {"new", version.is_new}});
}

std::string json_line(const event::Code& code) {
  return as_line({{"event", "code"},
                  {"code", code.code},
                  {"state", name_of(code.state)},
                  {"tries_left", code.tries_left}});
}

std::string json_line(const event::Delivered& delivered) {
  return as_line(
      {{"event", "delivered"}, {"address", delivered.address.to_string()}, {"whole", delivered.is_whole}});
}

std::string json_line(const event::Browsers& browsers) {
  Json object{{"event", "http"}, {"url", browsers.url}};
  if (!browsers.file_url.empty()) object["file_url"] = browsers.file_url;
  return as_line(object);
}

std::string json_line(const event::Text& text) { return as_line({{"event", "text"}, {"text", text.text}}); }

std::string json_line(const Progress& progress) {
  Json object{{"event", "progress"},
              {"phase", json_name(progress.status.phase)},
              {"done", progress.status.done},
              {"size", progress.status.size},
              {"rate", whole_rate(progress.rate)},
              {"up_rate", whole_rate(progress.upload_rate())},
              {"peers", progress.connected_peers()}};
  if (progress.status.swarm.copies) object["copies"] = std::round(1e3 * *progress.status.swarm.copies) / 1e3;
  if (progress.status.phase == TransferStatus::Phase::kBroadcasting)
    object["symbols_sent"] = progress.status.swarm.symbols_sent;
  if (progress.stalled()) object["stall"] = explain_stall(progress.status);
  return as_line(object);
}

std::string json_line(const event::Banned& banned) {
  return as_line(
      {{"event", "banned"}, {"address", printable(banned.address)}, {"reason", printable(banned.reason)}});
}

std::string json_line(const event::Complete& complete, std::string_view id, std::string_view path) {
  Json sources = Json::array();
  for (const net::PeerStatus& peer : complete.swarm.peers) {
    if (peer.symbols_received == 0) continue;
    sources.push_back({{"address", peer.label()},
                       {"symbols", peer.symbols_received},
                       {"repair_symbols", peer.repair_symbols_received}});
    if (peer.name.empty()) sources.back()["carrier"] = app::name_of(peer.carrier);
  }
  Json object{{"event", "complete"},
              {"size", complete.size},
              {"seconds", std::ceil(1e3 * net::to_seconds(complete.time)) / 1e3},
              {"reused", complete.reused},
              {"symbols_needed", complete.symbols_needed},
              {"symbols_received", complete.swarm.symbols_received},
              {"sources", std::move(sources)}};
  if (!id.empty()) object["id"] = id;
  if (!path.empty()) object["path"] = printable(path);
  if (complete.version) add_update(complete, object);
  return as_line(object);
}

std::string json_line(const Error& error) {
  return as_line({{"event", "error"}, {"message", printable(with_advice(error))}});
}

std::string json_line(const storage::Entry& entry, std::string_view path) {
  Json object{
      {"event", "entry"}, {"path", printable(path)}, {"kind", json_name(entry.kind)}, {"size", entry.size}};
  if (entry.kind == storage::EntryKind::kExecutable) object["executable"] = true;
  if (entry.kind == storage::EntryKind::kSymlink) object["target"] = printable(entry.target);
  return as_line(object);
}

std::string json_line(const storage::Mismatch& flaw, std::string_view path) {
  return as_line({{"event", "flaw"}, {"path", printable(path)}, {"message", printable(flaw.message)}});
}

std::string json_failed_line(std::string_view item, const Error& error) {
  return as_line(
      {{"event", "failed"}, {"item", printable(item)}, {"message", printable(with_advice(error))}});
}

std::string json_ready_line(std::string_view socket) {
  return as_line({{"event", "ready"}, {"socket", printable(socket)}});
}

std::string json_exported_line(std::string_view path) {
  return as_line({{"event", "exported"}, {"path", printable(path)}});
}

std::string json_verified_line(std::uint64_t size) {
  return as_line({{"event", "verified"}, {"size", size}});
}

}  // namespace spate::app::cli
