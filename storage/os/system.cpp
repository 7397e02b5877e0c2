#include "storage/os/system.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <memory>

namespace spate::storage {
namespace {

SystemResult<Descriptor> open_existing(int folder, const char* name, int flags) {
  const int number = openat(folder, name, flags | O_CLOEXEC);
  if (number < 0) return system_failure();
  return Descriptor(number);
}

int follow_flag(Symlinks symlinks) { return symlinks == Symlinks::kFollow ? 0 : O_NOFOLLOW; }

static_assert(kWorkingFolder == AT_FDCWD);

FileKind file_kind_of(mode_t mode) {
  if (S_ISREG(mode)) return FileKind::kFile;
  if (S_ISDIR(mode)) return FileKind::kFolder;
  if (S_ISLNK(mode)) return FileKind::kSymlink;
  if (S_ISSOCK(mode)) return FileKind::kSocket;
  if (S_ISBLK(mode)) return FileKind::kBlockDevice;
  return S_ISFIFO(mode) ? FileKind::kPipe : FileKind::kDevice;
}

// The arithmetic is unsigned, so that a time that is out of range wraps around.
std::int64_t nanoseconds_of(const timespec& time) {
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000U +
                                   static_cast<std::uint64_t>(time.tv_nsec));
}

FileStatus to_file_status(const struct stat& status) {
  constexpr std::uint64_t kAllocationUnit = 512;
  return {.kind = file_kind_of(status.st_mode),
          .permissions = status.st_mode & ALLPERMS,
          .size = static_cast<std::uint64_t>(status.st_size),
          .allocated = static_cast<std::uint64_t>(status.st_blocks) * kAllocationUnit,
          .device = status.st_dev,
          .inode = status.st_ino,
          .name_count = status.st_nlink,
          .owner = status.st_uid,
          .group = status.st_gid,
          .modified = nanoseconds_of(status.st_mtim),
          .modified_seconds = status.st_mtim.tv_sec,
          .changed = nanoseconds_of(status.st_ctim)};
}

SystemResult<FileStatus> read_status(int folder, const char* name, int flags) {
  struct stat status {};
  if (fstatat(folder, name, &status, flags) < 0) return system_failure();
  return to_file_status(status);
}

struct CloseListing {
  void operator()(DIR* listing) const { closedir(listing); }
};

}  // namespace

std::filesystem::path absolute_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr && value[0] == '/' ? value : "";
}

SystemResult<Descriptor> open_base(const std::filesystem::path& path) {
  return open_existing(AT_FDCWD, path.c_str(), O_PATH | O_DIRECTORY);
}

SystemResult<> check_writable(const std::filesystem::path& path) {
  return check_call(faccessat(AT_FDCWD, path.c_str(), W_OK | X_OK, AT_EACCESS));
}

SystemResult<Descriptor> open_folder(int parent, const std::string& name, Symlinks symlinks) {
  return open_existing(parent, name.c_str(), O_RDONLY | O_DIRECTORY | follow_flag(symlinks));
}

SystemResult<Descriptor> open_to_read(int folder, const std::string& name, Symlinks symlinks) {
  return open_existing(folder, name.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | follow_flag(symlinks));
}

SystemResult<FileStatus> status_of(int folder, const std::string& name, Symlinks symlinks) {
  return read_status(folder, name.c_str(), symlinks == Symlinks::kFollow ? 0 : AT_SYMLINK_NOFOLLOW);
}

SystemResult<FileStatus> status_with_device_as_file(int folder, const std::string& name, Symlinks symlinks) {
  SystemResult<FileStatus> status = status_of(folder, name, symlinks);
  if (!status || status->kind != FileKind::kBlockDevice) return status;
  const SystemResult<Descriptor> device = open_to_read(folder, name, symlinks);
  if (!device) return system_failure(device.error());
  const off_t size = lseek(device->get(), 0, SEEK_END);
  if (size < 0) return system_failure();
  status->kind = FileKind::kFile;
  status->size = static_cast<std::uint64_t>(size);
  status->permissions &= kDefaultFilePermissions;
  return status;
}

