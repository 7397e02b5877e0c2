#include "storage/state/download_database.hpp"

#include <fmt/core.h>

#include <mutex>
#include <set>

#include "storage/base/printable.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/os/durable.hpp"
#include "storage/state/attribute_rows.hpp"
#include "storage/state/folder_names.hpp"
#include "storage/state/private_files.hpp"
#include "storage/state/run_rows.hpp"
#include "storage/state/schema.hpp"

namespace spate::storage {
namespace {

std::filesystem::path database_folder(const StateFolder& state, const ContentId& id,
                                      const std::filesystem::path& output) {
  return downloads_of(state.path(), tag_of(id)) / hashed_name_of(output);
}

bool lacks_database(const std::filesystem::path& folder) {
  const SystemResult<FileStatus> status = status_of(kWorkingFolder, (folder / kDatabaseFileName).string());
  return !status && means_absent(status.error());
}

// A database that cannot be changed says so when the download next opens it.
void record_new_output(const std::filesystem::path& folder, const std::filesystem::path& output) {
  SqlConnection sql(folder / kDatabaseFileName, SqlConnection::Access::kReadWrite);
  sql.run("UPDATE download SET output = ?", {as_view(output.string())});
  sql.run("DROP TABLE IF EXISTS numbered_names");
  std::ignore = sql.finish();
}

BlockIndex block_in(const SqlRow& row) { return BlockIndex{static_cast<std::uint32_t>(row.number(0))}; }

std::vector<BlockIndex> select_claims(SqlConnection& sql) {
  std::vector<BlockIndex> blocks;
  sql.run("SELECT block FROM claims ORDER BY block", {},
          [&](const SqlRow& row) { blocks.push_back(block_in(row)); });
  return blocks;
}

// An incremental vacuum searches the list of free pages for each one, which takes minutes for the gigabytes
// that a broadcast leaves.
constexpr std::int64_t kMostPagesToRelease = 16384;

// Free pages are soon reused while symbols arrive, so the file is shrunk only once most of it is free.
void release_spare_pages(SqlConnection& sql) {
  constexpr std::int64_t kPagesWorthKeeping = 1024;
  const std::int64_t spare = sql.number("PRAGMA freelist_count");
  if (spare > kPagesWorthKeeping && spare <= kMostPagesToRelease &&
      spare > sql.number("PRAGMA page_count") * 3 / 4) {
    sql.run("PRAGMA incremental_vacuum");
  }
}

// Limits a block's stored symbols to as many as a receiver holds in memory. Without a limit, a peer could
// fill the disk by sending bad second-hand symbols, for which it cannot be banned.
void drop_oldest_runs(SqlConnection& sql, BlockIndex block) {
  constexpr std::uint32_t kMostSymbolsOfABlock = 3 * symbols_in(kMaxBlockSize) + 64;
  sql.run(
      "DELETE FROM runs WHERE run IN (SELECT run FROM"
      " (SELECT run, sum(symbols) OVER (ORDER BY run DESC) AS newer FROM runs WHERE block = ?) WHERE newer > "
      "?)",
      {to_number(block), kMostSymbolsOfABlock});
}

/// A peer can take a new key after each ban, so the table needs a limit. If a forgotten peer sends bad data
/// again, it is banned again.
constexpr std::uint32_t kMostStoredBans = 1024;

}  // namespace

Error already_fetching(const std::filesystem::path& output) {
  return {"another spate is already fetching this share into " + printable(output.string()),
          Error::Kind::kInUse};
}

struct DownloadDatabase::Parts {
  Parts(const ContentId& share, Descriptor held, const std::filesystem::path& file)
      : id(share), lock(std::move(held)), sql(file, SqlConnection::Access::kReadWrite) {}

  Result<> transact(const std::function<void()>& body) {
    const std::scoped_lock guard(mutex);
    sql.run("BEGIN");
    body();
    sql.run("COMMIT");
    return sql.finish();
  }

  template <typename T>
  Result<T> load(const std::function<void(T&)>& body) {
    T value;
    if (Result<> loaded = transact([&] { body(value); }); !loaded) return fail(loaded.error());
    return value;
  }

