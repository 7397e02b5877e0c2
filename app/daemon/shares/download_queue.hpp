// Orders the unfinished downloads, and decides which of them may run.
#pragma once

#include <span>
#include <vector>

#include "app/daemon/shares/share.hpp"

namespace spate::app {

/// A download that has had no progress for this long keeps trying, but no longer counts against the limit.
inline constexpr net::Duration kQueuePatience = std::chrono::seconds(30);

/// Returns those of `shares` that are in the queue, in its order.
[[nodiscard]] std::vector<Share*> in_queue_order(std::vector<Share*> shares);

/// Tells each download of `queue` its position and whether it may run. Returns those for which that changed.
[[nodiscard]] std::vector<Share*> give_turns(std::span<Share* const> queue, std::optional<std::size_t> limit);

/// Returns the new ranks that put `share` at `position`, or last if that is past the end. The downloads only
/// swap the ranks that they have, so one that is added later, whose rank is its key, always comes last.
[[nodiscard]] std::vector<std::pair<Share*, std::uint64_t>> reorder(std::span<Share* const> queue,
                                                                    Share& share, std::size_t position);

}  // namespace spate::app
