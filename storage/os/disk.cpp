#include "storage/os/disk.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstdio>

namespace spate::storage {

SystemResult<Descriptor> Disk::open_to_write(int folder, const std::string& name, OpenMode open_mode,
                                             Permissions mode) {
  const int flags =
      (open_mode == OpenMode::kExisting ? 0 : O_CREAT) | (open_mode == OpenMode::kCreateNew ? O_EXCL : 0);
  const int number =
      openat(folder, name.c_str(), flags | O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, mode);
  if (number < 0) return system_failure();
  return Descriptor(number);
}

SystemResult<Descriptor> Disk::make_file(int folder, const std::string& name, Permissions mode) {
  const int number = openat(folder, name.c_str(), O_RDONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (number < 0) return system_failure();
  return Descriptor(number);
}

SystemResult<> Disk::make_folder(int parent, const std::string& name, Permissions mode) {
  return check_call(mkdirat(parent, name.c_str(), mode));
}

SystemResult<> Disk::make_symlink(int folder, const std::string& name, const std::string& target) {
  return check_call(symlinkat(target.c_str(), folder, name.c_str()));
}

SystemResult<> Disk::make_hard_link(int from, const std::string& name, int to, const std::string& new_name) {
  return check_call(linkat(from, name.c_str(), to, new_name.c_str(), 0));
}

SystemResult<> Disk::write(int file, std::uint64_t offset, ByteView bytes) {
  while (!bytes.empty()) {
    const ssize_t count = pwrite(file, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return system_failure(count == 0 ? ENOSPC : errno);
    offset += static_cast<std::size_t>(count);
    bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  return {};
}

SystemResult<> Disk::punch_hole(int file, std::uint64_t offset, std::size_t size) {
  return check_call(fallocate(file, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, static_cast<off_t>(offset),
                              static_cast<off_t>(size)));
}

SystemResult<> Disk::resize(int file, std::uint64_t size) {
  return check_call(ftruncate(file, static_cast<off_t>(size)));
}

SystemResult<> Disk::set_mode(int file, Permissions mode) { return check_call(fchmod(file, mode)); }

SystemResult<> Disk::set_time(int folder, const std::string& name, std::int64_t modified) {
  const auto [seconds, nanoseconds] = split_time(modified);
  const std::array<timespec, 2> times{{{.tv_nsec = UTIME_OMIT}, {seconds, nanoseconds}}};
  return check_call(utimensat(folder, name.c_str(), times.data(), AT_SYMLINK_NOFOLLOW));
}

void Disk::start_write_back(int file, std::uint64_t offset, std::size_t size) {
  sync_file_range(file, static_cast<off_t>(offset), static_cast<off_t>(size), SYNC_FILE_RANGE_WRITE);
}

SystemResult<> Disk::sync(int descriptor) {
  // EINVAL is how a file system says that it has no way to sync a folder.
  if (fsync(descriptor) < 0 && errno != EINVAL) return system_failure();
  return {};
}

SystemResult<> Disk::sync_all(int descriptor) { return check_call(syncfs(descriptor)); }

SystemResult<> Disk::move(int from, const std::string& name, int to, const std::string& new_name,
                          bool replace) {
  if (!replace) {
    if (renameat2(from, name.c_str(), to, new_name.c_str(), RENAME_NOREPLACE) == 0) return {};
    if (errno != EINVAL && errno != ENOSYS) return system_failure();
    // NFS and many FUSE file systems lack the flag. Checking first leaves only a brief race.
    if (status_of(to, new_name)) return system_failure(EEXIST);
  }
  return check_call(renameat(from, name.c_str(), to, new_name.c_str()));
}

SystemResult<> Disk::remove(int folder, const std::string& name) {
  if (unlinkat(folder, name.c_str(), 0) == 0) return {};
  if (errno != EISDIR) return system_failure();
  return check_call(unlinkat(folder, name.c_str(), AT_REMOVEDIR));
}

void reserve_space(const std::filesystem::path& path, std::uint64_t size) {
  const auto file = Disk::real().open_to_write(AT_FDCWD, path, OpenMode::kCreateNew, kPrivateFilePermissions);
  if (file && posix_fallocate(file->get(), 0, static_cast<off_t>(size)) != 0) unlink(path.c_str());
}

SystemResult<> remove_tree(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::remove_all(path, error);
  return error ? system_failure(error.value()) : SystemResult<>();
}

void mark_as_downloaded(int /*file*/) {}

}  // namespace spate::storage
