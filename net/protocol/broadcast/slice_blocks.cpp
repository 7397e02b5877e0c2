#include "net/protocol/broadcast/slice_blocks.hpp"

#include "codec/raptorq.hpp"

namespace spate::net::broadcast {
namespace {

constexpr std::size_t kContentPerSliceBlock = std::size_t{32} << 20U;
/// Each takes about 200 KiB.
constexpr std::size_t kMostSliceBlocksHeld = 128;
/// Slice blocks get at least one packet in 128, so a broadcast that has none in this many has none at all.
constexpr std::uint32_t kLongestRunWithoutSliceBlocks = 2048;
constexpr std::size_t kMostSpareSliceSymbols = 8;

}  // namespace

SliceBlocks::SliceBlocks(BlockTable table, BlockIndex first_content) : table_(std::move(table)) {
  std::size_t content = kContentPerSliceBlock;
  for (std::uint32_t number = to_number(first_content); number < table_.count; ++number) {
    if (content >= kContentPerSliceBlock) {
      layouts_.push_back({BlockIndex{2 * table_.count + static_cast<std::uint32_t>(layouts_.size())},
                          BlockIndex{number}, BlockIndex{number}, kPrefixSize});
      content = 0;
    }
    const std::size_t size = table_.size_of(BlockIndex{number});
    content += size;
    layouts_.back().end_content = BlockIndex{number + 1};
    layouts_.back().size += slice_table_size(size, kFinestLevel);
  }
  if (!layouts_.empty() && to_number(layouts_.back().index) >= kMaxBlockCount) layouts_.clear();
}

const SliceBlocks::Layout* SliceBlocks::find(BlockIndex index) const {
  const std::uint32_t place = to_number(index) - 2 * table_.count;
  return place < layouts_.size() ? &layouts_[place] : nullptr;
}

const SliceBlocks::Layout* SliceBlocks::holder_of(BlockIndex content) const {
  const auto found = std::ranges::upper_bound(layouts_, content, {}, &Layout::end_content);
  return found != layouts_.end() && found->first_content <= content ? &*found : nullptr;
}

Bytes SliceBlocks::look_up(ByteView holder, const SliceQuery& query) const {
  const auto size_of_table = [this](BlockIndex block) {
    return slice_table_size(table_.size_of(block), kFinestLevel);
  };
  std::size_t offset = kPrefixSize;
  for (std::uint32_t number = to_number(holder_of(query.block)->first_content);
       number < to_number(query.block); ++number) {
    offset += size_of_table(BlockIndex{number});
  }
  return look_up_slices(holder.subspan(offset, size_of_table(query.block)), table_.size_of(query.block),
                        query);
}

void SliceCollector::add(const Symbol& symbol) {
  const SliceBlocks::Layout* const layout = blocks_.find(symbol.label.block);
  symbols_since_last_ =
      layout != nullptr ? 0 : std::min(symbols_since_last_ + 1, kLongestRunWithoutSliceBlocks);
  if (layout == nullptr || (collected_.size() >= kMostSliceBlocksHeld && !collected_.contains(layout->index)))
    return;
  auto& [run, decoded] = collected_[layout->index];
  if (!decoded.empty()) return;
  run.esis.push_back(symbol.label.esi);
  ByteWriter(run.data).bytes(symbol.data);
  if (run.esis.size() < symbols_in(layout->size)) return;

  std::vector<codec::Symbol> symbols;
  for (std::size_t i = 0; i < run.esis.size(); ++i) symbols.push_back({run.esis[i], run.symbol(i)});
  Bytes block(layout->size);
  if (codec::raptorq::decode_block(kSymbolSize, symbols, block)) decoded = std::move(block);
  if (!decoded.empty() || run.esis.size() > symbols_in(layout->size) + kMostSpareSliceSymbols) run = {};
}

std::optional<Bytes> SliceCollector::look_up(const SliceQuery& query) {
  const SliceBlocks::Layout* const holder = blocks_.holder_of(query.block);
  if (holder == nullptr || query.level > SliceBlocks::kFinestLevel) return Bytes();
  if (!collected_.contains(holder->index) && collected_.size() >= kMostSliceBlocksHeld) {
    // Queries mostly ascend, so the earlier blocks have been used, and the last will be needed last.
    const auto first = collected_.begin();
    collected_.erase(to_number(first->first) + 1 < to_number(holder->index) ? first
                                                                            : std::prev(collected_.end()));
  }
  if (const Bytes& decoded = collected_[holder->index].decoded; !decoded.empty())
    return blocks_.look_up(decoded, query);
  return symbols_since_last_ < kLongestRunWithoutSliceBlocks ? std::nullopt : std::optional(Bytes());
}

}  // namespace spate::net::broadcast
