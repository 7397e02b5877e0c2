#include <algorithm>
#include <cstddef>
#include <cstring>
#include <tuple>
#include <vector>

#include "storage/os/disk.hpp"
#include "storage/os/open_windows.hpp"
#include "storage/os/security_windows.hpp"

namespace spate::storage {
namespace {

// The kernel's classes of information, which mingw-w64 does not name in full.
constexpr int kRenameClass = 10;
constexpr int kLinkClass = 11;
constexpr int kDispositionClass = 13;
constexpr int kPosixDispositionClass = 64;
constexpr int kPosixRenameClass = 65;
// The flags of the last two. With them a name goes at once, even if the file is open, and even if it is
// read-only.
constexpr ULONG kDeleteAtOnce = 0x1 | 0x2 | 0x10;
constexpr ULONG kReplaceAtOnce = 0x1 | 0x2 | 0x40;

bool is_private_mode(Permissions mode) { return FileStatus{.permissions = mode}.is_private(); }

SystemResult<> set_information(int file, int kind, void* value, std::size_t size) {
  IO_STATUS_BLOCK outcome{};
  return check_status(NtSetInformationFile(handle_of(file), &outcome, value, static_cast<ULONG>(size),
                                           static_cast<FILE_INFORMATION_CLASS>(kind)));
}

/// Renames and hard links take the same structure.
SystemResult<> set_name(int file, int kind, const KernelName& name, ULONG flags) {
  const std::size_t size = name.text.size() * sizeof(wchar_t);
  std::vector<std::byte> buffer(sizeof(FILE_RENAME_INFO) + size);
  auto* const request = reinterpret_cast<FILE_RENAME_INFO*>(buffer.data());
  std::memcpy(buffer.data(), &flags, sizeof flags);
  request->RootDirectory = name.folder;
  request->FileNameLength = static_cast<DWORD>(size);
  std::memcpy(&buffer[offsetof(FILE_RENAME_INFO, FileName)], name.text.data(), size);
  return set_information(file, kind, buffer.data(), buffer.size());
}

/// Virus scanners and the search index open each new file for a moment, and may lock it meanwhile.
template <typename Call>
auto despite_scanners(Call call) {
  constexpr DWORD kLongestPause = 512;
  auto outcome = call();
  for (DWORD pause = 1; !outcome && outcome.error() == EBUSY && pause <= kLongestPause; pause *= 2) {
    Sleep(pause);
    outcome = call();
  }
  return outcome;
}

SystemResult<Descriptor> open_to_unlink(int folder, const std::string& name) {
  return despite_scanners([&] { return open_at(folder, name, {.access = DELETE}); });
}

SystemResult<> control_file(int file, DWORD code, void* input = nullptr, DWORD size = 0) {
  DWORD unused = 0;
  return check_windows(DeviceIoControl(handle_of(file), code, input, size, nullptr, 0, &unused, nullptr));
}

SystemResult<> set_end(int file, std::uint64_t size) {
  FILE_END_OF_FILE_INFO end{};
  end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
  return check_windows(SetFileInformationByHandle(handle_of(file), FileEndOfFileInfo, &end, sizeof end));
}

/// Windows says "is a folder" where POSIX says that the name is taken.
SystemResult<Descriptor> create_file(int folder, const std::string& name, ACCESS_MASK access,
                                     Permissions mode) {
  SystemResult<Descriptor> file = open_at(folder, name,
                                          {.access = access,
                                           .disposition = FILE_CREATE,
                                           .options = FILE_NON_DIRECTORY_FILE,
                                           .is_private = is_private_mode(mode)});
  if (!file && file.error() == EISDIR) return system_failure(EEXIST);
  return file;
}

SystemResult<> set_doomed(int file, bool is_doomed) {
  BOOLEAN flag = is_doomed ? TRUE : FALSE;
  return set_information(file, kDispositionClass, &flag, sizeof flag);
}

/// The older way to delete leaves the name in place until every handle is closed. So the entry is first moved
/// to the folder for temporary files, if that is on the same drive.
SystemResult<> delete_on_close(int file) {
  // This fails for a folder that is not empty, which must then stay where it is.
  if (SystemResult<> allowed = set_doomed(file, true); !allowed) return allowed;
  const std::filesystem::path temporary = absolute_variable("TMPDIR");
  const SystemResult<FileStatus> status = status_of(file);
  if (temporary.empty() || !status || !set_doomed(file, false)) return {};
  const std::filesystem::path aside = temporary / (".spate-deleted-" + std::to_string(status->inode));
  std::ignore =
      kernel_name(kWorkingFolder, aside.string(), NameUse::kCreate).and_then([&](const KernelName& name) {
        return set_name(file, kRenameClass, name, 0);
      });
  return set_doomed(file, true);
}

SystemResult<> remove_with_contents(int parent, const std::string& name) {
  if (const SystemResult<Descriptor> folder = open_folder(parent, name)) {
    for (const std::string& inside : list_folder(folder).value_or(std::vector<std::string>())) {
      if (SystemResult<> removed = remove_with_contents(folder->get(), inside); !removed) return removed;
    }
  }
  const SystemResult<> removed = Disk::real().remove(parent, name);
  return !removed && removed.error() == ENOENT ? SystemResult<>() : removed;
}

}  // namespace

SystemResult<Descriptor> Disk::open_to_write(int folder, const std::string& name, OpenMode open_mode,
                                             Permissions mode) {
  if (open_mode == OpenMode::kCreateNew) return create_file(folder, name, FILE_GENERIC_WRITE, mode);
  const OpenRequest request{
      .access = FILE_GENERIC_WRITE,
      .disposition = static_cast<ULONG>(open_mode == OpenMode::kCreate ? FILE_OPEN_IF : FILE_OPEN),
      .options = FILE_NON_DIRECTORY_FILE,
      .is_private = open_mode == OpenMode::kCreate && is_private_mode(mode)};
  return despite_scanners([&] { return open_unless_symlink(folder, name, request); });
}

SystemResult<Descriptor> Disk::make_file(int folder, const std::string& name, Permissions mode) {
  return create_file(folder, name, FILE_GENERIC_READ, mode);
}

SystemResult<> Disk::make_folder(int parent, const std::string& name, Permissions mode) {
  const SystemResult<Descriptor> made = open_at(parent, name,
                                                {.access = FILE_LIST_DIRECTORY,
                                                 .disposition = FILE_CREATE,
                                                 .options = FILE_DIRECTORY_FILE,
                                                 .is_private = is_private_mode(mode)});
  return made.map([](const Descriptor& /*folder*/) {});
}

// Making one takes a privilege, and Windows would read a backslash or a drive in its target as POSIX does
// not.
SystemResult<> Disk::make_symlink(int /*folder*/, const std::string& /*name*/,
                                  const std::string& /*target*/) {
  return system_failure(EPERM);
}

SystemResult<> Disk::make_hard_link(int from, const std::string& name, int to, const std::string& new_name) {
  const SystemResult<Descriptor> file = open_at(from, name, {});
  if (!file) return system_failure(file.error());
  return kernel_name(to, new_name, NameUse::kCreate).and_then([&](const KernelName& second) {
    return set_name(file->get(), kLinkClass, second, 0);
  });
}

SystemResult<> Disk::write(int file, std::uint64_t offset, ByteView bytes) {
  while (!bytes.empty()) {
    OVERLAPPED place = at_offset(offset);
    DWORD count = 0;
    if (WriteFile(handle_of(file), bytes.data(), static_cast<DWORD>(std::min(bytes.size(), kLargestTransfer)),
                  &count, &place) == 0)
      return last_failure();
    if (count == 0) return system_failure(ENOSPC);
    offset += count;
    bytes = bytes.subspan(count);
  }
  return {};
}

SystemResult<> Disk::punch_hole(int file, std::uint64_t offset, std::size_t size) {
  FILE_ZERO_DATA_INFORMATION range{};
  range.FileOffset.QuadPart = static_cast<LONGLONG>(offset);
  range.BeyondFinalZero.QuadPart = static_cast<LONGLONG>(offset + size);
  return control_file(file, FSCTL_SET_ZERO_DATA, &range, sizeof range);
}

SystemResult<> Disk::resize(int file, std::uint64_t size) {
  // Unless a file is sparse, a write in its middle waits while NTFS fills all that comes before with zeros.
  std::ignore = control_file(file, FSCTL_SET_SPARSE);
  return set_end(file, size);
}

// Of a mode, Windows can keep only that it is private.
SystemResult<> Disk::set_mode(int file, Permissions mode) {
  if (!is_private_mode(mode)) return {};
  return reopen(file, WRITE_DAC).and_then([&](const Descriptor& again) {
    return check_windows(SetKernelObjectSecurity(
        handle_of(again.get()), DACL_SECURITY_INFORMATION | PROTECTED_DACL_SECURITY_INFORMATION,
        owner_only_security(kind_of_open_file(file) == FileKind::kFolder)));
  });
}

SystemResult<> Disk::set_time(int folder, const std::string& name, std::int64_t modified) {
  FILE_BASIC_INFO times{};
  times.LastWriteTime.QuadPart = modified / kNanosecondsPerTick + kTicksBefore1970;
  return open_at(folder, name, {.access = FILE_WRITE_ATTRIBUTES}).and_then([&](const Descriptor& file) {
    return check_windows(
        SetFileInformationByHandle(handle_of(file.get()), FileBasicInfo, &times, sizeof times));
  });
}

void Disk::start_write_back(int /*file*/, std::uint64_t /*offset*/, std::size_t /*size*/) {}

SystemResult<> Disk::sync(int descriptor) {
  if (FlushFileBuffers(handle_of(descriptor)) != 0) return {};
  // Only a handle that may write can be flushed.
  const SystemResult<> flushed = despite_scanners([&] {
                                   return reopen(descriptor, FILE_WRITE_DATA);
                                 }).and_then([](const Descriptor& again) {
    return check_windows(FlushFileBuffers(handle_of(again.get())));
  });
  if (flushed || kind_of_open_file(descriptor) != FileKind::kFolder) return flushed;
  // Not every file system can sync a folder, and not every user may.
  const int code = flushed.error();
  return code == EACCES || code == EINVAL || code == EOPNOTSUPP || code == EISDIR ? SystemResult<>()
                                                                                  : flushed;
}

// Only an administrator may. No file system counts as local here, so no caller depends on it.
SystemResult<> Disk::sync_all(int /*descriptor*/) { return system_failure(EOPNOTSUPP); }

SystemResult<> Disk::move(int from, const std::string& name, int to, const std::string& new_name,
                          bool replace) {
  const SystemResult<KernelName> target = kernel_name(to, new_name, NameUse::kCreate);
  if (!target) return system_failure(target.error());
  const SystemResult<Descriptor> file = open_to_unlink(from, name);
  if (!file) return system_failure(file.error());
  // FAT and network drives lack the newer call.
  const SystemResult<> moved = despite_scanners([&] {
    return replace && set_name(file->get(), kPosixRenameClass, *target, kReplaceAtOnce)
               ? SystemResult<>()
               : set_name(file->get(), kRenameClass, *target, replace ? 1 : 0);
  });
  if (moved && from != to) inherit_access_again(file->get());
  // A folder cannot be renamed while a file in it is open, though the file can. This makes callers move the
  // files one at a time.
  const bool is_held =
      !moved && moved.error() == EACCES && kind_of_open_file(file->get()) == FileKind::kFolder;
  return is_held ? system_failure(EXDEV) : moved;
}

SystemResult<> Disk::remove(int folder, const std::string& name) {
  return open_to_unlink(folder, name).and_then([](const Descriptor& file) {
    ULONG flags = kDeleteAtOnce;
    return set_information(file.get(), kPosixDispositionClass, &flags, sizeof flags)
               ? SystemResult<>()
               : delete_on_close(file.get());
  });
}

void reserve_space(const std::filesystem::path& path, std::uint64_t size) {
  const auto file = create_file(kWorkingFolder, path.string(), FILE_GENERIC_WRITE, kPrivateFilePermissions);
  if (file && !set_end(file->get(), size)) std::ignore = Disk::real().remove(kWorkingFolder, path.string());
}

// The standard library's remove_all() would follow a junction, and stop at a long path.
SystemResult<> remove_tree(const std::filesystem::path& path) {
  return remove_with_contents(kWorkingFolder, path.string());
}

void mark_as_downloaded(int file) {
  constexpr std::string_view kInternetZone = "[ZoneTransfer]\r\nZoneId=3\r\n";
  const SystemResult<Descriptor> stream = open_kernel_name(
      {handle_of(file), L":Zone.Identifier"}, {.access = FILE_GENERIC_WRITE, .disposition = FILE_CREATE});
  if (stream) std::ignore = Disk::real().write(stream->get(), 0, as_view(kInternetZone));
}

}  // namespace spate::storage
