#include "storage/state/leftovers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "storage/base/printable.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/os/disk.hpp"
#include "storage/os/system.hpp"
#include "storage/state/read_database.hpp"
#include "storage/state/schema.hpp"

namespace spate::storage {
namespace {

/// The folders directly inside `parent`, without symlinks to folders.
SystemResult<std::vector<std::filesystem::path>> subfolders_of(const std::filesystem::path& parent) {
  const SystemResult<Descriptor> base = open_base(parent);
  const auto names = list_folder(base);
  if (!names) return system_failure(names.error());
  std::vector<std::filesystem::path> folders;
  for (const std::string& name : *names) {
    const SystemResult<FileStatus> status = status_of(base->get(), name);
    if (status && status->is_folder()) folders.push_back(parent / name);
  }
  return folders;
}

std::vector<std::filesystem::path> readable_subfolders_of(const std::filesystem::path& parent) {
  return subfolders_of(parent).value_or(std::vector<std::filesystem::path>());
}

/// Counts allocated blocks, because a partial file has its full length from the start and is mostly holes.
std::uint64_t disk_usage_of(const std::filesystem::path& folder) {
  std::uint64_t total = 0;
  std::error_code error;
  std::filesystem::recursive_directory_iterator entry(
      folder, std::filesystem::directory_options::skip_permission_denied, error);
  for (; !error && entry != std::filesystem::end(entry); entry.increment(error)) {
    // Reading a database makes this file, which would change the size from one listing to the next.
    if (entry->path().string().ends_with(".db-shm")) continue;
    if (const SystemResult<FileStatus> status = status_of(kWorkingFolder, entry->path().string()))
      total += status->allocated;
  }
  return total;
}

/// Takes the lock that a running process would hold on a partial folder or a lock file. It returns nothing if
/// another process holds it. If the path is absent or cannot be locked, it returns a descriptor that holds no
/// lock.
std::optional<Descriptor> lock_unless_running(const std::filesystem::path& path) {
  SystemResult<Descriptor> opened = open_to_read(kWorkingFolder, path.string());
  if (!opened) return Descriptor();
  const SystemResult<> locked = try_lock(opened->get());
  if (!locked && locked.error() == EWOULDBLOCK) return std::nullopt;
  return std::move(*opened);
}

/// Fills in the id, the name and a download's output folder, as far as the database can be read.
void read_identity(const std::filesystem::path& file, Leftover& leftover) {
  const bool is_mirror = leftover.kind == Leftover::Kind::kMirror;
  std::ignore = read_database(file, Error::Kind::kCorrupt, [&](SqlConnection& sql) -> Result<> {
    sql.run(is_mirror ? "SELECT id, '' FROM mirror" : "SELECT id, output FROM download", {},
            [&](const SqlRow& row) {
              leftover.id = ContentId{ByteReader(row.bytes(0)).array<sizeof(Digest)>()};
              leftover.output = as_text(row.bytes(1));
            });
    if (!leftover.id) return sql.finish();
    return read_stored_manifest(sql, *leftover.id).map([&](const ManifestAssembler& stored) {
      if (stored.manifest()) leftover.name = stored.manifest()->name();
    });
  });
}

Leftover inspect_database_folder(const std::filesystem::path& file, std::string tag, Leftover::Kind kind) {
  Leftover leftover{.kind = kind, .tag = std::move(tag), .database_folder = file.parent_path()};
  leftover.size = disk_usage_of(leftover.database_folder);
  leftover.is_running = !lock_unless_running(leftover.database_folder / "lock");
  read_identity(file, leftover);
  if (!leftover.id || leftover.output.empty()) return leftover;
  if (const auto partial =
          inspect_partial_folder(leftover.output / partial_folder_name(tag_of(*leftover.id)))) {
    leftover.kind = partial->kind;
    leftover.partial_folder = partial->partial_folder;
    leftover.size += partial->size;
    leftover.is_running = leftover.is_running || partial->is_running;
  }
  return leftover;
}

std::vector<Leftover> leftovers_known_to(const std::filesystem::path& state) {
  std::vector<Leftover> found;
  for (const std::filesystem::path& share : readable_subfolders_of(state / "downloads")) {
    for (const std::filesystem::path& folder : readable_subfolders_of(share)) {
      found.push_back(inspect_database_folder(folder / kDatabaseFileName, share.filename().string(),
                                              Leftover::Kind::kState));
    }
  }
  for (const std::filesystem::path& folder : readable_subfolders_of(state / "mirrors"))
    found.push_back(
        inspect_database_folder(folder / "mirror.db", folder.filename().string(), Leftover::Kind::kMirror));
  return found;
}

}  // namespace

Result<std::vector<std::filesystem::path>> list_partial_folders(const std::filesystem::path& output) {
  const auto names = list_folder(open_base(output));
  if (!names) return cannot("read", output, names.error());
  std::vector<std::filesystem::path> folders;
  for (const std::string& name : *names) {
    if (is_partial_folder_name(name)) folders.push_back(output / name);
  }
  return folders;
}

std::optional<Leftover> inspect_partial_folder(const std::filesystem::path& folder) {
  const std::string folder_name = folder.filename().string();
  if (!is_partial_folder_name(folder_name)) return std::nullopt;
  const auto names = list_folder(open_folder(kWorkingFolder, folder.string()));
  // An empty one may belong to a download that is about to lock it, so its lock must not be tried.
  if (!names || names->empty()) return std::nullopt;
  const std::size_t tag_start = folder_name.find('-') + 1;
  return Leftover{.kind = Leftover::Kind::kUnfinished,
                  .tag = folder_name.substr(tag_start, folder_name.rfind('.') - tag_start),
                  .name = names->back(),
                  .output = folder.parent_path(),
                  .partial_folder = folder,
                  .size = disk_usage_of(folder),
                  .is_running = !lock_unless_running(folder)};
}

Result<std::vector<Leftover>> find_leftovers(const std::filesystem::path& state,
                                             std::span<const std::filesystem::path> folders) {
  std::vector<Leftover> found = leftovers_known_to(state);
  for (const std::filesystem::path& folder : folders) {
    std::error_code error;
    const std::filesystem::path output = std::filesystem::canonical(folder, error);
    if (error) return cannot("read", folder, error.value());
    const Result<std::vector<std::filesystem::path>> partial_folders = list_partial_folders(output);
    if (!partial_folders) return fail(partial_folders.error());
    for (const std::filesystem::path& partial_folder : *partial_folders) {
      const bool is_known = std::ranges::any_of(found, [&](const Leftover& known) {
        return std::filesystem::equivalent(known.partial_folder, partial_folder, error);
      });
      if (is_known) continue;
      if (std::optional<Leftover> orphan = inspect_partial_folder(partial_folder))
        found.push_back(std::move(*orphan));
    }
  }
  return found;
}

Result<> remove_leftover(const Leftover& leftover) {
  const bool has_database = !leftover.database_folder.empty();
  const std::optional<Descriptor> database_lock =
      has_database ? lock_unless_running(leftover.database_folder / "lock") : Descriptor();
  const std::optional<Descriptor> partial_lock = lock_unless_running(leftover.partial_folder);
  if (!database_lock || !partial_lock) {
    return fail(fmt::format("{} is in use by a running spate", printable(leftover.path().string())),
                Error::Kind::kLeftoverInUse);
  }
  std::error_code error;
  for (const std::filesystem::path& folder : {leftover.partial_folder, leftover.database_folder}) {
    const SystemResult<> removed = folder.empty() ? SystemResult<>() : remove_tree(folder);
    if (!removed) return cannot("delete", folder, removed.error());
  }
  // The folder above holds all of the share's downloads, and stays unless this was the last.
  if (has_database && leftover.kind != Leftover::Kind::kMirror)
    std::filesystem::remove(leftover.database_folder.parent_path(), error);
  return {};
}

}  // namespace spate::storage
