#include "spate/storage/state/catalog.hpp"

#include <fmt/core.h>

#include "spate/storage/base/printable.hpp"
#include "spate/storage/state/private_files.hpp"
#include "spate/storage/state/schema.hpp"

namespace spate::storage {
namespace {

constexpr std::size_t kStampSize = 8;

constexpr Schema kCatalogSchema{.application = 0x53706144,  // "SpaD"
                                .version = 1,
                                .tables = R"(
  CREATE TABLE shares (key INTEGER PRIMARY KEY AUTOINCREMENT, record TEXT NOT NULL);
  CREATE TABLE copies (key INTEGER PRIMARY KEY, stamps BLOB NOT NULL, manifest BLOB NOT NULL);
)"};

constexpr std::string_view kCatalogAdvice = "move it away, and add the shares again; their files are kept";

std::optional<CopyRecord> copy_from(ByteView encoding, ByteView stamps) {
  const auto manifest = Manifest::parse(Bytes(encoding.begin(), encoding.end()));
  if (!manifest || stamps.size() != (*manifest)->entry_count() * kStampSize) return std::nullopt;
  CopyRecord copy{*manifest};
  for (ByteReader reader(stamps); reader.remaining() > 0;) {
    copy.stamps.push_back(static_cast<std::int64_t>(reader.fixed(kStampSize)));
  }
  return copy;
}

}  // namespace

Catalog::Catalog(Descriptor lock, const std::filesystem::path& file)
    : lock_(std::move(lock)), sql_(file, SqlConnection::Access::kReadWrite, kCatalogAdvice) {}

Result<std::unique_ptr<Catalog>> Catalog::open(const StateFolder& state) {
  // The database holds links, which are keys, and the state folder may have been made open to others.
  const std::filesystem::path folder = state.path() / "daemon";
  Result<Descriptor> lock = lock_folder(
      folder, {"a daemon is already running on the state folder " + printable(state.path().native())});
  if (!lock) return fail(lock.error());

  std::unique_ptr<Catalog> catalog(new Catalog(std::move(*lock), folder / "catalog.db"));
  catalog->sql_.run_script("PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 4194304");
  if (const Result<> prepared = prepare(catalog->sql_, kCatalogSchema); !prepared)
    return fail(prepared.error());
  return catalog;
}

Result<std::vector<CatalogRow>> Catalog::load() {
  std::vector<CatalogRow> rows;
  sql_.run("SELECT key, record, manifest, stamps FROM shares LEFT JOIN copies USING (key) ORDER BY key", {},
           [&](const SqlRow& row) {
             rows.push_back(
                 {row.number(0), std::string(as_text(row.bytes(1))), copy_from(row.bytes(2), row.bytes(3))});
           });
  return sql_.finish().map([&] { return std::move(rows); });
}

Result<std::int64_t> Catalog::last_key() {
  const std::int64_t key = sql_.number("SELECT seq FROM sqlite_sequence WHERE name = 'shares'");
  return sql_.finish().map([&] { return key; });
}

Result<> Catalog::store(std::span<const CatalogRow> rows) {
  sql_.run("BEGIN");
  for (const CatalogRow& row : rows) {
    sql_.run("REPLACE INTO shares VALUES (?, ?)", {row.key, std::string_view(row.record)});
    if (row.copy) sql_.run("DELETE FROM copies WHERE key = ?", {row.key});
    if (!row.copy || !row.copy->manifest) continue;
    Bytes stamps;
    for (const std::int64_t stamp : row.copy->stamps) {
      ByteWriter(stamps).fixed(static_cast<std::uint64_t>(stamp), kStampSize);
    }
    sql_.run("INSERT INTO copies VALUES (?, ?, ?)",
             {row.key, ByteView(stamps), row.copy->manifest->encoding()});
  }
  sql_.run("COMMIT");
  return sql_.finish();
}

Result<> Catalog::erase(std::int64_t key) {
  sql_.run("BEGIN");
  sql_.run("DELETE FROM shares WHERE key = ?", {key});
  sql_.run("DELETE FROM copies WHERE key = ?", {key});
  sql_.run("COMMIT");
  sql_.run("PRAGMA incremental_vacuum");
  return sql_.finish();
}

}  // namespace spate::storage
