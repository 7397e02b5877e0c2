// Checks whether the drives that hold the shares are connected.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "app/daemon/disk/presence.hpp"

namespace spate::app {

class DriveProber {
 public:
  struct Probe {
    ShareKey key{};
    std::shared_ptr<const PresencePaths> presence_paths;
    /// Where the share was last found. In an answer, where it is now, or nothing if it is missing.
    std::optional<Presence> presence;
    bool is_drive_missing = false;  ///< In an answer without `presence`.
  };

  virtual ~DriveProber() = default;

  /// Does not wait for the disk. `done` runs later, on the loop's thread, with each `presence` updated.
  virtual void probe(std::vector<Probe> probes, std::function<void(const std::vector<Probe>&)> done) = 0;
};

}  // namespace spate::app
