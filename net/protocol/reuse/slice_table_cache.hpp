// The slice tables that a node's peers have lately asked about, and the budget for making more.
#pragma once

#include <list>

#include "net/protocol/api/work.hpp"
#include "net/protocol/base/token_bucket.hpp"

namespace spate::net {

/// A receiver asks about a block once for each level, so a table is kept for a while. Making one takes a read
/// of the whole block, which a query of a few bytes can cause, so all swarms together make them at a bounded
/// rate.
class SliceTableCache {
 public:
  SliceTableCache();

  /// Null if it is not here. It is good until the next add().
  [[nodiscard]] const Bytes* find(const SwarmId& share, BlockIndex block) const;
  void add(const SwarmId& share, BlockIndex block, Bytes table);
  void drop(const SwarmId& share);

  /// When the budget next allows a block to be read.
  [[nodiscard]] TimePoint next_read() const { return budget_.time_of(0); }
  void charge_read(TimePoint now, std::size_t block_size);

 private:
  struct Entry {
    SwarmId share;
    BlockIndex block{};
    Bytes table;
  };

  std::list<Entry> entries_;  ///< The newest first.
  std::size_t size_ = 0;
  TokenBucket budget_;
};

}  // namespace spate::net
