// The extra blocks in which the broadcast of an update carries slice tables, since its receivers cannot ask.
#pragma once

#include <map>

#include "net/protocol/api/work.hpp"
#include "net/protocol/broadcast/packet.hpp"

namespace spate::net::broadcast {

/// Each *slice block* joins the slice tables of some consecutive blocks of content. It has no hash.
class SliceBlocks {
 public:
  static constexpr SliceLevel kFinestLevel = SliceLevel::kMedium;
  /// It starts with this many zeros, so that it is not empty even if the tables are.
  static constexpr std::size_t kPrefixSize = 1;

  struct Layout {
    BlockIndex index{};
    BlockIndex first_content{};
    BlockIndex end_content{};
    std::size_t size = 0;
  };

  SliceBlocks(BlockTable table, BlockIndex first_content);

  /// Their numbers follow those of the salvage blocks. A share that leaves no numbers for them has none.
  [[nodiscard]] const std::vector<Layout>& all() const { return layouts_; }
  /// Null if `index` is not a slice block.
  [[nodiscard]] const Layout* find(BlockIndex index) const;
  /// The one with a content block's table, or null.
  [[nodiscard]] const Layout* holder_of(BlockIndex content) const;

  /// Answers a query from the bytes of its block's holder.
  [[nodiscard]] Bytes look_up(ByteView holder, const SliceQuery& query) const;

 private:
  BlockTable table_;
  std::vector<Layout> layouts_;
};

/// Gathers and decodes the slice blocks at a receiver, in bounded memory.
class SliceCollector {
 public:
  SliceCollector(BlockTable table, BlockIndex first_content) : blocks_(std::move(table), first_content) {}

  /// Takes every symbol that is heard, and keeps those of slice blocks.
  void add(const Symbol& symbol);

  /// Nothing if the answer may still come. It is empty if the broadcast is not of an update.
  [[nodiscard]] std::optional<Bytes> look_up(const SliceQuery& query);

 private:
  struct Collected {
    SymbolRun symbols;
    Bytes decoded;
  };

  SliceBlocks blocks_;
  std::map<BlockIndex, Collected> collected_;
  std::uint32_t symbols_since_last_ = 0;
};

}  // namespace spate::net::broadcast
