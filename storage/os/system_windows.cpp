#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "storage/os/name_rules.hpp"
#include "storage/os/open_windows.hpp"
#include "storage/os/security_windows.hpp"
#include "storage/os/system.hpp"

namespace spate::storage {
namespace {

// The arithmetic is unsigned, so that a time that is out of range wraps around.
std::int64_t nanoseconds_of(LARGE_INTEGER time) {
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.QuadPart - kTicksBefore1970) *
                                   kNanosecondsPerTick);
}

/// Windows has no executable bit, so no file has one.
Permissions permissions_for(FileKind kind, bool is_private) {
  if (kind == FileKind::kFolder) return is_private ? kPrivateFolderPermissions : kDefaultFolderPermissions;
  return is_private ? kPrivateFilePermissions : kDefaultFilePermissions;
}

std::filesystem::path path_in_variable(const std::string& name) {
  const wchar_t* const value = _wgetenv(to_wide(name).value_or(L"").c_str());
  return value != nullptr && is_absolute_path(from_wide(value)) ? value : L"";
}

/// Whether `stream` is a pipe that stays empty for a tenth of a second.
bool stays_empty(HANDLE stream) {
  constexpr int kWaitMilliseconds = 100;
  for (int waited = 0; waited < kWaitMilliseconds; ++waited) {
    DWORD waiting = 0;
    if (PeekNamedPipe(stream, nullptr, 0, nullptr, &waiting, nullptr) == 0 || waiting > 0) return false;
    Sleep(1);
  }
  return true;
}

}  // namespace

std::filesystem::path absolute_variable(const char* name) {
  constexpr auto kStandIns =
      std::to_array<std::pair<std::string_view, const char*>>({{"HOME", "USERPROFILE"},
                                                               {"TMPDIR", "TEMP"},
                                                               {"XDG_STATE_HOME", "LOCALAPPDATA"},
                                                               {"XDG_CONFIG_HOME", "APPDATA"}});
  std::filesystem::path path = path_in_variable(name);
  for (const auto& [posix, windows] : kStandIns) {
    if (path.empty() && posix == name) path = path_in_variable(windows);
  }
  return path;
}

SystemResult<Descriptor> open_base(const std::filesystem::path& path) {
  return open_at(kWorkingFolder, path.string(),
                 {.access = FILE_TRAVERSE | READ_CONTROL,
                  .options = FILE_DIRECTORY_FILE,
                  .symlinks = Symlinks::kFollow});
}

SystemResult<> check_writable(const std::filesystem::path& path) {
  return open_at(kWorkingFolder, path.string(),
                 {.access = FILE_ADD_FILE, .options = FILE_DIRECTORY_FILE, .symlinks = Symlinks::kFollow})
      .map([](const Descriptor& /*opened*/) {});
}

SystemResult<Descriptor> open_folder(int parent, const std::string& name, Symlinks symlinks) {
  return open_unless_symlink(
      parent, name, {.access = FILE_GENERIC_READ, .options = FILE_DIRECTORY_FILE, .symlinks = symlinks});
}

SystemResult<Descriptor> open_to_read(int folder, const std::string& name, Symlinks symlinks) {
  return open_unless_symlink(folder, name, {.access = FILE_GENERIC_READ, .symlinks = symlinks});
}

SystemResult<FileStatus> status_of(int folder, const std::string& name, Symlinks symlinks) {
  SystemResult<Descriptor> opened = open_at(folder, name, {.access = READ_CONTROL, .symlinks = symlinks});
  // Whoever may list a folder may read the sizes and times in it, though perhaps not the owners.
  if (!opened && opened.error() == EACCES) opened = open_at(folder, name, {.symlinks = symlinks});
  return status_of(opened);
}

SystemResult<FileStatus> status_with_device_as_file(int folder, const std::string& name, Symlinks symlinks) {
  return status_of(folder, name, symlinks);
}

SystemResult<FileStatus> status_of_target(const std::filesystem::path& path) {
  return status_of(kWorkingFolder, path.string(), Symlinks::kFollow);
}

