#include "storage/os/locks_windows.hpp"

#include <fmt/core.h>

#include <map>
#include <mutex>

#include "storage/os/open_windows.hpp"

namespace spate::storage {
namespace {

/// A lock on Windows keeps others from reading its range, so it is put on a byte that no file has.
constexpr std::uint64_t kLockedByte = std::uint64_t{1} << 62U;

/// A folder's lock is an event that is named after the folder's id. It exists only while its maker holds it.
struct FolderLocks {
  std::mutex mutex;
  std::map<int, HANDLE> events;
};

FolderLocks& folder_locks() {
  // Never destroyed, because descriptors are closed during exit too.
  static auto* const locks = new FolderLocks;
  return *locks;
}

SystemResult<> lock_open_folder(int folder) {
  const SystemResult<FileStatus> status = status_of(folder);
  if (!status) return system_failure(status.error());
  const std::scoped_lock lock(folder_locks().mutex);
  if (folder_locks().events.contains(folder)) return {};
  const std::string name = fmt::format(R"(Global\spate-folder-{:x}-{:x})", status->device, status->inode);
  HANDLE event = CreateEventA(nullptr, TRUE, FALSE, name.c_str());
  const DWORD error = GetLastError();
  if (event == nullptr) return system_failure(error == ERROR_ACCESS_DENIED ? EWOULDBLOCK : errno_of(error));
  if (error == ERROR_ALREADY_EXISTS) {
    CloseHandle(event);
    return system_failure(EWOULDBLOCK);
  }
  folder_locks().events.emplace(folder, event);
  return {};
}

SystemResult<> lock_open_file(int file, IfLocked if_locked) {
  OVERLAPPED place = at_offset(kLockedByte);
  const DWORD flags =
      LOCKFILE_EXCLUSIVE_LOCK | (if_locked == IfLocked::kFail ? LOCKFILE_FAIL_IMMEDIATELY : 0);
  if (LockFileEx(handle_of(file), flags, 0, 1, 0, &place) != 0) return {};
  return GetLastError() == ERROR_LOCK_VIOLATION ? system_failure(EWOULDBLOCK) : last_failure();
}

}  // namespace

void release_folder_lock(int descriptor) {
  const std::scoped_lock lock(folder_locks().mutex);
  if (const auto held = folder_locks().events.extract(descriptor)) CloseHandle(held.mapped());
}

SystemResult<> try_lock(int file) {
  return kind_of_open_file(file) == FileKind::kFolder ? lock_open_folder(file)
                                                      : lock_open_file(file, IfLocked::kFail);
}

void unlock(int file) {
  release_folder_lock(file);
  OVERLAPPED place = at_offset(kLockedByte);
  UnlockFileEx(handle_of(file), 0, 1, 0, &place);
}

SystemResult<Descriptor> open_locked(const std::filesystem::path& path, IfLocked if_locked) {
  return open_unless_symlink(kWorkingFolder, path.string(),
                             {.access = FILE_GENERIC_READ | FILE_GENERIC_WRITE,
                              .disposition = FILE_OPEN_IF,
                              .options = FILE_NON_DIRECTORY_FILE,
                              .is_private = true})
      .and_then([&](Descriptor file) {
        return lock_open_file(file.get(), if_locked).map([&] { return std::move(file); });
      });
}

}  // namespace spate::storage
