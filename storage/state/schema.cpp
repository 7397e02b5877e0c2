#include "storage/state/schema.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/files/partial_name.hpp"

namespace spate::storage {
namespace {

constexpr Schema kDownloadSchema{.application = 0x53706174,  // "Spat"
                                 .version = 1,
                                 .if_newer = Error::Kind::kNewerDownloadDatabase,
                                 .tables = R"(
  CREATE TABLE download (id BLOB NOT NULL, output BLOB NOT NULL, claims_as_of INTEGER NOT NULL);
  CREATE TABLE manifest_blocks (block INTEGER PRIMARY KEY, bytes BLOB NOT NULL);
  CREATE TABLE runs (
    run INTEGER PRIMARY KEY, block INTEGER NOT NULL, symbols INTEGER NOT NULL, sender BLOB NOT NULL,
    second_hand INTEGER NOT NULL, checksum BLOB NOT NULL, esis BLOB NOT NULL, data BLOB NOT NULL);
  CREATE INDEX runs_by_block ON runs (block, run, symbols);
  CREATE TABLE claims (block INTEGER PRIMARY KEY);
  CREATE TABLE bans (peer BLOB PRIMARY KEY, address TEXT NOT NULL, reason TEXT NOT NULL) WITHOUT ROWID;
)"};

void create_tables(SqlConnection& sql, const Schema& schema, const std::function<void()>& fill) {
  // The first two settings take effect only before anything is written. Turning the log on writes one
  // page, which needs no journal to protect it: that spares a new download several syncs.
  sql.run_script(
      "PRAGMA page_size = 8192; PRAGMA journal_mode = MEMORY; PRAGMA auto_vacuum = INCREMENTAL;"
      "PRAGMA journal_mode = WAL");
  sql.run_script(fmt::format("BEGIN; {} PRAGMA application_id = {}; PRAGMA user_version = {}", schema.tables,
                             schema.application, schema.version));
  if (fill) fill();
  sql.run("COMMIT");
}

}  // namespace

std::filesystem::path downloads_of(const std::filesystem::path& state, const ShareTag& tag) {
  return state / "downloads" / tag.hex;
}

std::filesystem::path mirror_file_of(const std::filesystem::path& state, const ShareTag& tag) {
  return state / "mirrors" / tag.hex / "mirror.db";
}

Result<> prepare(SqlConnection& sql, const Schema& schema, const std::function<void()>& fill) {
  if (sql.number("SELECT count(*) FROM sqlite_schema") == 0) create_tables(sql, schema, fill);
  const std::int64_t application = sql.number("PRAGMA application_id");
  const std::int64_t version = sql.number("PRAGMA user_version");
  if (Result<> read = sql.finish(); !read) return read;
  if (application != schema.application || version < 1) return sql.damaged("it is not one of spate's");
  if (version <= schema.version) return {};
  return fail(fmt::format("the database {} is from a newer version of spate (schema {}, not {})",
                          printable(sql.path().string()), version, schema.version),
              schema.if_newer);
}

Result<> prepare_schema(SqlConnection& sql, const ContentId& id, const std::filesystem::path& output) {
  sql.run_script(std::string(kSymbolDatabaseSettings));
  return prepare(sql, kDownloadSchema, [&] {
    sql.run("INSERT INTO download VALUES (?, ?, 0)", {id.bytes, as_view(output.string())});
  });
}

Result<ManifestAssembler> read_stored_manifest(SqlConnection& sql, const ContentId& id) {
  ManifestAssembler assembler(id);
  Result<> sound;
  sql.run("SELECT block, bytes FROM manifest_blocks ORDER BY block", {}, [&](const SqlRow& row) {
    Result<> added = assembler.add(BlockIndex{static_cast<std::uint32_t>(row.number(0))}, row.bytes(1));
    // A stored block that fails its hash counts as missing.
    if (!added && added.error().kind != Error::Kind::kChanged) sound = std::move(added);
  });
  if (Result<> read = sql.finish(); !read) return fail(read.error());
  if (!sound) return fail(sound.error());
  return assembler;
}

}  // namespace spate::storage
