#include "net/protocol/download/open_blocks.hpp"

namespace spate::net {
namespace {

/// The memory that a block is charged. The minimum covers bookkeeping, and limits how many tiny blocks are
/// open.
std::size_t memory_for(std::size_t block_size) { return std::max<std::size_t>(block_size, 64 * kSymbolSize); }

}  // namespace

OpenBlocks::OpenBlocks(const SwarmId& share, const BlockTable& table, Picker& picker, Downlink& downlink,
                       WorkQueue& work)
    : share_(&share), table_(&table), picker_(&picker), downlink_(&downlink), work_(&work) {}

OpenBlocks::~OpenBlocks() {
  while (!by_rank_.empty()) close(by_rank_.back()->index);
}

OpenBlock* OpenBlocks::open(BlockIndex index) {
  // The last block may overshoot the budget, so that no budget is too small for any block.
  if (pressure() >= 1 || memory_used_ * downlink_->downloads >= downlink_->memory) return nullptr;

  const bool has_stored = picker_->stored().contains(index);
  picker_->remove(index);
  OpenBlock& block =
      blocks_.try_emplace(index, index, table_->size_of(index), next_rank_++, has_stored).first->second;
  if (auto slices = reused_.extract(index)) block.reuse(std::move(slices.mapped()));
  if (by_rank_.empty()) ++downlink_->downloads;
  by_rank_.push_back(&block);
  memory_used_ += memory_for(block.size);
  downlink_->memory_used += memory_for(block.size);
  if (has_stored) work_->push_back({*share_, work::Load{index}});
  return &block;
}

void OpenBlocks::close(BlockIndex index) {
  OpenBlock& block = blocks_.at(index);
  memory_used_ -= memory_for(block.size);
  downlink_->memory_used -= memory_for(block.size);
  std::erase(by_rank_, &block);
  if (by_rank_.empty()) --downlink_->downloads;
  blocks_.erase(index);
}

void OpenBlocks::reuse(BlockIndex index, KnownSlices slices) {
  if (OpenBlock* const block = find(index)) {
    block->reuse(std::move(slices));
    decode_if_ready(*block);
  } else if (picker_->wants(index)) {
    reused_[index] = std::move(slices);
  }
}

std::uint32_t OpenBlocks::reused(BlockIndex index) const {
  const auto found = reused_.find(index);
  return found == reused_.end() ? 0 : found->second.worth();
}

void OpenBlocks::decode_if_ready(OpenBlock& block) {
  const bool queued = block.liar_search && block.liar_search->method == LiarSearch::Method::kQueued;
  if (block.state == OpenBlock::State::kCollecting && !queued &&
      (block.shortfall() <= 0 || block.is_overfull())) {
    work_->push_back({*share_, block.start_decoding()});
  }
}

OpenBlock* OpenBlocks::find(BlockIndex index) {
  const auto found = blocks_.find(index);
  return found == blocks_.end() ? nullptr : &found->second;
}

double OpenBlocks::pressure() const {
  return static_cast<double>(downlink_->memory_used) / static_cast<double>(downlink_->memory);
}

}  // namespace spate::net
