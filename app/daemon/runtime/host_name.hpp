// The name of the host on which the daemon runs.
#pragma once

#include <string>

namespace spate::app {

/// Empty if the system does not tell.
[[nodiscard]] std::string host_name();

}  // namespace spate::app
