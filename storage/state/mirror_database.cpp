#include "storage/state/mirror_database.hpp"

#include <map>
#include <random>

#include "storage/files/parallel.hpp"
#include "storage/state/attribute_rows.hpp"
#include "storage/state/private_files.hpp"
#include "storage/state/run_rows.hpp"
#include "storage/state/schema.hpp"

namespace spate::storage {
namespace {

constexpr Schema kMirrorSchema{.application = 0x5370614d,  // "SpaM"
                               .version = 1,
                               .if_newer = Error::Kind::kNewerMirrorDatabase,
                               .tables = R"(
  CREATE TABLE mirror (id BLOB NOT NULL, first_esi INTEGER NOT NULL, millionths INTEGER NOT NULL);
  CREATE TABLE manifest_blocks (block INTEGER PRIMARY KEY, bytes BLOB NOT NULL);
  CREATE TABLE parts (
    block INTEGER NOT NULL, offset INTEGER NOT NULL, symbols INTEGER NOT NULL, checksum BLOB NOT NULL,
    data BLOB NOT NULL);
  CREATE INDEX parts_by_block ON parts (block, offset, symbols);
)"};

/// The checksum covers the first ESI, so that corruption of the lane's stored start is caught too.
RowChecksum part_checksum(BlockIndex block, Esi first, ByteView data) {
  Bytes label;
  ByteWriter(label).fixed(codec::to_number(first), sizeof first);
  return row_checksum(block, label, data);
}

Result<Descriptor> lock_mirror(const std::filesystem::path& folder) {
  return lock_folder(
      folder, {"another spate already mirrors this share in the same state folder", Error::Kind::kInUse});
}

}  // namespace

MirrorDatabase::MirrorDatabase(Descriptor lock, const std::filesystem::path& file,
                               std::shared_ptr<const Manifest> manifest)
    : lock_(std::move(lock)),
      manifest_(std::move(manifest)),
      sql_(file, SqlConnection::Access::kReadWrite, Error::Kind::kCorruptMirrorDatabase) {}

Result<std::unique_ptr<MirrorDatabase>> MirrorDatabase::open(const StateFolder& state,
                                                             std::shared_ptr<const Manifest> manifest,
                                                             std::uint32_t millionths,
                                                             std::span<const ContentId> earlier,
                                                             const std::stop_token& stop) {
  std::vector<std::unique_ptr<MirrorDatabase>> older;
  for (const ContentId& id : earlier) {
    if (auto opened = open_earlier(state, id, millionths)) older.push_back(std::move(opened));
  }
  const std::filesystem::path file = mirror_file_of(state.path(), tag_of(manifest->id()));
  Result<Descriptor> lock = lock_mirror(file.parent_path());
  if (!lock) return fail(lock.error());
  std::unique_ptr<MirrorDatabase> mirror(new MirrorDatabase(std::move(*lock), file, std::move(manifest)));
  SqlConnection& sql = mirror->sql_;
  sql.run_script(std::string(kSymbolDatabaseSettings));
  Result<> ready =
      prepare(sql, kMirrorSchema, [&] {
        std::random_device random;
        const std::uint32_t first =
            !older.empty()
                ? codec::to_number(older.front()->goal_.first)
                : std::uniform_int_distribution(MirrorPart::kLeastFirst, MirrorPart::kMostFirst)(random);
        sql.run("INSERT INTO mirror VALUES (?, ?, ?)", {mirror->manifest_->id().bytes, first, millionths});
      }).and_then([&] { return mirror->apply_goal(millionths); });
  for (const std::unique_ptr<MirrorDatabase>& other : older) {
    if (ready && other->goal_ == mirror->goal_) ready = mirror->copy_unchanged_from(*other, stop);
  }
  return ready.map([&] { return std::move(mirror); });
}

std::unique_ptr<MirrorDatabase> MirrorDatabase::open_earlier(const StateFolder& state, const ContentId& id,
                                                             std::uint32_t millionths) {
  if (!status_of(kWorkingFolder, mirror_file_of(state.path(), tag_of(id)).string())) return nullptr;
  std::shared_ptr<const Manifest> manifest = state.find_manifest(id);
  if (!manifest) return nullptr;
  Result<std::unique_ptr<MirrorDatabase>> opened = open(state, std::move(manifest), millionths);
  return opened ? std::move(*opened) : nullptr;
}

Result<> MirrorDatabase::copy_unchanged_from(MirrorDatabase& older, const std::stop_token& stop) {
  std::map<Digest, BlockIndex> by_hash;
  for (const SymbolCount& count : older.symbol_counts().value_or(std::vector<SymbolCount>()))
    by_hash.emplace(older.manifest_->block_hash(count.block), count.block);
  const Result<std::vector<SymbolCount>> held = symbol_counts();
  if (!held) return fail(held.error());

  for (std::uint32_t number = to_number(manifest_->first_content_block()); number < manifest_->block_count();
       ++number) {
    if (stop.stop_requested()) return cancelled();
    const BlockIndex block{number};
    const auto twin = by_hash.find(manifest_->block_hash(block));
    if (twin == by_hash.end() || std::ranges::binary_search(*held, block, {}, &SymbolCount::block)) continue;
    Bytes symbols;
    for (const SymbolRun& run : older.load(twin->second).value_or(std::vector<SymbolRun>())) {
      // A damaged row leaves a gap, and a part has none.
      if (run.esis.front() == goal_.first + symbols_in(symbols.size())) ByteWriter(symbols).bytes(run.data);
    }
    if (Result<> stored = store(block, symbols, older.load_slice_table(twin->second).value_or(Bytes()));
        !stored)
      return stored;
  }
  return {};
}

Result<> MirrorDatabase::apply_goal(std::uint32_t millionths) {
  const std::int64_t first = sql_.number("SELECT first_esi FROM mirror");
  const std::int64_t held = sql_.number("SELECT millionths FROM mirror");
  const Result<ManifestAssembler> stored = read_stored_manifest(sql_, manifest_->id());
  if (!stored) return fail(stored.error());
  if (first < MirrorPart::kLeastFirst || first > MirrorPart::kMostFirst || held < 1)
    return sql_.damaged("its lane is out of range");
  goal_ = {Esi{static_cast<std::uint32_t>(first)}, millionths};
  earlier_ = {goal_.first, static_cast<std::uint32_t>(std::min<std::int64_t>(held, millionths))};
  const Result<std::vector<SymbolCount>> counts = symbol_counts();
  if (!counts) return fail(counts.error());

  sql_.run("BEGIN");
  for (std::uint32_t block = 0; !stored->manifest() && BlockIndex{block} < manifest_->first_content_block();
       ++block) {
    sql_.run("REPLACE INTO manifest_blocks VALUES (?, ?)",
             {block, manifest_->manifest_block(BlockIndex{block})});
  }
  if (counts->empty()) earlier_ = goal_;
  if (earlier_.millionths != held) sql_.run("UPDATE mirror SET millionths = ?", {earlier_.millionths});
  for (const SymbolCount& count : *counts) {
    const std::uint32_t most = goal_.symbols_of(symbols_in(manifest_->block_size(count.block)));
    if (count.symbols > most || held > millionths) trim(count.block, most);
  }
  sql_.run("COMMIT");
  if (sql_.number("PRAGMA freelist_count") > 0)
    sql_.run_script("PRAGMA incremental_vacuum; PRAGMA wal_checkpoint(TRUNCATE)");
  return sql_.finish();
}

void MirrorDatabase::trim(BlockIndex block, std::uint32_t symbols) {
  const std::uint32_t last_row = symbols / kSymbolsPerRow * kSymbolsPerRow;
  sql_.run("DELETE FROM parts WHERE block = ? AND offset > ?", {to_number(block), last_row});
  const std::vector<SymbolRun> last = select(block, last_row);
  sql_.run("DELETE FROM parts WHERE block = ? AND offset = ?", {to_number(block), last_row});
  if (last.empty() || symbols == last_row) return;
  insert(block, last_row,
         ByteView(last.front().data)
             .first(std::min<std::size_t>(last.front().esis.size(), symbols - last_row) * kSymbolSize));
}

void MirrorDatabase::insert(BlockIndex block, std::uint32_t offset, ByteView symbols) {
  sql_.run("INSERT INTO parts VALUES (?, ?, ?, ?, ?)",
           {to_number(block), offset, symbols_in(symbols.size()),
            part_checksum(block, goal_.first + offset, symbols), symbols});
}

std::vector<SymbolRun> MirrorDatabase::select(BlockIndex block, std::uint32_t from_offset) {
  std::vector<SymbolRun> runs;
  std::vector<std::int64_t> corrupt_rows;
  const auto read_row = [&](const SqlRow& row) {
    const Esi first = goal_.first + static_cast<std::uint32_t>(row.number(1));
    const ByteView data = row.bytes(3);
    if (!std::ranges::equal(row.bytes(2), part_checksum(block, first, data)))
      return corrupt_rows.push_back(row.number(0));
    SymbolRun& run = runs.emplace_back(SymbolRun{.data = Bytes(data.begin(), data.end())});
    for (std::uint32_t index = 0; index < data.size() / kSymbolSize; ++index)
      run.esis.push_back(first + index);
  };
  sql_.run("SELECT rowid, offset, checksum, data FROM parts WHERE block = ? AND offset >= ? ORDER BY offset",
           {to_number(block), from_offset}, read_row);
  for (const std::int64_t row : corrupt_rows) sql_.run("DELETE FROM parts WHERE rowid = ?", {row});
  return runs;
}

Result<std::vector<SymbolCount>> MirrorDatabase::symbol_counts() {
  const std::scoped_lock guard(mutex_);
  std::vector<SymbolCount> counts;
  sql_.run("SELECT block, sum(symbols) FROM parts WHERE block >= ? AND block < ? GROUP BY block",
           {to_number(manifest_->first_content_block()), manifest_->block_count()}, [&](const SqlRow& row) {
             counts.push_back({BlockIndex{static_cast<std::uint32_t>(row.number(0))},
                               static_cast<std::uint32_t>(row.number(1))});
           });
  return sql_.finish().map([&] { return std::move(counts); });
}

Result<> MirrorDatabase::store(BlockIndex block, ByteView symbols, ByteView slice_table) {
  const std::scoped_lock guard(mutex_);
  sql_.run("BEGIN");
  sql_.run("DELETE FROM parts WHERE block = ?", {to_number(block)});
  for (std::uint32_t offset = 0; offset * kSymbolSize < symbols.size(); offset += kSymbolsPerRow) {
    const ByteView rest = symbols.subspan(offset * kSymbolSize);
    insert(block, offset, rest.first(std::min(rest.size(), kSymbolsPerRow * kSymbolSize)));
  }
  if (!slice_table.empty()) {
    sql_.run("CREATE TABLE IF NOT EXISTS slice_tables (block INTEGER PRIMARY KEY, bytes BLOB NOT NULL)");
    sql_.run("REPLACE INTO slice_tables VALUES (?, ?)", {to_number(block), slice_table});
  }
  sql_.run("COMMIT");
  return sql_.finish();
}

Result<Bytes> MirrorDatabase::load_slice_table(BlockIndex block) {
  const std::scoped_lock guard(mutex_);
  Bytes slice_table;
  if (sql_.has_table("slice_tables")) {
    sql_.run("SELECT bytes FROM slice_tables WHERE block = ?", {to_number(block)},
             [&](const SqlRow& row) { ByteWriter(slice_table).bytes(row.bytes(0)); });
  }
  return sql_.finish().map([&] { return std::move(slice_table); });
}

Result<std::vector<SymbolRun>> MirrorDatabase::load(BlockIndex block) {
  const std::scoped_lock guard(mutex_);
  std::vector<SymbolRun> runs = select(block, 0);
  return sql_.finish().map([&] { return std::move(runs); });
}

Result<> MirrorDatabase::settle() {
  const std::scoped_lock guard(mutex_);
  sql_.run("UPDATE mirror SET millionths = ?1 WHERE millionths != ?1", {goal_.millionths});
  sql_.run("PRAGMA wal_checkpoint(TRUNCATE)");
  return sql_.finish();
}

Result<> MirrorDatabase::erase(const StateFolder& state, const ContentId& id) {
  const std::filesystem::path folder = mirror_file_of(state.path(), tag_of(id)).parent_path();
  const Result<Descriptor> lock = lock_mirror(folder);
  if (!lock) return fail(lock.error());
  std::error_code error;
  std::filesystem::remove_all(folder, error);
  return error ? cannot("delete", folder, error.value()) : Result<>();
}

Result<> MirrorDatabase::store_attributes(ByteView encoding) {
  const std::scoped_lock guard(mutex_);
  replace_attributes(sql_, kOnlyShare, encoding);
  return sql_.finish();
}

Result<Bytes> MirrorDatabase::load_attributes() {
  const std::scoped_lock guard(mutex_);
  Bytes encoding = select_attributes(sql_, kOnlyShare);
  return sql_.finish().map([&] { return std::move(encoding); });
}

}  // namespace spate::storage
