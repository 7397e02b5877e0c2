// Finds out whether a client has closed its connection, which the HTTP library notices only when it sends.
#pragma once

#include <cstdint>

namespace spate::app::os {

/// It neither waits nor reads. `socket` is the system's handle of a non-blocking TCP socket.
[[nodiscard]] bool has_hung_up(std::uintptr_t socket);

}  // namespace spate::app::os
