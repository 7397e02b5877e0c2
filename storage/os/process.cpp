#include "storage/os/process.hpp"

#include <fnmatch.h>
#include <sys/resource.h>
#include <unistd.h>
#include <uv.h>

#include <ctime>
#include <system_error>

namespace spate::storage {

std::uint64_t open_file_limit() {
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  return limit.rlim_cur;
}

UserId effective_user() { return geteuid(); }

std::int64_t file_clock_time() {
  timespec now{};
  clock_gettime(CLOCK_REALTIME_COARSE, &now);
  return now.tv_sec * kNanosecondsPerSecond + now.tv_nsec;
}

std::string system_message(int code) { return std::generic_category().message(code); }

SystemResult<> fill_with_entropy(MutableBytes into) {
  // Without a callback the call is synchronous. libuv's error codes are negated errno values.
  const int status = uv_random(nullptr, nullptr, into.data(), into.size(), 0, nullptr);
  return status < 0 ? system_failure(-status) : SystemResult<>();
}

bool matches_wildcards(const std::string& pattern, const std::string& name) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

}  // namespace spate::storage
