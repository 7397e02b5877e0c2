// How a node and its host work together on one share. Each kind of caller has a small interface of its own.
//
// A call that changes anything wakes the node's driver by itself.
#pragma once

#include "net/protocol/api/status.hpp"
#include "net/protocol/api/work.hpp"
#include "net/protocol/base/limits.hpp"
#include "storage/base/short_peer_id.hpp"

namespace spate::net {

class ServedBlock;

/// The host's side: it does the share's disk I/O and heavy computing.
class WorkHandler {
 public:
  /// Called from Node::dispatch_work(). The result goes to WorkResults, at once or later.
  virtual void perform(const work::Task& task) = 0;

  /// Whether the host has room for symbols that come from outside the swarm for a block that is not open.
  [[nodiscard]] virtual bool can_store() const { return false; }
  /// Called only if it can. The symbols must be stored before any later work::Load is done.
  virtual void store(BlockIndex /*block*/, SymbolRun&& /*run*/) {}

 protected:
  ~WorkHandler() = default;
};

/// For whoever finds peers.
class PeerAddresses {
 public:
  /// Where an address comes from, which decides how persistently it is tried.
  enum class Origin { kLink, kUser, kDiscovery };

  virtual void add_address(const Address& address, Origin origin) = 0;
  /// Adds a peer that, according to the link, is registered at `relay`.
  virtual void add_relayed(const Address& relay, const ShortPeerId& peer) = 0;

 protected:
  ~PeerAddresses() = default;
};

/// For whoever decides which blocks are served and fetched, and reports progress.
class SwarmControl {
 public:
  virtual void update_blocks(const BlockUpdate& update) = 0;
  /// Holds back the blocks from `horizon` on, for a reader that takes them in order.
  virtual void set_horizon(BlockIndex horizon) = 0;
  /// Makes the node a mirror that keeps `part` of these blocks, and of those named in earlier calls. Name a
  /// block again when its symbols have been rewritten.
  virtual void keep_part(const MirrorPart& part, const BlockSet& blocks) = 0;

  /// Limits this share's rates, besides the node's limits. `background` is ignored.
  virtual void set_limits(const Limits& limits) = 0;
  /// Only for a share that is being fetched.
  virtual void set_priorities(BlockPriorities priorities) = 0;

  /// Sets the attributes to give to peers, and stops fetching any.
  virtual void set_attributes(Bytes attributes) = 0;
  /// Whether a peer has begun to send attributes, and has not finished.
  [[nodiscard]] virtual bool is_fetching_attributes() const = 0;

  /// Those of `blocks` that some peer has, keeps a part of, or has reported as damaged.
  [[nodiscard]] virtual BlockSet offered_among(const BlockSet& blocks) const = 0;
  /// Ends with a work::SliceHashes, and must not be called again before that. `queries` must not be empty.
  virtual void ask_slice_hashes(std::vector<SliceQuery> queries) = 0;

  /// Asks every receiver to say when it has finished.
  virtual void watch_deliveries() = 0;
  /// Says that we have finished, to the peers that ask. Do not leave the swarm before is_done_heard().
  virtual void announce_done(bool is_whole) = 0;
  [[nodiscard]] virtual bool is_done_heard() const = 0;

  [[nodiscard]] virtual SwarmStatus status(TimePoint now) const = 0;
  [[nodiscard]] virtual std::vector<BlockFill> fills() const = 0;

 protected:
  ~SwarmControl() = default;
};

/// For whoever does the work that a WorkHandler was given, and keeps the download's database.
class WorkResults {
 public:
  /// A null `block` means that it could not be read. The node then stops offering it.
  virtual void handle_block_read(const work::Read& read, std::shared_ptr<const ServedBlock> block) = 0;
  /// `servable` says whether a verified block was kept whole, so that it can be read again.
  virtual void handle_decoded(TimePoint now, const DecodeResult& result, bool servable) = 0;
  virtual void handle_symbols_loaded(BlockIndex block, SharedRuns runs) = 0;
  /// `table` is empty if there is none to be had.
  virtual void handle_slice_table(BlockIndex block, Bytes table) = 0;

  /// The symbols of unfinished blocks that no earlier call returned. Unless `all` are wanted, it leaves out
  /// the blocks opened since the last call, because on a fast path those finish before the next call.
  [[nodiscard]] virtual std::vector<UnsavedRun> take_unsaved(bool all) = 0;
  /// Restores a ban from an earlier run. A ban holds for all of the node's shares.
  virtual void ban(TimePoint now, const PeerKey& key) = 0;

 protected:
  ~WorkResults() = default;
};

/// For sources that are not peers, such as web seeds and broadcasts. Their symbols are verified as a peer's
/// are. Only for a share that is being fetched.
class OutsideSources {
 public:
  [[nodiscard]] virtual bool lacks(BlockIndex block) const = 0;
  [[nodiscard]] virtual bool is_banned(const PeerKey& key) const = 0;
  /// Adds the symbols to their block if that is in memory, and otherwise has the WorkHandler store them.
  [[nodiscard]] virtual Placement place(TimePoint now, BlockIndex block, SymbolRun run) = 0;

  /// Gives `sender` up to `most` consecutive source symbols to fetch that nobody else has been asked for.
  /// They are of a block that is not in `skip`.
  [[nodiscard]] virtual std::optional<Assignment> assign(TimePoint now, const PeerKey& sender,
                                                         std::uint32_t most, const BlockSet& skip) = 0;
  virtual void release(const PeerKey& sender, const Assignment& assignment) = 0;
  /// Counts received bytes against the download limit. Returns the time at which more may be read.
  [[nodiscard]] virtual TimePoint book(TimePoint now, std::size_t bytes) = 0;

 protected:
  ~OutsideSources() = default;
};

/// A node's place in one swarm. Pass on only the interface that each part needs.
class SwarmHandle : public PeerAddresses, public SwarmControl, public WorkResults, public OutsideSources {
 public:
  virtual ~SwarmHandle() = default;
};

}  // namespace spate::net
