#include "storage/state/attribute_rows.hpp"

namespace spate::storage {

Bytes select_attributes(SqlConnection& sql, std::int64_t key) {
  Bytes encoding;
  if (!sql.has_table("attributes")) return encoding;
  sql.run("SELECT encoding FROM attributes WHERE key = ?", {key},
          [&](const SqlRow& row) { ByteWriter(encoding).bytes(row.bytes(0)); });
  return encoding;
}

void replace_attributes(SqlConnection& sql, std::int64_t key, ByteView encoding) {
  if (encoding.empty()) {
    if (sql.has_table("attributes")) sql.run("DELETE FROM attributes WHERE key = ?", {key});
    return;
  }
  sql.run("CREATE TABLE IF NOT EXISTS attributes (key INTEGER PRIMARY KEY, encoding BLOB NOT NULL)");
  sql.run("REPLACE INTO attributes VALUES (?, ?)", {key, encoding});
}

}  // namespace spate::storage
