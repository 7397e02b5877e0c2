// The table in which a download, a mirror or the catalog keeps the encoded Attributes of its shares.
//
// It is made on first use, so that each schema's version stays one that the first release can open.
#pragma once

#include "storage/state/sqlite.hpp"

namespace spate::storage {

/// The key in a database that is about one share.
inline constexpr std::int64_t kOnlyShare = 0;

/// Empty if none are stored.
[[nodiscard]] Bytes select_attributes(SqlConnection& sql, std::int64_t key);
/// An empty `encoding` deletes them.
void replace_attributes(SqlConnection& sql, std::int64_t key, ByteView encoding);

}  // namespace spate::storage
