#include "storage/state/state_folder.hpp"

#include <fmt/core.h>

#include "storage/os/disk.hpp"
#include "storage/os/durable.hpp"
#include "storage/os/process.hpp"
#include "storage/state/private_files.hpp"
#include "storage/state/schema.hpp"
#include "storage/state/temporary_folder.hpp"

namespace spate::storage {
namespace {

/// The key is written in place, because the lock on its file is what reserves the slot. If a power cut leaves
/// the file short or zeroed, no peer has seen that key yet, and the slot gets a new one.
SystemResult<> load_or_make_key(const std::filesystem::path& path, int file, MutableBytes key) {
  const SystemResult<> read = read_exactly(file, 0, key);
  if (read ? !is_all_zeros(key) : read.error() != ENODATA) return read;
  Disk& disk = Disk::real();
  return fill_with_entropy(key)
      .and_then([&] { return disk.write(file, 0, key); })
      .and_then([&] { return disk.sync(file); })
      .and_then([&] { return sync_parent_folder(path); });
}

}  // namespace

Result<std::filesystem::path> StateFolder::default_path() {
  if (const auto state = absolute_variable("XDG_STATE_HOME"); !state.empty()) return state / "spate";
  if (const auto home = absolute_variable("HOME"); !home.empty()) return home / ".local/state/spate";
  return fail("cannot find a state folder: neither XDG_STATE_HOME nor HOME is set",
              Error::Kind::kNoStateFolder);
}

Result<StateFolder> StateFolder::open(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::path absolute = std::filesystem::absolute(path, error);
  const SystemResult<> made = error ? system_failure(error.value()) : make_private_folders(absolute);
  if (!made) return cannot("make the state folder", path, made.error());
  StateFolder state(std::move(absolute));
  TemporaryFolder::remove_abandoned(state.spools(), "");
  return state;
}

Result<Identity> StateFolder::take_identity() const {
  const std::filesystem::path folder = path_ / "keys";
  if (const SystemResult<> made = make_private_folders(folder); !made)
    return cannot("make", folder, made.error());
  for (unsigned slot = 0;; ++slot) {
    const std::filesystem::path path = folder / fmt::format("{}.key", slot);
    SystemResult<Descriptor> file = open_locked(path);
    if (!file && file.error() == EWOULDBLOCK) continue;
    if (!file) return cannot("open", path, file.error());
    Identity identity{.lock = std::move(*file)};
    const SystemResult<> loaded = load_or_make_key(path, identity.lock.get(), identity.secret_key);
    if (!loaded) return cannot("keep a key in", path, loaded.error());
    return identity;
  }
}

std::shared_ptr<const Manifest> StateFolder::find_manifest(const ContentId& id) const {
  const std::filesystem::path downloads = downloads_of(path_, tag_of(id));
  const auto names = list_folder(open_base(downloads));
  std::vector files{mirror_file_of(path_, tag_of(id))};
  for (const std::string& name : names.value_or(std::vector<std::string>()))
    files.push_back(downloads / name / kDatabaseFileName);
  for (const std::filesystem::path& file : files) {
    // Whatever is found is verified against the content id, so the schema's version does not matter.
    SqlConnection sql(file, SqlConnection::Access::kReadOnly);
    const Result<ManifestAssembler> stored = read_stored_manifest(sql, id);
    if (stored && stored->manifest()) return stored->manifest();
  }
  return nullptr;
}

}  // namespace spate::storage
