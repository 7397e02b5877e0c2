// Turns the priorities of files into those of blocks.
#pragma once

#include "app/engine/api/requests.hpp"
#include "net/protocol/api/work.hpp"

namespace spate::app {

/// A pack has the highest priority of any file in it. Entries that the manifest lacks are ignored.
[[nodiscard]] net::BlockPriorities blocks_by_priority(const storage::Manifest& manifest,
                                                      const FilePriorities& files);

}  // namespace spate::app
