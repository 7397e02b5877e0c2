#include "storage/os/file_stamp.hpp"

#include <chrono>
#include <thread>

#include "storage/os/process.hpp"

namespace spate::storage {
namespace {

/// The longest tick of the clock that stamps files, which is that of Windows.
constexpr std::int64_t kLongestClockTick = 16'000'000;
constexpr std::int64_t kExfatTimeUnit = 10'000'000;

// No system call reports the resolution of a file system's timestamps, but a round timestamp suggests a
// coarse one.
std::int64_t likely_time_unit(std::int64_t time) {
  if (time % kNanosecondsPerSecond == 0) return 2 * kNanosecondsPerSecond;
  return time % kExfatTimeUnit == 0 ? kExfatTimeUnit : 0;
}

}  // namespace

bool FileStamp::is_settled() const { return file_clock_time() - likely_time_unit(changed) > changed; }

void FileStamp::wait_until_settled() const {
  // A file server's clock may be ahead of ours, but one tick from now it has moved on all the same.
  const auto deadline = std::chrono::steady_clock::now() +
                        std::chrono::nanoseconds(likely_time_unit(changed) + kLongestClockTick);
  while (!is_settled() && std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

}  // namespace spate::storage
