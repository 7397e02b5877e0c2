#include "storage/state/sqlite.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include <utility>

#include "storage/base/printable.hpp"
#include "storage/os/system.hpp"

namespace spate::storage {
namespace {

// The values outlive the statement's run, so SQLite need not copy them. Empty values get a pointer to "",
// because SQLite would bind a null pointer as NULL.
int bind_value(sqlite3_stmt* statement, int position, const SqlValue& value) {
  if (const auto* const bytes = std::get_if<ByteView>(&value)) {
    return sqlite3_bind_blob64(statement, position, bytes->empty() ? "" : as_text(*bytes).data(),
                               bytes->size(), SQLITE_STATIC);
  }
  if (const auto* const text = std::get_if<std::string_view>(&value)) {
    return sqlite3_bind_text64(statement, position, text->empty() ? "" : text->data(), text->size(),
                               SQLITE_STATIC, SQLITE_UTF8);
  }
  return sqlite3_bind_int64(statement, position, std::get<std::int64_t>(value));
}

// sqlite3_system_errno() misses a failure inside a commit, so this also asks the log file and the database
// file.
int last_errno(sqlite3* connection) {
  int code = sqlite3_system_errno(connection);
  if (code != 0 || connection == nullptr) return code;
  sqlite3_file* log = nullptr;
  sqlite3_file_control(connection, "main", SQLITE_FCNTL_JOURNAL_POINTER, static_cast<void*>(&log));
  if (log != nullptr && log->pMethods != nullptr)
    log->pMethods->xFileControl(log, SQLITE_FCNTL_LAST_ERRNO, &code);
  if (code == 0) sqlite3_file_control(connection, "main", SQLITE_FCNTL_LAST_ERRNO, &code);
  return code;
}

}  // namespace

std::int64_t SqlRow::number(int column) const { return sqlite3_column_int64(statement_, column); }

ByteView SqlRow::bytes(int column) const {
  const auto* const data = static_cast<const std::uint8_t*>(sqlite3_column_blob(statement_, column));
  return {data, static_cast<std::size_t>(sqlite3_column_bytes(statement_, column))};
}

void SqlConnection::Release::operator()(sqlite3* connection) const { sqlite3_close(connection); }
void SqlConnection::Release::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

SqlConnection::SqlConnection(std::filesystem::path path, Access access, Error::Kind if_corrupt)
    : path_(std::move(path)), if_corrupt_(if_corrupt) {
  // Other processes only read, and hold a lock just long enough to recover the log or copy a manifest.
  constexpr int kBusyTimeoutMs = 5000;
  const int flags =
      access == Access::kReadOnly ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
  sqlite3* connection = nullptr;
  const int status =
      sqlite3_open_v2(path_.string().c_str(), &connection, flags | SQLITE_OPEN_NOMUTEX, nullptr);
  connection_.reset(connection);
  if (check(status)) sqlite3_busy_timeout(connection, kBusyTimeoutMs);
}

void SqlConnection::run(const char* sql, std::initializer_list<SqlValue> values,
                        const std::function<void(const SqlRow&)>& on_row) {
  if (!outcome_) return;
  auto& statement = statements_[sql];
  if (!statement) {
    sqlite3_stmt* prepared = nullptr;
    if (!check(sqlite3_prepare_v2(connection_.get(), sql, -1, &prepared, nullptr))) return;
    statement.reset(prepared);
  }
  int position = 0;
  for (const SqlValue& value : values) {
    if (!check(bind_value(statement.get(), ++position, value))) return;
  }
  int status = SQLITE_OK;
  while ((status = sqlite3_step(statement.get())) == SQLITE_ROW) {
    if (on_row) on_row(SqlRow(statement.get()));
  }
  check(status);
  sqlite3_reset(statement.get());
}

std::int64_t SqlConnection::number(const char* sql) {
  std::int64_t value = 0;
  run(sql, {}, [&](const SqlRow& row) { value = row.number(0); });
  return value;
}

bool SqlConnection::has_table(std::string_view name) {
  bool is_found = false;
  run("SELECT 1 FROM sqlite_schema WHERE name = ?", {name}, [&](const SqlRow& /*row*/) { is_found = true; });
  return is_found;
}

void SqlConnection::run_script(const std::string& sql) {
  if (outcome_) check(sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

Result<> SqlConnection::finish() {
  if (!outcome_ && connection_ && sqlite3_get_autocommit(connection_.get()) == 0) {
    sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
  }
  return std::exchange(outcome_, {});
}

tl::unexpected<Error> SqlConnection::damaged(std::string_view detail) const {
  return fail(fmt::format("the database {} is damaged ({})", printable(path_.string()), printable(detail)),
              if_corrupt_);
}

bool SqlConnection::check(int status) {
  if (status == SQLITE_OK || status == SQLITE_DONE) return true;
  std::string detail = sqlite3_errmsg(connection_.get());
  // The statements are fixed, so a plain error means that a table is not as the schema made it.
  if (status == SQLITE_CORRUPT || status == SQLITE_NOTADB || status == SQLITE_ERROR) {
    outcome_ = damaged(detail);
    return false;
  }
  int code = status == SQLITE_FULL ? ENOSPC : 0;
  if (status == SQLITE_IOERR || status == SQLITE_CANTOPEN) code = last_errno(connection_.get());
  if (code != 0) detail = cause_of(code);
  // These two keep SQLite's own words, and take only their kind from an errno.
  if (status == SQLITE_BUSY) code = EBUSY;
  if (status == SQLITE_READONLY) code = EROFS;
  outcome_ = fail(fmt::format("cannot use the database {}: {}", printable(path_.string()), printable(detail)),
                  error_kind_of(code));
  return false;
}

}  // namespace spate::storage
