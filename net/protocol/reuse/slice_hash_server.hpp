// Answers peers' queries for the hashes of slices.
#pragma once

#include "net/protocol/reuse/slice_table_cache.hpp"
#include "net/protocol/upload/upload.hpp"

namespace spate::net {

/// It has its host make one slice table at a time, for each waiting peer in turn.
class SliceHashServer {
 public:
  /// The references must outlive it.
  struct Context {
    const SwarmId& share;
    const BlockTable& table;
    const PeerList& peers;
    const Upload& upload;
    SliceTableCache& cache;
    WorkQueue& work;
  };

  explicit SliceHashServer(const Context& context) : context_(context) {}

  void handle_ask(Peer& peer, const message::AskSliceHashes& ask) const;
  /// Takes the result of a work::HashSlices.
  void handle_table(BlockIndex block, Bytes table);

  /// Returns when to call again if nothing happens.
  [[nodiscard]] TimePoint poll(TimePoint now);

 private:
  /// Answers the peer's oldest queries, for as long as `table_of` gives a table for their blocks.
  void answer(Peer& peer, const std::function<const Bytes*(BlockIndex)>& table_of) const;

  Context context_;
  bool is_hashing_ = false;
  std::size_t turn_ = 0;
};

}  // namespace spate::net
