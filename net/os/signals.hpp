// Which of libuv's signals stands for a POSIX one on this system.
#pragma once

namespace spate::net {

/// On Windows, closing the console stands for SIGTERM, and Ctrl-Break for SIGHUP.
[[nodiscard]] int libuv_signal_for(int signal);

}  // namespace spate::net
