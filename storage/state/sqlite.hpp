// A small wrapper for SQLite, whose callers check for failure once per transaction instead of once per
// statement.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <map>
#include <memory>
#include <string>
#include <variant>

#include "storage/base/bytes.hpp"
#include "storage/base/result.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace spate::storage {

using SqlValue = std::variant<std::int64_t, ByteView, std::string_view>;

/// One row of a result. Its views are good until the callback returns.
class SqlRow {
 public:
  explicit SqlRow(sqlite3_stmt* statement) : statement_(statement) {}
  [[nodiscard]] std::int64_t number(int column) const;
  [[nodiscard]] ByteView bytes(int column) const;

 private:
  sqlite3_stmt* statement_;
};

/// After a statement fails, later ones do nothing until finish() reports it. For one thread at a time.
class SqlConnection {
 public:
  enum class Access { kReadOnly, kReadWrite };

  /// A failure to open is reported by the first finish(). `if_corrupt` is the kind of error for a damaged
  /// database.
  SqlConnection(std::filesystem::path path, Access access,
                Error::Kind if_corrupt = Error::Kind::kCorruptDownloadDatabase);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// Runs one statement, which is prepared once and then found again by the address of `sql`.
  void run(const char* sql, std::initializer_list<SqlValue> values = {},
           const std::function<void(const SqlRow&)>& on_row = {});
  /// The first column of the last row, or 0.
  [[nodiscard]] std::int64_t number(const char* sql);
  [[nodiscard]] bool has_table(std::string_view name);
  /// Runs statements that take no values, and keeps none of them.
  void run_script(const std::string& sql);

  /// Reports the first failure since the last call, and rolls back any transaction that it left open.
  [[nodiscard]] Result<> finish();

  /// The error for a database that is corrupt.
  [[nodiscard]] tl::unexpected<Error> damaged(std::string_view detail) const;

 private:
  struct Release {
    void operator()(sqlite3* connection) const;
    void operator()(sqlite3_stmt* statement) const;
  };

  bool check(int status);

  std::filesystem::path path_;
  Error::Kind if_corrupt_;
  std::unique_ptr<sqlite3, Release> connection_;
  std::map<const char*, std::unique_ptr<sqlite3_stmt, Release>> statements_;
  Result<> outcome_;
};

}  // namespace spate::storage
