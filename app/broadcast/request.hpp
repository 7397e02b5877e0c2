// What to broadcast, where, and how fast.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "net/protocol/base/address.hpp"
#include "net/protocol/base/bandwidth.hpp"

namespace spate::app {

struct BroadcastRequest {
  std::filesystem::path path;
  bool is_private = false;
  /// The state folder. A broadcast stores nothing there, but the folder holds keys and so is left out of the
  /// share.
  std::filesystem::path state;
  net::Address group;
  net::Address source;  ///< If specified, this address selects the interface.
  net::Bandwidth rate;  ///< Counts whole IP packets, headers included.
  std::optional<std::uint8_t> ttl;
  /// Copies of earlier versions that receivers may have. With any, most packets go to what has changed.
  std::vector<std::filesystem::path> since;
};

}  // namespace spate::app
