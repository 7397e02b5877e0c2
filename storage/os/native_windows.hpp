// Windows's headers, and what every Windows file of the os/ folders needs: handles, errors and UTF-16.
#pragma once

// clang-format off
#include <winsock2.h>
#include <windows.h>
#include <aclapi.h>
#include <winioctl.h>
#include <winternl.h>
// clang-format on

#include <bit>
#include <optional>
#include <string>
#include <string_view>

#include "storage/os/system.hpp"

// COM's headers define this, and it is an ordinary word in net/.
#undef interface

namespace spate::storage {

// A descriptor is the value of a handle or a socket. Windows keeps those within 32 bits.
[[nodiscard]] inline HANDLE handle_of(int descriptor) { return LongToHandle(descriptor); }
/// Takes the handle. The result is empty for a null or an invalid one.
[[nodiscard]] inline Descriptor own_handle(HANDLE handle) {
  return handle == nullptr ? Descriptor() : Descriptor(HandleToLong(handle));
}
/// Descriptors 0, 1 and 2 are the standard streams, as on POSIX. No handle has those values.
[[nodiscard]] HANDLE stream_handle(int stream);

/// The errno value that is closest to an error of Windows or Winsock.
[[nodiscard]] int errno_of(DWORD error);
[[nodiscard]] inline tl::unexpected<int> last_failure() { return system_failure(errno_of(GetLastError())); }
/// For a call that returns false and sets the last error.
[[nodiscard]] inline SystemResult<> check_windows(BOOL succeeded) {
  return succeeded != 0 ? SystemResult<>() : last_failure();
}
[[nodiscard]] SystemResult<> check_status(NTSTATUS status);

/// Returns nothing unless `text` is UTF-8.
[[nodiscard]] std::optional<std::wstring> to_wide(std::string_view text);
[[nodiscard]] std::string from_wide(std::wstring_view text);

/// Tells a synchronous read or write where in the file to start.
[[nodiscard]] inline OVERLAPPED at_offset(std::uint64_t offset) {
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset);
  place.OffsetHigh = static_cast<DWORD>(offset >> 32U);
  return place;
}

/// The most that one read or write is asked to move.
inline constexpr std::size_t kLargestTransfer = std::size_t{1} << 30U;

/// Windows counts time in ticks of 100 ns since 1601.
inline constexpr std::int64_t kTicksBefore1970 = 116'444'736'000'000'000;
inline constexpr std::int64_t kNanosecondsPerTick = 100;

}  // namespace spate::storage
