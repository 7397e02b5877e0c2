#include "storage/versions/version_database.hpp"

#include "storage/state/folder_names.hpp"
#include "storage/state/private_files.hpp"
#include "storage/state/schema.hpp"

namespace spate::storage {
namespace {

constexpr Schema kVersionSchema{.application = 0x53706156,  // "SpaV"
                                .version = 1,
                                .if_newer = Error::Kind::kNewerDownloadDatabase,
                                .tables = R"(
  CREATE TABLE record (sequence INTEGER NOT NULL, bytes BLOB NOT NULL);
  INSERT INTO record VALUES (0, x'');
  CREATE TABLE peers (place INTEGER PRIMARY KEY, address TEXT NOT NULL UNIQUE);
  CREATE TABLE fetches (place INTEGER PRIMARY KEY, output BLOB NOT NULL, id BLOB NOT NULL, UNIQUE (output, id));
  CREATE TABLE copies (
    place INTEGER PRIMARY KEY, output BLOB NOT NULL, name BLOB NOT NULL, wanted BLOB NOT NULL, id BLOB NOT NULL,
    manifest BLOB NOT NULL, stamps BLOB NOT NULL, UNIQUE (output, name, id));
)"};

constexpr std::int64_t kMostStoredPeers = 32;

std::filesystem::path versions_file_of(const std::filesystem::path& state, const VersionKeys& keys) {
  return state / "versions" / tag_of(keys).hex / "versions.db";
}

ContentId content_id_in(const SqlRow& row) { return {ByteReader(row.bytes(0)).array<sizeof(Digest)>()}; }

}  // namespace

Result<std::shared_ptr<VersionDatabase>> VersionDatabase::open(const StateFolder& state,
                                                               const VersionKeys& keys) {
  const std::filesystem::path file = versions_file_of(state.path(), keys);
  const std::filesystem::path folder = file.parent_path();
  // The lock is held only while the tables are made.
  const SystemResult<Descriptor> lock =
      make_private_folders(folder).and_then([&] { return open_locked(folder / "lock", IfLocked::kWait); });
  if (!lock) return cannot("make", folder, lock.error());
  std::shared_ptr<VersionDatabase> database(new VersionDatabase(file));
  database->sql_.run_script("PRAGMA synchronous = FULL");
  return prepare(database->sql_, kVersionSchema).map([&] { return std::move(database); });
}

std::vector<ContentId> VersionDatabase::peek_fetches(const std::filesystem::path& state,
                                                     const VersionKeys& keys) {
  std::vector<ContentId> ids;
  SqlConnection(versions_file_of(state, keys), SqlConnection::Access::kReadOnly)
      .run("SELECT DISTINCT id FROM fetches", {},
           [&](const SqlRow& row) { ids.push_back(content_id_in(row)); });
  return ids;
}

Result<> VersionDatabase::transact(const std::function<void()>& body) {
  const std::scoped_lock guard(mutex_);
  sql_.run("BEGIN IMMEDIATE");
  body();
  sql_.run("COMMIT");
  return sql_.finish();
}

Result<> VersionDatabase::store_record(std::int64_t sequence, ByteView record) {
  return transact([&] {
    sql_.run("UPDATE record SET sequence = ?1, bytes = ?2 WHERE sequence < ?1", {sequence, record});
  });
}

Result<Bytes> VersionDatabase::load_record() {
  Bytes record;
  const auto read_row = [&](const SqlRow& row) { ByteWriter(record).bytes(row.bytes(0)); };
  return transact([&] { sql_.run("SELECT bytes FROM record", {}, read_row); }).map([&] { return record; });
}

Result<> VersionDatabase::store_peer(const std::string& address) {
  return transact([&] {
    sql_.run("REPLACE INTO peers (address) VALUES (?)", {address});
    sql_.run("DELETE FROM peers WHERE place NOT IN (SELECT place FROM peers ORDER BY place DESC LIMIT ?)",
             {kMostStoredPeers});
  });
}

Result<std::vector<std::string>> VersionDatabase::load_peers() {
  std::vector<std::string> addresses;
  const auto read_row = [&](const SqlRow& row) { addresses.emplace_back(as_text(row.bytes(0))); };
  return transact([&] { sql_.run("SELECT address FROM peers", {}, read_row); }).map([&] {
    return addresses;
  });
}

Result<std::vector<ContentId>> VersionDatabase::add_fetch(const std::filesystem::path& output,
                                                          const ContentId& id) {
  std::vector<ContentId> others;
  const Result<> added = transact([&] {
    sql_.run("REPLACE INTO fetches (output, id) VALUES (?, ?)", {as_view(output.string()), id.bytes});
    sql_.run("SELECT id FROM fetches WHERE output = ? AND id != ? ORDER BY place DESC",
             {as_view(output.string()), id.bytes},
             [&](const SqlRow& row) { others.push_back(content_id_in(row)); });
  });
  return added.map([&] { return others; });
}

Result<> VersionDatabase::drop_fetch(const std::filesystem::path& output, const ContentId& id) {
  return transact([&] {
    sql_.run("DELETE FROM fetches WHERE output = ? AND id = ?", {as_view(output.string()), id.bytes});
  });
}

Result<std::vector<ScanRecord>> VersionDatabase::load_copy(const CopyPlace& place) {
  std::vector<ScanRecord> versions;
  bool is_sound = true;
  const auto read_row = [&](const SqlRow& row) {
    const auto manifest = Manifest::parse({row.bytes(1).begin(), row.bytes(1).end()});
    is_sound = is_sound && manifest && (*manifest)->id() == content_id_in(row);
    if (!is_sound) return;
    ScanRecord& version = versions.emplace_back(ScanRecord{*manifest});
    for (ByteReader in(row.bytes(2)); in.remaining() > 0;)
      version.stamps.push_back(in.fixed(sizeof(StampDigest)));
  };
  const Result<> loaded = transact([&] {
    sql_.run(
        "SELECT id, manifest, stamps FROM copies WHERE output = ? AND name = ? ORDER BY stamps = x'', place "
        "DESC",
        {as_view(place.output.string()), as_view(place.name)}, read_row);
  });
  if (loaded && !is_sound) return sql_.damaged("a manifest does not match its id");
  return loaded.map([&] { return std::move(versions); });
}

Result<std::string> VersionDatabase::load_copy_name(const std::filesystem::path& output,
                                                    const std::string& wanted) {
  std::string name;
  const Result<> loaded = transact([&] {
    sql_.run("SELECT name FROM copies WHERE output = ? AND wanted = ? ORDER BY place",
             {as_view(output.string()), as_view(wanted)},
             [&](const SqlRow& row) { name = as_text(row.bytes(0)); });
  });
  return loaded.map([&] { return name; });
}

Result<> VersionDatabase::store_attempt(const CopyPlace& place, const std::string& wanted,
                                        const Manifest& manifest) {
  return transact([&] {
    sql_.run("INSERT OR IGNORE INTO copies VALUES (NULL, ?, ?, ?, ?, ?, x'')",
             {as_view(place.output.string()), as_view(place.name), as_view(wanted), manifest.id().bytes,
              manifest.encoding()});
  });
}

Result<> VersionDatabase::store_applied(const CopyPlace& place, const ContentId& id,
                                        std::span<const StampDigest> stamps,
                                        std::span<const ContentId> gone) {
  Bytes encoding;
  for (const StampDigest stamp : stamps) ByteWriter(encoding).fixed(stamp, sizeof stamp);
  const std::string folder = place.output.string();
  const ByteView output = as_view(folder);
  return transact([&] {
    sql_.run("UPDATE copies SET stamps = ?1 WHERE output = ?2 AND name = ?3 AND id = ?4 AND stamps != ?1",
             {encoding, output, as_view(place.name), id.bytes});
    for (const ContentId& other : gone)
      sql_.run("DELETE FROM copies WHERE output = ? AND name = ? AND id = ?",
               {output, as_view(place.name), other.bytes});
  });
}

Result<> VersionDatabase::forget_copy(const std::filesystem::path& output) {
  const std::filesystem::path where = canonical_output(output);
  return transact([&] { sql_.run("DELETE FROM copies WHERE output = ?", {as_view(where.string())}); });
}

Result<> VersionDatabase::move_copy(const std::filesystem::path& from, const std::filesystem::path& to) {
  const std::filesystem::path old_place = canonical_output(from);
  const std::filesystem::path new_place = canonical_output(to);
  return transact([&] {
    for (const char* const sql : {"UPDATE OR REPLACE copies SET output = ? WHERE output = ?",
                                  "UPDATE OR REPLACE fetches SET output = ? WHERE output = ?"}) {
      sql_.run(sql, {as_view(new_place.string()), as_view(old_place.string())});
    }
  });
}

}  // namespace spate::storage
