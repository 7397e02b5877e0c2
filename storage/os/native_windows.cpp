#include "storage/os/native_windows.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace spate::storage {
namespace {

constexpr auto kErrnoValues = std::to_array<std::pair<DWORD, int>>({
    {ERROR_FILE_NOT_FOUND, ENOENT},
    {ERROR_PATH_NOT_FOUND, ENOENT},
    {ERROR_INVALID_DRIVE, ENOENT},
    {ERROR_BAD_NETPATH, ENOENT},
    {ERROR_BAD_NET_NAME, ENOENT},
    {ERROR_NOT_READY, ENOENT},
    {ERROR_DIRECTORY, ENOTDIR},
    {ERROR_CANT_RESOLVE_FILENAME, ELOOP},
    {ERROR_FILE_EXISTS, EEXIST},
    {ERROR_ALREADY_EXISTS, EEXIST},
    {ERROR_DIR_NOT_EMPTY, ENOTEMPTY},
    {ERROR_ACCESS_DENIED, EACCES},
    {ERROR_PRIVILEGE_NOT_HELD, EPERM},
    {ERROR_WRITE_PROTECT, EROFS},
    {ERROR_SHARING_VIOLATION, EBUSY},
    {ERROR_LOCK_VIOLATION, EBUSY},
    {ERROR_USER_MAPPED_FILE, EBUSY},
    {ERROR_PIPE_BUSY, EBUSY},
    {ERROR_DISK_FULL, ENOSPC},
    {ERROR_HANDLE_DISK_FULL, ENOSPC},
    {1295, EDQUOT},  // ERROR_DISK_QUOTA_EXCEEDED, which mingw-w64 lacks
    {ERROR_FILE_TOO_LARGE, EFBIG},
    {ERROR_HANDLE_EOF, ENODATA},
    {ERROR_NOT_SAME_DEVICE, EXDEV},
    {ERROR_INVALID_NAME, EINVAL},
    {ERROR_BAD_PATHNAME, EINVAL},
    {ERROR_INVALID_PARAMETER, EINVAL},
    {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
    {ERROR_INVALID_HANDLE, EBADF},
    {ERROR_INVALID_FUNCTION, EOPNOTSUPP},
    {ERROR_NOT_SUPPORTED, EOPNOTSUPP},
    {ERROR_TOO_MANY_OPEN_FILES, EMFILE},
    {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},
    {ERROR_OUTOFMEMORY, ENOMEM},
    {ERROR_NO_SYSTEM_RESOURCES, ENOMEM},
    {ERROR_BROKEN_PIPE, EPIPE},
    {ERROR_NO_DATA, EPIPE},
    {ERROR_PIPE_NOT_CONNECTED, EPIPE},
    {ERROR_OPERATION_ABORTED, EINTR},
    {WSAEWOULDBLOCK, EAGAIN},
    {WSAEINTR, EINTR},
    {WSAEACCES, EACCES},
    {WSAEINVAL, EINVAL},
    {WSAEMFILE, EMFILE},
    {WSAENOBUFS, ENOBUFS},
    {WSAEMSGSIZE, EMSGSIZE},
    {WSAEADDRINUSE, EADDRINUSE},
    {WSAEADDRNOTAVAIL, EADDRNOTAVAIL},
    {WSAEAFNOSUPPORT, EAFNOSUPPORT},
    {WSAENETDOWN, ENETDOWN},
    {WSAENETUNREACH, ENETUNREACH},
    {WSAEHOSTUNREACH, EHOSTUNREACH},
    {WSAECONNABORTED, ECONNABORTED},
    {WSAECONNREFUSED, ECONNREFUSED},
    {WSAECONNRESET, ECONNRESET},
    {WSAENOTCONN, ENOTCONN},
    {WSAETIMEDOUT, ETIMEDOUT},
});

}  // namespace

HANDLE stream_handle(int stream) {
  constexpr std::array kStandard{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  const auto index = static_cast<std::size_t>(stream);
  return index < kStandard.size() ? GetStdHandle(kStandard.at(index)) : handle_of(stream);
}

int errno_of(DWORD error) {
  const auto* const found = std::ranges::find(kErrnoValues, error, &std::pair<DWORD, int>::first);
  return found == kErrnoValues.end() ? EIO : found->second;
}

SystemResult<> check_status(NTSTATUS status) {
  // Windows's own translation turns each of these into "access denied".
  constexpr auto kIsFolder = static_cast<NTSTATUS>(0xc00000ba);
  constexpr auto kDeletePending = static_cast<NTSTATUS>(0xc0000056);
  if (status >= 0) return {};
  if (status == kIsFolder) return system_failure(EISDIR);
  return system_failure(status == kDeletePending ? ENOENT : errno_of(RtlNtStatusToDosError(status)));
}

std::optional<std::wstring> to_wide(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(
      MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text.data(), size, wide.data(), size)));
  if (wide.empty() && !text.empty()) return std::nullopt;
  return wide;
}

std::string from_wide(std::wstring_view text) {
  std::string narrow(3 * text.size(), '\0');
  narrow.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                          static_cast<int>(narrow.size()), nullptr, nullptr)));
  return narrow;
}

}  // namespace spate::storage
