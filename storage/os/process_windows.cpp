#include <uv.h>

#include <array>
#include <system_error>
#include <utility>

#include "storage/os/process.hpp"
#include "storage/os/security_windows.hpp"

namespace spate::storage {

// The system's own limit is in the millions.
std::uint64_t open_file_limit() { return 65536; }

UserId effective_user() { return kThisUser; }

std::int64_t file_clock_time() {
  FILETIME now{};
  GetSystemTimeAsFileTime(&now);
  return (std::bit_cast<std::int64_t>(now) - kTicksBefore1970) * kNanosecondsPerTick;
}

std::string system_message(int code) {
  // The C library has no text for these, and its text for the last would be misleading.
  constexpr auto kMessages = std::to_array<std::pair<int, const char*>>({
      {EADDRINUSE, "Address already in use"},
      {EADDRNOTAVAIL, "Cannot assign requested address"},
      {EAFNOSUPPORT, "Address family not supported"},
      {ECONNABORTED, "Connection aborted"},
      {ECONNREFUSED, "Connection refused"},
      {ECONNRESET, "Connection reset by peer"},
      {EDQUOT, "Disk quota exceeded"},
      {EHOSTUNREACH, "No route to host"},
      {ELOOP, "It is a symbolic link or a junction"},
      {EMSGSIZE, "Message too long"},
      {ENETDOWN, "Network is down"},
      {ENETUNREACH, "Network is unreachable"},
      {ENOBUFS, "No buffer space available"},
      {ENOTCONN, "Not connected"},
      {ENOTSUP, "Windows cannot do that"},
      {EOPNOTSUPP, "Operation not supported"},
      {EOVERFLOW, "Value too large"},
      {ESTALE, "It was replaced"},
      {ETIMEDOUT, "Connection timed out"},
      {EWOULDBLOCK, "It is locked"},
      {EBUSY, "Another program is using it"},
  });
  for (const auto& [known, message] : kMessages) {
    if (known == code) return message;
  }
  return std::generic_category().message(code);
}

SystemResult<> fill_with_entropy(MutableBytes into) {
  return uv_random(nullptr, nullptr, into.data(), into.size(), 0, nullptr) < 0 ? system_failure(EIO)
                                                                               : SystemResult<>();
}

}  // namespace spate::storage
