// The fetching half of a swarm: it requests and collects symbols, and has them decoded into verified blocks.
#pragma once

#include <set>

#include "net/protocol/api/status.hpp"
#include "net/protocol/base/random.hpp"
#include "net/protocol/download/open_blocks.hpp"
#include "net/protocol/download/salvage.hpp"
#include "net/protocol/peer/peer.hpp"
#include "net/protocol/wire/frame.hpp"

namespace spate::net {

class Download {
 public:
  /// The references must outlive it.
  struct Context {
    const SwarmId& share;
    const BlockTable& table;
    const PeerList& peers;
    Downlink& downlink;
    WorkQueue& work;
    Random& random;
  };

  Download(const Context& context, FetchPolicy policy);

  void want(const BlockUpdate& update);
  void set_horizon(BlockIndex horizon) { picker_.set_horizon(horizon, BlockIndex{context_.table.count}); }
  void set_limit(const std::optional<Bandwidth>& limit);
  /// Counts bytes from a stream against the limits. Returns when more may be read.
  [[nodiscard]] TimePoint book_stream(TimePoint now, std::size_t bytes);
  [[nodiscard]] const FetchPolicy& policy() const { return policy_; }
  [[nodiscard]] Picker& picker() { return picker_; }
  [[nodiscard]] bool lacks(BlockIndex block) const { return blocks_.lacks(block); }
  [[nodiscard]] bool is_done() const { return picker_.empty() && blocks_.all().empty(); }

  /// Returns whether the symbol was of use.
  bool handle_symbol(TimePoint now, Peer& peer, const frame::Symbol& symbol);
  void handle_decoded(TimePoint now, const DecodeResult& result);
  void handle_loaded(BlockIndex index, const SharedRuns& runs);
  void drop_liar(const PeerKey& liar);

  // These serve sources that are not peers. OutsideSources describes them.
  [[nodiscard]] Placement place(TimePoint now, BlockIndex index, const SymbolRun& run, bool can_store);
  [[nodiscard]] std::optional<Assignment> assign(TimePoint now, const PeerKey& sender, std::uint32_t most,
                                                 const BlockSet& skip);
  void release(const PeerKey& sender, const Assignment& assignment);

  /// Asks for whatever should be asked for now. Returns when to call again if nothing happens.
  [[nodiscard]] TimePoint poll(TimePoint now);

  /// How long it has been since a symbol arrived that was not second-hand.
  [[nodiscard]] Duration starved_for(TimePoint now) const { return now - std::min(now, last_supplied_at_); }

  /// The symbols that we hold of a block, if we have offered any.
  [[nodiscard]] SharedRuns offered_runs(BlockIndex index);
  [[nodiscard]] std::vector<UnsavedRun> take_unsaved(bool all);

  /// Why nothing is on its way, given that there are peers to ask.
  [[nodiscard]] Stall stall() const;
  [[nodiscard]] std::uint64_t symbols_pending() const;
  [[nodiscard]] std::vector<BlockFill> fills() const;

 private:
  void note_stored(BlockIndex block, std::uint32_t symbols);
  void open_ready_blocks();
  void close(BlockIndex block);
  void review_availability(TimePoint now);
  [[nodiscard]] std::optional<Assignment> assign_from(OpenBlock& block, const PeerKey& sender,
                                                      std::uint32_t most) const;

  Context context_;
  FetchPolicy policy_;
  std::optional<ArrivalSchedule> limit_;
  Picker picker_;
  OpenBlocks blocks_;
  Salvage salvage_;
  bool is_cut_off_ = false;  ///< Every block that it still needs has changed at its sources.
  TimePoint next_availability_review_;
  std::set<BlockIndex> ready_;  ///< Blocks with enough stored symbols to be decoded without any source.
  TimePoint last_supplied_at_ = kNever;
  TimePoint next_orphan_review_;
  std::uint32_t aged_ranks_ = 0;  ///< Blocks of lower rank were open at the last take_unsaved.
};

}  // namespace spate::net
