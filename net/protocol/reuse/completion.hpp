// Completes a block of which the receiver has found most in its old files.
#pragma once

#include "net/protocol/api/work.hpp"

namespace spate::net {

/// `block` has room for all the source symbols, and holds the `known` slices in their places. This computes
/// the rest from the job's symbols, and checks the hash. It names no liars, since the fault may be in the old
/// bytes.
[[nodiscard]] DecodeResult complete_and_verify(const work::Decode& job, const Digest& hash,
                                               const KnownSlices& known, MutableBytes block);

}  // namespace spate::net
