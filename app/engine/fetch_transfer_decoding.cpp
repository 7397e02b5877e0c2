// The part of FetchTransfer that has workers decode blocks, and takes their results.
#include "app/engine/fetch/reuser.hpp"
#include "app/engine/fetch_transfer.hpp"

namespace spate::app {

bool FetchTransfer::is_salvage(BlockIndex block) const {
  return is_open_ && table_of(stage_.manifest).is_salvage(block);
}

void FetchTransfer::decode(const net::work::Decode& job) {
  if (is_open_ && phase_ == Phase::kChecking) return held_decodes_.push_back(job);
  tasks_.run(context_.workers.blocks, task_for(job),
             [this, job, reopenings = reopenings_](Result<Decoded> decoded) {
               // If the destination has been reopened meanwhile, the block may have gone to a file that is
               // lost.
               if (reopenings != reopenings_) return decode(job);
               if (decoded) return on_decoded(job, std::move(*decoded));
               // The write failed. The node still holds the block's symbols, so fail() stores them.
               const Result<> recovering = destination_->recover(decoded.error());
               recovering ? decode(job) : fail(recovering.error());
             });
}

DecodeTask FetchTransfer::task_for(const net::work::Decode& job) const {
  if (is_salvage(job.block))
    return salvage_task(job, table_of(stage_.manifest).pack_of(job.block), destination_->salvager());
  if (job.needs_reused) return reuser_->task_for(job, destination_->writer());
  if (is_open_) return verify_task(job, stage_.manifest->block_hash(job.block), destination_->writer());
  return verify_task(job, std::ranges::find(stage_.missing, job.block, &Journal::Stage::Block::index)->hash,
                     nullptr);
}

void FetchTransfer::on_decoded(const net::work::Decode& job, Decoded decoded) {
  if (reuser_) reuser_->note_decoded(job, decoded.result.outcome);
  swarm_->handle_decoded(context_.loop.now(), decoded.result, decoded.is_servable);
  if (decoded.result.outcome != net::DecodeResult::Outcome::kVerified) return;
  // It may have been found whole in an old file meanwhile.
  if (!is_salvage(job.block) && !awaited_.contains(job.block)) return;
  if (!is_salvage(job.block)) return finish_block(job.block, job.runs, std::move(decoded.manifest_block));

  const BlockIndex pack = table_of(stage_.manifest).pack_of(job.block);
  if (!swarm_->lacks(pack)) return;
  if (!decoded.files_lacking.empty()) return progress_->note_salvaged(pack, decoded.files_lacking);
  // Every wanted file in the pack was intact, so the pack itself is no longer needed.
  net::BlockUpdate update{table_of(stage_.manifest)};
  update.unwanted.insert(pack);
  swarm_->update_blocks(update);
  finish_block(pack, {}, {});
}

void FetchTransfer::finish_block(BlockIndex block, const net::SharedRuns& runs, Bytes manifest_block) {
  awaited_.erase(block);
  journal_->finish_block(block);
  if (!manifest_block.empty()) return journal_->add_manifest_block(block, std::move(manifest_block));
  progress_->note_verified(block, runs);
  browsers_.note_arrived(block);
  destination_->on_written(block);
}

}  // namespace spate::app