SystemResult<FileStatus> status_of_target(const std::filesystem::path& path) {
  return read_status(AT_FDCWD, path.c_str(), 0);
}

SystemResult<FileStatus> status_of(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) < 0) return system_failure();
  return to_file_status(status);
}

SystemResult<std::string> read_symlink(int folder, const std::string& name) {
  std::array<char, PATH_MAX> target{};
  const ssize_t size = readlinkat(folder, name.c_str(), target.data(), target.size());
  if (size < 0) return system_failure();
  return std::string(target.data(), static_cast<std::size_t>(size));
}

SystemResult<std::vector<std::string>> list_folder(int folder, std::size_t most) {
  // A listing takes over the descriptor that it is given.
  const int own = openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (own < 0) return system_failure();
  const std::unique_ptr<DIR, CloseListing> listing(fdopendir(own));
  if (!listing) {
    const Descriptor refused(own);
    return system_failure();
  }
  std::vector<std::string> names;
  for (;;) {
    errno = 0;
    const dirent* const entry = readdir(listing.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name == "." || name == "..") continue;
    if (names.size() == most) return system_failure(EOVERFLOW);
    names.emplace_back(name);
  }
  if (errno != 0) return system_failure();
  std::ranges::sort(names);
  return names;
}

SystemResult<> read_exactly(int file, std::uint64_t offset, MutableBytes into) {
  while (!into.empty()) {
    const ssize_t count = pread(file, into.data(), into.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return system_failure(count == 0 ? ENODATA : errno);
    offset += static_cast<std::size_t>(count);
    into = into.subspan(static_cast<std::size_t>(count));
  }
  return {};
}

SystemResult<std::size_t> read_some(int stream, MutableBytes into) {
  constexpr int kWaitMilliseconds = 100;
  if (stream < 0) return system_failure(EBADF);
  pollfd wanted{.fd = stream, .events = POLLIN};
  const int ready = poll(&wanted, 1, kWaitMilliseconds);
  if (ready == 0) return system_failure(EAGAIN);
  const ssize_t count = ready < 0 ? -1 : read(stream, into.data(), into.size());
  if (count < 0) return system_failure(errno == EINTR ? EAGAIN : errno);
  return static_cast<std::size_t>(count);
}

SystemResult<> try_lock(int file) { return check_call(flock(file, LOCK_EX | LOCK_NB)); }

void unlock(int file) { flock(file, LOCK_UN); }

SystemResult<Descriptor> open_locked(const std::filesystem::path& path, IfLocked if_locked) {
  Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, kPrivateFilePermissions));
  if (!file || flock(file.get(), if_locked == IfLocked::kWait ? LOCK_EX : LOCK_EX | LOCK_NB) < 0)
    return system_failure();
  return file;
}

SystemResult<> check_readable(int folder, const std::string& name) {
  return check_call(faccessat(folder, name.c_str(), R_OK, AT_EACCESS));
}

bool is_hole(int file, std::uint64_t offset, std::size_t size) {
  const auto end = static_cast<off_t>(offset + size);
  const off_t data = lseek(file, static_cast<off_t>(offset), SEEK_DATA);
  if (data >= 0) return data >= end;
  return errno == ENXIO && lseek(file, 0, SEEK_END) >= end;
}

SystemResult<> check_size_fits(int file, std::uint64_t size) {
  return lseek(file, static_cast<off_t>(size), SEEK_SET) < 0 ? system_failure(EFBIG) : SystemResult<>();
}

void drop_from_cache(int file, std::uint64_t offset, std::size_t size) {
  posix_fadvise(file, static_cast<off_t>(offset), static_cast<off_t>(size), POSIX_FADV_DONTNEED);
}

}  // namespace spate::storage
