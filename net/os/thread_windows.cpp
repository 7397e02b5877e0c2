#include <vector>

#include "net/os/thread.hpp"
#include "net/os/winsock_windows.hpp"

namespace spate::net {

void lower_thread_priority(int niceness) {
  constexpr int kMuchNicer = 10;
  if (niceness > 0)
    SetThreadPriority(GetCurrentThread(),
                      niceness < kMuchNicer ? THREAD_PRIORITY_BELOW_NORMAL : THREAD_PRIORITY_LOWEST);
}

WakeEvent::WakeEvent(const char* failure) : descriptor_(make_wake_socket(failure)) {}

void WakeEvent::set() const { make_readable(descriptor()); }

void WakeEvent::reset() const { make_unreadable(descriptor()); }

bool wait_until_readable(int descriptor, int interrupter, std::chrono::milliseconds timeout) {
  std::vector<WSAPOLLFD> watched;
  for (const int socket : {descriptor, interrupter}) {
    if (socket >= 0) watched.push_back({socket_of(socket), POLLRDNORM, 0});
  }
  if (watched.empty()) Sleep(static_cast<DWORD>(timeout.count()));
  return !watched.empty() &&
         WSAPoll(watched.data(), static_cast<ULONG>(watched.size()), static_cast<int>(timeout.count())) > 0 &&
         descriptor >= 0 && watched.front().revents != 0;
}

}  // namespace spate::net