SystemResult<FileStatus> status_of(int descriptor) {
  const FileKind kind = kind_of_open_file(descriptor);
  if (kind == FileKind::kPipe || kind == FileKind::kDevice) return FileStatus{.kind = kind};
  HANDLE file = handle_of(descriptor);
  BY_HANDLE_FILE_INFORMATION identity{};
  FILE_BASIC_INFO times{};
  FILE_STANDARD_INFO sizes{};
  if (GetFileInformationByHandle(file, &identity) == 0 ||
      GetFileInformationByHandleEx(file, FileBasicInfo, &times, sizeof times) == 0 ||
      GetFileInformationByHandleEx(file, FileStandardInfo, &sizes, sizeof sizes) == 0) {
    return last_failure();
  }
  constexpr std::int64_t kTicksPerSecond = kNanosecondsPerSecond / kNanosecondsPerTick;
  const Ownership ownership = ownership_of(descriptor);
  return FileStatus{
      .kind = kind,
      .permissions = permissions_for(kind, ownership.is_private),
      .size = static_cast<std::uint64_t>(sizes.EndOfFile.QuadPart),
      .allocated = static_cast<std::uint64_t>(sizes.AllocationSize.QuadPart),
      .device = identity.dwVolumeSerialNumber,
      .inode = std::uint64_t{identity.nFileIndexHigh} << 32U | identity.nFileIndexLow,
      .name_count = sizes.NumberOfLinks,
      .owner = ownership.owner,
      .modified = nanoseconds_of(times.LastWriteTime),
      .modified_seconds = times.LastWriteTime.QuadPart / kTicksPerSecond - kTicksBefore1970 / kTicksPerSecond,
      // FAT keeps no change time.
      .changed = nanoseconds_of(times.ChangeTime.QuadPart != 0 ? times.ChangeTime : times.LastWriteTime)};
}

SystemResult<std::string> read_symlink(int folder, const std::string& name) {
  // The start of REPARSE_DATA_BUFFER, which only the driver kit declares. A symlink's flags follow it.
  struct Reparse {
    DWORD tag;
    WORD size, reserved, target_offset, target_size, shown_offset, shown_size;
    std::array<wchar_t, MAXIMUM_REPARSE_DATA_BUFFER_SIZE / sizeof(wchar_t)> names;
  };
  const SystemResult<Descriptor> symlink = open_at(folder, name, {});
  if (!symlink) return system_failure(symlink.error());
  Reparse data{};
  DWORD size = 0;
  if (DeviceIoControl(handle_of(symlink->get()), FSCTL_GET_REPARSE_POINT, nullptr, 0, &data, sizeof data,
                      &size, nullptr) == 0)
    return system_failure(EINVAL);
  // An absolute target, which every junction has, starts with \??\ and so comes out starting with a slash.
  if (data.tag != IO_REPARSE_TAG_SYMLINK && data.tag != IO_REPARSE_TAG_MOUNT_POINT) return "/";
  const std::size_t start =
      (data.target_offset + (data.tag == IO_REPARSE_TAG_SYMLINK ? sizeof(DWORD) : 0)) / sizeof(wchar_t);
  if (start > data.names.size()) return system_failure(EINVAL);
  std::string target = from_wide(std::wstring_view(data.names.data(), data.names.size())
                                     .substr(start, data.target_size / sizeof(wchar_t)));
  std::ranges::replace(target, '\\', '/');
  return target;
}