  ContentId id;
  Descriptor lock;  // outlives the connection
  std::mutex mutex;
  SqlConnection sql;
};

DownloadDatabase::DownloadDatabase(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}
DownloadDatabase::~DownloadDatabase() = default;

Result<std::unique_ptr<DownloadDatabase>> DownloadDatabase::open(const StateFolder& state,
                                                                 const ContentId& id,
                                                                 const std::filesystem::path& output) {
  const std::filesystem::path where = canonical_output(output);
  const std::filesystem::path folder = database_folder(state, id, where);
  Result<Descriptor> lock = lock_folder(folder, already_fetching(where));
  if (!lock) return fail(lock.error());
  auto parts = std::make_unique<Parts>(id, std::move(*lock), folder / kDatabaseFileName);
  if (Result<> prepared = prepare_schema(parts->sql, id, where); !prepared) return fail(prepared.error());
  return std::unique_ptr<DownloadDatabase>(new DownloadDatabase(std::move(parts)));
}

Result<> DownloadDatabase::erase(const StateFolder& state, const ContentId& id,
                                 const std::filesystem::path& output, bool with_partial_files) {
  const std::filesystem::path where = canonical_output(output);
  const std::filesystem::path folder = database_folder(state, id, where);
  const Result<Descriptor> lock = lock_folder(folder, already_fetching(where));
  if (!lock) return fail(lock.error());
  std::vector to_delete{folder};
  if (with_partial_files) to_delete.push_back(where / partial_folder_name(tag_of(id)));
  for (const std::filesystem::path& path : to_delete) {
    if (const SystemResult<> removed = remove_tree(path); !removed)
      return cannot("delete", path, removed.error());
  }
  std::error_code error;
  std::filesystem::remove(folder.parent_path(), error);  // unless the share has other downloads
  return {};
}

Result<> DownloadDatabase::relocate(const StateFolder& state, const ContentId& id,
                                    const std::filesystem::path& from, const std::filesystem::path& to,
                                    const std::function<Result<>()>& move_files) {
  const std::filesystem::path output = canonical_output(to);
  const std::filesystem::path old_folder = database_folder(state, id, canonical_output(from));
  const std::filesystem::path new_folder = database_folder(state, id, output);
  Result<Descriptor> old_lock = lock_folder(old_folder, already_fetching(from));
  if (!old_lock) return fail(old_lock.error());
  const Result<Descriptor> new_lock = lock_folder(new_folder, already_fetching(to));
  Result<> outcome = new_lock ? move_files() : fail(new_lock.error());

  std::error_code error;
  if (outcome && !lacks_database(old_folder)) {
    std::ignore = remove_tree(new_folder);
    SystemResult<> moved = rename_durably(old_folder, new_folder);
    if (!moved && moved.error() == EXDEV) {
      *old_lock = Descriptor();  // Windows cannot rename a folder that holds an open file.
      moved = rename_durably(old_folder, new_folder);
    }
    if (!moved) outcome = cannot("move", old_folder, moved.error());
  }
  // This is apart from the rename, so that a second call does it if a crash came between the two.
  if (outcome && !lacks_database(new_folder)) record_new_output(new_folder, output);
  // Taking the locks has made these folders.
  if (lacks_database(old_folder)) std::ignore = remove_tree(old_folder);
  if (new_lock && lacks_database(new_folder)) std::ignore = remove_tree(new_folder);
  std::filesystem::remove(new_folder.parent_path(), error);
  return outcome;
}

StoredProgress DownloadDatabase::peek(const StateFolder& state, const ContentId& id,
                                      const std::filesystem::path& output) {
  SqlConnection sql(database_folder(state, id, canonical_output(output)) / kDatabaseFileName,
                    SqlConnection::Access::kReadOnly);
  const Result<ManifestAssembler> stored = read_stored_manifest(sql, id);
  return {stored ? stored->manifest() : nullptr, select_claims(sql)};
}

Result<> DownloadDatabase::store_manifest_block(BlockIndex block, ByteView bytes) {
  return parts_->transact([&] {
    parts_->sql.run("REPLACE INTO manifest_blocks VALUES (?, ?)", {to_number(block), bytes});
  });
}

Result<ManifestAssembler> DownloadDatabase::load_manifest() {
  const std::scoped_lock guard(parts_->mutex);
  return read_stored_manifest(parts_->sql, parts_->id);
}

Result<> DownloadDatabase::store_symbols(std::span<const BlockRun> runs,
                                         std::span<const BlockIndex> finished) {
  for (const BlockRun& stored : runs) {
    if (stored.run.data.size() != stored.run.esis.size() * kSymbolSize) {
      return fail(
          fmt::format("cannot store {} bytes as {} symbols", stored.run.data.size(), stored.run.esis.size()));
    }
  }
  SqlConnection& sql = parts_->sql;
  return parts_->transact([&] {
    // Dropping first lets the new rows take the freed pages, and spares writing any that would go at once.
    for (const BlockIndex block : finished) sql.run("DELETE FROM runs WHERE block = ?", {to_number(block)});
    std::set<BlockIndex> grown;
    for (const BlockRun& stored : runs) {
      if (std::ranges::find(finished, stored.block) != finished.end()) continue;
      insert_run(sql, stored.block, stored.run);
      grown.insert(stored.block);
    }
    for (const BlockIndex block : grown) drop_oldest_runs(sql, block);
    if (!finished.empty()) release_spare_pages(sql);
  });
}

Result<std::vector<SymbolCount>> DownloadDatabase::symbol_counts() {
  return parts_->load<std::vector<SymbolCount>>([&](auto& counts) {
    parts_->sql.run("SELECT block, sum(symbols) FROM runs GROUP BY block ORDER BY block", {},
                    [&](const SqlRow& row) {
                      counts.push_back({block_in(row), static_cast<std::uint32_t>(row.number(1))});
                    });
  });
}

Result<std::vector<SymbolRun>> DownloadDatabase::load_symbols(BlockIndex block) {
  return parts_->load<std::vector<SymbolRun>>([&](auto& runs) { runs = select_runs(parts_->sql, block); });
}

Result<> DownloadDatabase::drop_symbols_from(const PeerKey& sender) {
  return parts_->transact([&] {
    parts_->sql.run("DELETE FROM runs WHERE sender = ?", {sender.bytes});
    release_spare_pages(parts_->sql);
  });
}

Result<> DownloadDatabase::store_ban(const Ban& ban) {
  return parts_->transact([&] {
    parts_->sql.run("REPLACE INTO bans VALUES (?, ?, ?)", {ban.key.bytes, ban.address, ban.reason});
    parts_->sql.run(
        "DELETE FROM bans WHERE peer IN (SELECT peer FROM bans WHERE peer != ? ORDER BY random()"
        " LIMIT max(0, (SELECT count(*) FROM bans) - ?))",
        {ban.key.bytes, kMostStoredBans});
  });
}

Result<std::vector<Ban>> DownloadDatabase::load_bans() {
  return parts_->load<std::vector<Ban>>([&](auto& bans) {
    parts_->sql.run("SELECT peer, address, reason FROM bans ORDER BY peer LIMIT ?", {kMostStoredBans},
                    [&](const SqlRow& row) {
                      bans.push_back({{ByteReader(row.bytes(0)).array<sizeof(PeerKey)>()},
                                      std::string(as_text(row.bytes(1))),
                                      std::string(as_text(row.bytes(2)))});
                    });
  });
}

Result<> DownloadDatabase::store_attributes(ByteView encoding) {
  return parts_->transact([&] { replace_attributes(parts_->sql, kOnlyShare, encoding); });
}

Result<Bytes> DownloadDatabase::load_attributes() {
  return parts_->load<Bytes>([&](Bytes& encoding) { encoding = select_attributes(parts_->sql, kOnlyShare); });
}

Result<> DownloadDatabase::store_numbered_name(const std::string& wanted, const std::string& chosen) {
  return parts_->transact([&] {
    // The table is made on first use, so that the schema's version stays one that the first release can open.
    parts_->sql.run(
        "CREATE TABLE IF NOT EXISTS numbered_names (wanted BLOB PRIMARY KEY, chosen BLOB NOT NULL)");
    parts_->sql.run("REPLACE INTO numbered_names VALUES (?, ?)", {as_view(wanted), as_view(chosen)});
  });
}

Result<std::string> DownloadDatabase::load_numbered_name(const std::string& wanted) {
  return parts_->load<std::string>([&](std::string& chosen) {
    if (!parts_->sql.has_table("numbered_names")) return;
    parts_->sql.run("SELECT chosen FROM numbered_names WHERE wanted = ?", {as_view(wanted)},
                    [&](const SqlRow& row) { chosen = as_text(row.bytes(0)); });
  });
}

Result<Claims> DownloadDatabase::load_claims() {
  return parts_->load<Claims>([&](Claims& claims) {
    claims.as_of = parts_->sql.number("SELECT claims_as_of FROM download");
    claims.blocks = select_claims(parts_->sql);
  });
}

Result<> DownloadDatabase::add_claims(const Claims& claims) {
  return parts_->transact([&] {
    for (const BlockIndex block : claims.blocks)
      parts_->sql.run("REPLACE INTO claims VALUES (?)", {to_number(block)});
    parts_->sql.run("UPDATE download SET claims_as_of = ?", {claims.as_of});
  });
}

Result<> DownloadDatabase::drop_claims(std::span<const BlockIndex> blocks) {
  return parts_->transact([&] {
    for (const BlockIndex block : blocks)
      parts_->sql.run("DELETE FROM claims WHERE block = ?", {to_number(block)});
  });
}

Result<> DownloadDatabase::clear_progress() {
  const std::scoped_lock guard(parts_->mutex);
  SqlConnection& sql = parts_->sql;
  sql.run_script("BEGIN; DELETE FROM runs; DELETE FROM claims; COMMIT");
  // A full vacuum copies what is left, which is the manifest, and that may be too large for memory.
  sql.run_script(sql.number("PRAGMA freelist_count") <= kMostPagesToRelease
                     ? "PRAGMA incremental_vacuum"
                     : "PRAGMA temp_store = FILE; VACUUM; PRAGMA temp_store = MEMORY");
  // The file itself shrinks only when the log is moved into it.
  sql.run_script("PRAGMA wal_checkpoint(TRUNCATE)");
  return sql.finish();
}

}  // namespace spate::storage
