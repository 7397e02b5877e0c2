// What the transfers of published links tell the user. All of it is safe to display.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "storage/base/version.hpp"

namespace spate::app {

/// One notice for the edits and one for the additions, if there are any.
[[nodiscard]] std::vector<std::string> describe_kept(std::span<const KeptFile> kept);

/// For a version that no peer and no DHT node has said to be the newest.
[[nodiscard]] std::string describe_unconfirmed(const Version& version);

}  // namespace spate::app
