// Whether a link can be handed to another user at this moment.
#pragma once

#include "app/daemon/shares/share.hpp"

namespace spate::app {

/// The error for a request that comes while there is no engine.
[[nodiscard]] inline tl::unexpected<Error> no_network(const ShareContext& context) {
  return fail(context.why_no_engine.empty() ? "the network is being restarted; try again in a moment"
                                            : context.why_no_engine);
}

/// Fails unless a receiver who was given the share's link could fetch from here.
[[nodiscard]] inline Result<> check_is_on_offer(const ShareStatus& share) {
  if (share.state == ShareState::kPaused) return fail("it is paused; resume it first");
  if (share.state == ShareState::kError) return fail(share.message);
  if (share.phase == SharePhase::kQueued) return fail("it is queued; put it first in the queue");
  if (share.link.empty()) return fail("it has no link until it is hashed; try again then");
  return {};
}

}  // namespace spate::app