SystemResult<std::vector<std::string>> list_folder(int folder, std::size_t most) {
  // A listing has its position in the descriptor.
  const SystemResult<Descriptor> own = reopen(folder, FILE_LIST_DIRECTORY);
  if (!own) return system_failure(own.error());
  constexpr DWORD kBatchSize = 64 << 10;
  std::vector<std::uint64_t> batch(kBatchSize / sizeof(std::uint64_t));
  std::vector<std::string> names;
  while (GetFileInformationByHandleEx(handle_of(own->get()), FileIdBothDirectoryInfo, batch.data(),
                                      kBatchSize) != 0) {
    for (const auto* at = reinterpret_cast<const std::byte*>(batch.data()); at != nullptr;) {
      const auto& entry = *reinterpret_cast<const FILE_ID_BOTH_DIR_INFO*>(at);
      at = entry.NextEntryOffset == 0 ? nullptr : at + entry.NextEntryOffset;
      const std::wstring_view name(entry.FileName, entry.FileNameLength / sizeof(wchar_t));
      if (name == L"." || name == L"..") continue;
      if (names.size() == most) return system_failure(EOVERFLOW);
      names.push_back(from_wide(name));
    }
  }
  if (GetLastError() != ERROR_NO_MORE_FILES && GetLastError() != ERROR_FILE_NOT_FOUND) return last_failure();
  std::ranges::sort(names);
  return names;
}

SystemResult<> read_exactly(int file, std::uint64_t offset, MutableBytes into) {
  while (!into.empty()) {
    OVERLAPPED place = at_offset(offset);
    DWORD count = 0;
    if (ReadFile(handle_of(file), into.data(), static_cast<DWORD>(std::min(into.size(), kLargestTransfer)),
                 &count, &place) == 0) {
      const tl::unexpected<int> failure = last_failure();
      return kind_of_open_file(file) == FileKind::kFolder ? system_failure(EISDIR) : failure;
    }
    if (count == 0) return system_failure(ENODATA);
    offset += count;
    into = into.subspan(count);
  }
  return {};
}

SystemResult<std::size_t> read_some(int stream, MutableBytes into) {
  if (stream < 0) return system_failure(EBADF);
  HANDLE input = stream_handle(stream);
  if (stays_empty(input)) return system_failure(EAGAIN);
  // A console's read waits, but Ctrl-C ends it, with success and this last error.
  DWORD count = 0;
  SetLastError(ERROR_SUCCESS);
  const bool has_read =
      ReadFile(input, into.data(), static_cast<DWORD>(std::min(into.size(), kLargestTransfer)), &count,
               nullptr) != 0;
  if (count == 0 && GetLastError() == ERROR_OPERATION_ABORTED) return system_failure(EAGAIN);
  if (has_read || GetLastError() == ERROR_BROKEN_PIPE) return count;
  return last_failure();
}

SystemResult<> check_readable(int folder, const std::string& name) {
  return open_at(folder, name, {.access = FILE_READ_DATA, .symlinks = Symlinks::kFollow})
      .map([](const Descriptor& /*opened*/) {});
}

bool is_hole(int file, std::uint64_t offset, std::size_t size) {
  FILE_ALLOCATED_RANGE_BUFFER asked{};
  asked.FileOffset.QuadPart = static_cast<LONGLONG>(offset);
  asked.Length.QuadPart = static_cast<LONGLONG>(size);
  FILE_ALLOCATED_RANGE_BUFFER first{};
  DWORD found = 0;
  LARGE_INTEGER end{};
  return DeviceIoControl(handle_of(file), FSCTL_QUERY_ALLOCATED_RANGES, &asked, sizeof asked, &first,
                         sizeof first, &found, nullptr) != 0 &&
         found == 0 && GetFileSizeEx(handle_of(file), &end) != 0 &&
         static_cast<std::uint64_t>(end.QuadPart) >= offset + size;
}

SystemResult<> check_size_fits(int file, std::uint64_t size) {
  std::array<wchar_t, MAX_PATH + 1> format{};
  GetVolumeInformationByHandleW(handle_of(file), nullptr, 0, nullptr, nullptr, nullptr, format.data(),
                                MAX_PATH);
  return std::wstring_view(format.data()).starts_with(L"FAT") && size > UINT32_MAX ? system_failure(EFBIG)
                                                                                   : SystemResult<>();
}

void drop_from_cache(int /*file*/, std::uint64_t /*offset*/, std::size_t /*size*/) {}

}  // namespace spate::storage
