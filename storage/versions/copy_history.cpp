#include "storage/versions/copy_history.hpp"

#include "storage/state/download_database.hpp"
#include "storage/state/folder_names.hpp"
#include "storage/state/private_files.hpp"

namespace spate::storage {

Result<std::unique_ptr<CopyHistory>> CopyHistory::open(const StateFolder& state,
                                                       std::shared_ptr<VersionDatabase> database,
                                                       const ContentId& snapshot,
                                                       const std::filesystem::path& output,
                                                       std::string wanted) {
  const std::filesystem::path where = canonical_output(output);
  Result<Descriptor> lock =
      lock_folder(database->path().parent_path() / hashed_name_of(where), already_fetching(where));
  if (!lock) return fail(lock.error());
  Result<std::string> name = database->load_copy_name(where, wanted);
  if (!name) return fail(name.error());

  std::unique_ptr<CopyHistory> history(new CopyHistory(state, std::move(database)));
  history->lock_ = std::move(*lock);
  history->snapshot_ = snapshot;
  history->output_ = where;
  history->wanted_ = std::move(wanted);
  history->saved_name_ = std::move(*name);
  return history;
}

std::string CopyHistory::saved_name() const {
  const std::scoped_lock guard(mutex_);
  return saved_name_;
}

Result<std::vector<ScanRecord>> CopyHistory::load(const std::string& name) const {
  return database_->load_copy({output_, name});
}

std::shared_ptr<const Manifest> CopyHistory::find_snapshot() const {
  return DownloadDatabase::peek(state_, snapshot_, output_).manifest;
}

Result<> CopyHistory::note_attempted(const std::string& name, const Manifest& manifest) {
  return database_->store_attempt({output_, name}, wanted_, manifest).map([&] {
    const std::scoped_lock guard(mutex_);
    saved_name_ = name;
  });
}

Result<> CopyHistory::note_applied(const std::string& name, const ScanRecord& applied,
                                   std::span<const ContentId> gone, UpdateOutcome outcome) {
  return database_->store_applied({output_, name}, applied.manifest->id(), applied.stamps, gone).map([&] {
    const std::scoped_lock guard(mutex_);
    outcome_ = std::move(outcome);
  });
}

UpdateOutcome CopyHistory::outcome() const {
  const std::scoped_lock guard(mutex_);
  return outcome_;
}

}  // namespace spate::storage
