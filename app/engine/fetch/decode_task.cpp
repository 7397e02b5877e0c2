#include "app/engine/fetch/decode_task.hpp"

#include "codec/memory/per_thread.hpp"
#include "net/protocol/download/verifier.hpp"

namespace spate::app {

DecodeTask verify_task(const net::work::Decode& job, const Digest& hash, Destination::Writer write) {
  return [job, hash, write = std::move(write)]() -> Result<Decoded> {
    // Each thread reuses one buffer, which saves allocating and zeroing one for every block.
    auto& scratch = codec::memory::per_thread<Bytes, struct DecodeScratch>();
    const auto [result, bytes] = net::decode_and_verify(job, hash, scratch);
    if (result.outcome != net::DecodeResult::Outcome::kVerified) return Decoded{result};
    if (!write) return Decoded{.result = result, .manifest_block = {bytes.begin(), bytes.end()}};
    const Result<bool> is_servable = write(job.block, bytes);
    if (!is_servable) return fail(is_servable.error());
    return Decoded{result, *is_servable};
  };
}

DecodeTask salvage_task(const net::work::Decode& job, BlockIndex pack, Destination::Salvager salvage) {
  return [job, pack, salvage = std::move(salvage)]() -> Result<Decoded> {
    Bytes scratch;
    const auto [result, bytes] = net::decode_unchecked(job, scratch);
    if (result.outcome != net::DecodeResult::Outcome::kVerified) return Decoded{result};
    auto lacking = salvage(pack, bytes);
    if (!lacking) return fail(lacking.error());
    return Decoded{.result = result, .files_lacking = std::move(*lacking)};
  };
}

}  // namespace spate::app
