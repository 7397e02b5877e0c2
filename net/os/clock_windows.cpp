#include <algorithm>
#include <array>
#include <system_error>
#include <thread>

#include "net/os/clock.hpp"
#include "net/os/winsock_windows.hpp"

namespace spate::net {
namespace {

/// A thread that waits for a timer, and then makes a socket readable.
class TimerWaker {
 public:
  explicit TimerWaker(int socket) {
    if (!timer_ || !stop_) throw std::system_error(EMFILE, std::generic_category(), "cannot make a timer");
    thread_ = std::thread([this, socket] {
      SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_HIGHEST);
      const std::array handles{storage::handle_of(timer_.get()), storage::handle_of(stop_.get())};
      while (WaitForMultipleObjects(handles.size(), handles.data(), FALSE, INFINITE) == WAIT_OBJECT_0)
        make_readable(socket);
    });
  }
  ~TimerWaker() {
    SetEvent(storage::handle_of(stop_.get()));
    thread_.join();
  }

  void start(Duration delay) const {
    LARGE_INTEGER due{};  // negative for a time from now
    due.QuadPart = -std::max<std::int64_t>(1, delay.count() / storage::kNanosecondsPerTick);
    SetWaitableTimer(storage::handle_of(timer_.get()), &due, 0, nullptr, nullptr, FALSE);
  }

 private:
  /// CREATE_WAITABLE_TIMER_HIGH_RESOLUTION, which is good to half a millisecond.
  static constexpr DWORD kHighResolution = 2;

  storage::Descriptor timer_ =
      storage::own_handle(CreateWaitableTimerExW(nullptr, nullptr, kHighResolution, TIMER_ALL_ACCESS));
  storage::Descriptor stop_ = storage::own_handle(CreateEventW(nullptr, TRUE, FALSE, nullptr));
  std::thread thread_;
};

}  // namespace

Duration time_since_boot() {
  // Here the steady clock itself may run on during sleep. The difference between these two counts is the time
  // asleep either way, though each moves only with the system's tick.
  ULONGLONG awake = 0;
  QueryUnbiasedInterruptTime(&awake);
  const Duration asleep =
      std::chrono::milliseconds(GetTickCount64()) - Duration(awake * storage::kNanosecondsPerTick);
  return std::chrono::steady_clock::now().time_since_epoch() + asleep;
}

SystemTimer::SystemTimer()
    : descriptor_(make_wake_socket("cannot make a timer")),
      waker_(std::make_shared<TimerWaker>(descriptor())) {}

void SystemTimer::start(Duration delay) const { static_cast<const TimerWaker*>(waker_.get())->start(delay); }

// An expiry of an earlier setting may count too. A caller then wakes early, and sets the timer again.
bool SystemTimer::take_expiry() const { return make_unreadable(descriptor()); }

}  // namespace spate::net
