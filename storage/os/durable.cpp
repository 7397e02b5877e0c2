#include "storage/os/durable.hpp"

#include <fmt/core.h>

#include <random>
#include <tuple>

#include "storage/os/permissions.hpp"

namespace spate::storage {
namespace {

/// The name is random so that it is neither a file of the user's nor another process's draft.
std::filesystem::path draft_path_beside(const std::filesystem::path& path) {
  std::random_device random;
  return path.parent_path() / fmt::format(".spate-draft-{:08x}{:08x}", random(), random());
}

}  // namespace

SystemResult<> sync_parent_folder(const std::filesystem::path& path, Disk& disk) {
  const std::filesystem::path parent = path.has_parent_path() ? path.parent_path() : ".";
  const SystemResult<Descriptor> folder = open_folder(kWorkingFolder, parent.string(), Symlinks::kFollow);
  if (folder) return disk.sync(folder->get());
  // A folder that may be written but not read cannot be opened for a sync. The change itself was made.
  return folder.error() == EACCES ? SystemResult<>() : system_failure(folder.error());
}

SystemResult<> make_folders_durably(const std::filesystem::path& path, Permissions mode, Disk& disk) {
  // The search goes upward, because the first names of a path such as \\server\share are not folders.
  std::vector<std::filesystem::path> missing;
  for (std::filesystem::path above = path; above.has_relative_path() && !open_base(above);
       above = above.parent_path())
    missing.insert(missing.begin(), above);
  for (const std::filesystem::path& folder : missing) {
    if (open_base(folder)) continue;
    const SystemResult<> made = disk.make_folder(kWorkingFolder, folder.string(), mode);
    if (!made && made.error() != EEXIST) return made;
    if (const SystemResult<> synced = sync_parent_folder(folder, disk); !synced) return synced;
  }
  return open_base(path).map([](const Descriptor& /*opened*/) {});
}

SystemResult<> write_file_durably(const std::filesystem::path& path, ByteView content, Permissions mode,
                                  Disk& disk) {
  const SystemResult<FileStatus> old = status_of(kWorkingFolder, path.string());
  const bool replaces_file = old && old->is_file();
  const std::filesystem::path draft = draft_path_beside(path);
  const SystemResult<Descriptor> file = disk.open_to_write(
      kWorkingFolder, draft.string(), OpenMode::kCreateNew, replaces_file ? kPrivateFilePermissions : mode);
  if (!file) return system_failure(file.error());

  const SystemResult<> written =
      (replaces_file ? copy_owner_and_mode(disk, *old, file->get()) : SystemResult<>())
          .and_then([&] { return disk.write(file->get(), 0, content); })
          .and_then([&] { return disk.sync(file->get()); })
          .and_then([&] { return rename_durably(draft, path, disk); });
  if (!written) std::ignore = disk.remove(kWorkingFolder, draft.string());
  return written;
}

SystemResult<> rename_durably(const std::filesystem::path& path, const std::filesystem::path& new_path,
                              Disk& disk) {
  return disk.move(kWorkingFolder, path.string(), kWorkingFolder, new_path.string(), true).and_then([&] {
    return sync_parent_folder(new_path, disk);
  });
}

}  // namespace spate::storage
