// A block that is being fetched: its symbols, how many more it needs, and from whom.
#pragma once

#include "net/protocol/base/random.hpp"
#include "net/protocol/base/time.hpp"
#include "net/protocol/download/symbol_buffer.hpp"

namespace spate::net {

/// The search for whoever spoiled a block.
struct LiarSearch {
  enum class Method {
    kQueued,  ///< Waits, because another block's search will probably find the same liar.
    /// One source, the reference, sends until its symbols decode alone. Then either the block is right, or
    /// the reference is a liar.
    kReference,
    kPool,  ///< Nobody has the block whole, so gather enough to leave out each sender in turn.
  };

  Method method = Method::kQueued;
  TimePoint since;
  PeerKey reference;
  TimePoint reference_deadline;
};

/// Source symbols that were assigned to a web seed, which has not yet released them.
struct PendingAssignment {
  PeerKey sender;
  Esi first{};
  std::uint32_t count = 0;
  std::uint32_t kept = 0;
};

class OpenBlock {
 public:
  enum class State { kLoading, kCollecting, kDecoding };

  OpenBlock(BlockIndex block, std::size_t block_size, std::uint32_t open_rank, bool has_stored);

  /// How many more symbols it takes before decoding is worth a try. Zero or less when it is.
  [[nodiscard]] int shortfall() const;

  /// Counts on slices that the host has found in old files, unless the block has been spoiled.
  void reuse(KnownSlices slices);
  /// How many symbols those are worth.
  [[nodiscard]] std::uint32_t reused() const { return reused_; }
  [[nodiscard]] KnownSlices take_reused_slices() { return std::move(reused_slices_); }
  [[nodiscard]] bool has_reused(Esi source) const {
    return reused_ > 0 && reused_slices_.has_whole(to_number(source));
  }

  /// Whether it holds more symbols than could be of use. That happens when several sources deliver late and
  /// all at once.
  [[nodiscard]] bool is_overfull() const;

  /// Whether this sender's symbols reduce the shortfall.
  [[nodiscard]] bool counts(const Sender& sender) const;

  /// Gives out ESIs that no earlier lane had: source symbols while they last, if allowed, and otherwise
  /// repair symbols from a random place. May shorten `count`.
  [[nodiscard]] Esi take_lane(std::uint32_t& count, bool source_symbols, Random& random);

  /// Adds symbols from a source that is not a peer. They are set aside while stored symbols are being loaded.
  void add_run(const SymbolRun& run);
  void on_loaded(const SharedRuns& runs);
  /// How many assigned symbols have yet to arrive.
  [[nodiscard]] std::uint32_t assigned() const;

  [[nodiscard]] work::Decode start_decoding();
  void on_failure(TimePoint now, const DecodeResult& result);

  /// Drops a liar's symbols. If there were any, the rest get another chance.
  void drop(const PeerKey& liar);

  void set_reference(const PeerKey& reference, TimePoint deadline);
  void pool();

  /// Allows another decode with the symbols at hand, if there are more than at the last try. It is for a
  /// Method::kPool search that can get no more.
  void retry_with_fewer();

  const BlockIndex index;
  const std::size_t size;
  const std::uint32_t k;
  const std::uint32_t rank;  ///< Blocks that were opened earlier are served first.
  State state;
  SymbolBuffer buffer;
  std::optional<LiarSearch> liar_search;
  std::vector<PendingAssignment> assignments;
  std::optional<TimePoint>
      assignable_at;  ///< When a web seed that could fetch this block last asked for an assignment.

  /// Since when no peer has had the block whole, or since our last offer of its symbols.
  std::optional<TimePoint> orphaned_at;
  std::uint32_t offered = 0;  ///< How many symbols the buffer held at that offer.

 private:
  void reset_search();

  std::vector<SymbolRun> early_runs_;
  KnownSlices reused_slices_;
  std::uint32_t reused_ = 0;
  std::uint32_t need_;
  std::uint32_t tried_with_ = 0;
  std::uint32_t next_source_;
  std::uint32_t next_repair_ = codec::kEsiCount;
  bool was_spoiled_ = false;
  bool try_needs_reused_ = false;
  bool try_is_stale_ = false;  ///< Symbols were dropped while it was being decoded.
};

}  // namespace spate::net
