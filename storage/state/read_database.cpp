#include "storage/state/read_database.hpp"

#include "storage/os/system.hpp"

namespace spate::storage {

Result<> read_database(const std::filesystem::path& file, Error::Kind if_corrupt,
                       const std::function<Result<>(SqlConnection&)>& read) {
  const auto read_with = [&](SqlConnection::Access access, const char* settings) {
    SqlConnection sql(file, access, if_corrupt);
    sql.run_script(settings);
    return read(sql);
  };
  Result<> outcome = read_with(SqlConnection::Access::kReadOnly, "");
  if (outcome || !status_of(kWorkingFolder, file.string())) return outcome;
  // A reader has to make a shared-memory file, for which a full disk has no room. SQLite does without that
  // file when it has the database to itself, which the owner's lock ensures.
  const SystemResult<Descriptor> lock = open_locked(file.parent_path() / "lock");
  if (!lock) return outcome;
  return read_with(SqlConnection::Access::kReadWrite, "PRAGMA locking_mode = EXCLUSIVE");
}

}  // namespace spate::storage
