#include "app/daemon/model/status.hpp"

#include <array>

namespace spate::app {

const char* name_of(SharePhase phase) {
  constexpr std::array kNames{"hashing", "locating",  "checking",   "fetching", "finishing",
                              "seeding", "mirroring", "previewing", "paused",   "waiting",
                              "failed",  "queued",    "moving"};
  return kNames.at(static_cast<std::size_t>(phase));
}

const char* name_of(ShareState state) {
  constexpr std::array kNames{"hashing", "fetching", "seeding", "mirroring", "paused", "error"};
  return kNames.at(static_cast<std::size_t>(state));
}

const char* name_of(WaitingFor cause) {
  constexpr std::array kNames{"drive", "files", "network"};
  return kNames.at(static_cast<std::size_t>(cause));
}

std::string about(const ShareStatus& share, const std::string& message) {
  const auto key = static_cast<std::int64_t>(share.key);
  return (share.name.empty() ? "share " + std::to_string(key) : share.name) + ": " + message;
}

}  // namespace spate::app
