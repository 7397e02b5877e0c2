#include "app/engine/network/congestion_trace.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "app/os/streams.hpp"

namespace spate::app {

CongestionTrace::CongestionTrace() {
  const char* const path = std::getenv("SPATE_CONGESTION_TRACE");
  if (path == nullptr || *path == 0) return;
  file_.open(path, std::ios::app);
  if (!file_) {
    os::write_text(
        os::kStandardError,
        fmt::format("warning: cannot write {}, which SPATE_CONGESTION_TRACE names; no trace is kept\n",
                    path));
    return;
  }
  // Each line is flushed, because a seed is often ended by a signal.
  sink_ = [this](std::string_view line) { file_ << line << std::flush; };
}

}  // namespace spate::app
