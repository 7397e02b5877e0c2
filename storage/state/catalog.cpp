#include "storage/state/catalog.hpp"

#include "storage/base/printable.hpp"
#include "storage/os/disk.hpp"
#include "storage/state/attribute_rows.hpp"
#include "storage/state/private_files.hpp"
#include "storage/state/read_database.hpp"
#include "storage/state/schema.hpp"

namespace spate::storage {
namespace {

constexpr std::size_t kStampSize = 8;

constexpr Schema kCatalogSchema{.application = 0x53706144,  // "SpaD"
                                .version = 1,
                                .if_newer = Error::Kind::kNewerCatalog,
                                .tables = R"(
  CREATE TABLE shares (key INTEGER PRIMARY KEY AUTOINCREMENT, record TEXT NOT NULL);
  CREATE TABLE copies (key INTEGER PRIMARY KEY, stamps BLOB NOT NULL, manifest BLOB NOT NULL);
)"};

/// A full secure delete would write a removed manifest's every page to the log, which a full disk cannot
/// take.
constexpr std::string_view kCatalogSettings =
    "PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 4194304; PRAGMA secure_delete = FAST";

/// Enough for SQLite's shared-memory file and for a log of a few small transactions.
constexpr std::uintmax_t kReserveSize = std::uintmax_t{256} << 10U;

std::filesystem::path reserve_beside(const std::filesystem::path& database) {
  return database.parent_path() / "reserve";
}

/// Sets disk space aside in a file, unless that is done already or the disk is close to full.
void make_reserve(const std::filesystem::path& reserve) {
  std::error_code error;
  if (std::filesystem::exists(reserve, error)) return;
  if (std::filesystem::space(reserve.parent_path(), error).available < 3 * kReserveSize || error) return;
  reserve_space(reserve, kReserveSize);
}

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
    : lock_(std::move(lock)), sql_(file, SqlConnection::Access::kReadWrite, Error::Kind::kCorruptCatalog) {}

Result<std::unique_ptr<Catalog>> Catalog::open(const StateFolder& state) {
  // The database holds links, which are secret, so it gets a private folder even if others can read the state
  // folder.
  const std::filesystem::path folder = state.path() / "daemon";
  Result<Descriptor> lock = lock_folder(
      folder, {"a daemon is already running on the state folder " + printable(state.path().string()),
               Error::Kind::kInUse});
  if (!lock) return fail(lock.error());

  std::unique_ptr<Catalog> catalog(new Catalog(std::move(*lock), folder / "catalog.db"));
  const auto set_up = [&sql = catalog->sql_] {
    sql.run_script(std::string(kCatalogSettings));
    return prepare(sql, kCatalogSchema);
  };
  const std::filesystem::path reserve = reserve_beside(catalog->sql_.path());
  Result<> prepared = set_up();
  if (!prepared && Disk::real().remove(kWorkingFolder, reserve.string())) prepared = set_up();
  if (!prepared) return fail(prepared.error());
  make_reserve(reserve);
  return catalog;
}

Result<std::vector<std::string>> Catalog::read_records(const std::filesystem::path& state) {
  const std::filesystem::path file = state / "daemon" / "catalog.db";
  std::vector<std::string> records;
  if (const auto status = status_of(kWorkingFolder, file.string()); !status && means_absent(status.error()))
    return records;
  const auto read = [&](SqlConnection& sql) {
    records.clear();
    sql.run("SELECT record FROM shares", {},
            [&](const SqlRow& row) { records.emplace_back(as_text(row.bytes(0))); });
    return sql.finish();
  };
  return read_database(file, Error::Kind::kCorruptCatalog, read).map([&] { return std::move(records); });
}

Result<std::vector<CatalogRow>> Catalog::load() {
  std::vector<CatalogRow> rows;
  sql_.run("SELECT key, record, manifest, stamps FROM shares LEFT JOIN copies USING (key) ORDER BY key", {},
           [&](const SqlRow& row) {
             rows.push_back(
                 {row.number(0), std::string(as_text(row.bytes(1))), copy_from(row.bytes(2), row.bytes(3))});
           });
  for (CatalogRow& row : rows) {
    if (row.copy) row.copy->attributes = select_attributes(sql_, row.key);
  }
  return sql_.finish().map([&] { return std::move(rows); });
}

Result<std::int64_t> Catalog::last_key() {
  const std::int64_t key = sql_.number("SELECT seq FROM sqlite_sequence WHERE name = 'shares'");
  return sql_.finish().map([&] { return key; });
}

Result<> Catalog::transact(const std::function<void()>& body) {
  const auto attempt = [&] {
    sql_.run("BEGIN");
    body();
    sql_.run("COMMIT");
    return sql_.finish();
  };
  const std::filesystem::path reserve = reserve_beside(sql_.path());
  Result<> outcome = attempt();
  if (outcome) make_reserve(reserve);
  if (outcome || outcome.error().kind != Error::Kind::kNoSpace) return outcome;
  // After a checkpoint SQLite writes its log from the start again, in space that the file already has.
  std::ignore = Disk::real().remove(kWorkingFolder, reserve.string());
  sql_.run("PRAGMA wal_checkpoint(RESTART)");
  std::ignore = sql_.finish();
  outcome = attempt();
  if (outcome || outcome.error().kind != Error::Kind::kNoSpace) return outcome;
  return fail(outcome.error().message, Error::Kind::kCatalogFull);
}

void Catalog::write_row(const CatalogRow& row) {
  sql_.run("REPLACE INTO shares VALUES (?, ?)", {row.key, std::string_view(row.record)});
  if (row.copy) sql_.run("DELETE FROM copies WHERE key = ?", {row.key});
  if (row.copy) replace_attributes(sql_, row.key, row.copy->attributes);
  if (!row.copy || !row.copy->manifest) return;
  Bytes stamps;
  for (const std::int64_t stamp : row.copy->stamps) {
    ByteWriter(stamps).fixed(static_cast<std::uint64_t>(stamp), kStampSize);
  }
  sql_.run("INSERT INTO copies VALUES (?, ?, ?)",
           {row.key, ByteView(stamps), row.copy->manifest->encoding()});
}

void Catalog::write_note(const RemovalNote& note) {
  // The table is made on first use, so that the schema's version stays one that the first release can open.
  sql_.run("CREATE TABLE IF NOT EXISTS removal_notes (name TEXT NOT NULL, note TEXT NOT NULL)");
  sql_.run("DELETE FROM removal_notes WHERE name = ?", {std::string_view(note.name)});
  if (note.text.empty()) return;
  sql_.run("INSERT INTO removal_notes VALUES (?, ?)",
           {std::string_view(note.name), std::string_view(note.text)});
  sql_.run("DELETE FROM removal_notes WHERE rowid <= last_insert_rowid() - 1000");
}

Result<std::string> Catalog::find_note(const std::string& name) {
  std::string text;
  if (sql_.has_table("removal_notes")) {
    sql_.run("SELECT note FROM removal_notes WHERE name = ?", {std::string_view(name)},
             [&](const SqlRow& row) { text = as_text(row.bytes(0)); });
  }
  return sql_.finish().map([&] { return std::move(text); });
}

Result<> Catalog::store(std::span<const CatalogRow> rows) {
  return transact([&] {
    for (const CatalogRow& row : rows) write_row(row);
  });
}

Result<> Catalog::erase(std::int64_t key, const std::optional<RemovalNote>& note) {
  Result<> erased = transact([&] {
    sql_.run("DELETE FROM shares WHERE key = ?", {key});
    sql_.run("DELETE FROM copies WHERE key = ?", {key});
    replace_attributes(sql_, key, {});
    if (note) write_note(*note);
  });
  if (!erased) return erased;
  // The share is gone even if the file cannot be made smaller.
  sql_.run("PRAGMA incremental_vacuum");
  std::ignore = sql_.finish();
  return {};
}

}  // namespace spate::storage
