// The work that the protocol hands to its host, because it takes the disk or much time, and the answers.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <variant>

#include "net/protocol/api/block_set.hpp"
#include "net/protocol/base/address.hpp"
#include "storage/base/known_slices.hpp"

namespace spate::net {

/// The key of a swarm within a node. It is the topic, which is how peers name the swarm on the wire.
struct SwarmId {
  Digest topic{};
  friend auto operator<=>(const SwarmId&, const SwarmId&) = default;
};

/// Runs never change once they are made, so the loop and the workers can share them.
using SharedRuns = std::vector<std::shared_ptr<const SymbolRun>>;

namespace work {

/// Read and check a block, or a mirror's part of it, and answer with WorkResults::handle_block_read.
struct Read {
  BlockIndex block{};
  bool repair = false;  ///< Whether repair symbols will be asked of it.
};

/// Run decode_and_verify, keep the block if it is verified, and answer with WorkResults::handle_decoded.
struct Decode {
  BlockIndex block{};
  std::size_t size = 0;
  SharedRuns runs;
  bool was_spoiled = false;  ///< An earlier try failed, so even a success has a liar to name.
  /// The symbols suffice only with the block's reused slices, so run complete_and_verify instead.
  bool needs_reused = false;
};

/// Fetch a block's stored symbols, after all that WorkResults::take_unsaved has given so far are stored, and
/// answer with WorkResults::handle_symbols_loaded.
struct Load {
  BlockIndex block{};
};

/// Remember a ban, and drop the liar's stored symbols. It needs no answer.
struct Ban {
  PeerKey key;
  Address address;  ///< Where it was last seen, if in this run.
  BlockIndex block{};
};

/// Tell the user that the download has all that it can get: the files of these blocks have changed at their
/// sources. It comes about once a second while that is so, and needs no answer.
struct Unavailable {
  BlockSet blocks;
};

/// Tell the user that a receiver has finished. It comes only after SwarmControl::watch_deliveries(), and
/// needs no answer.
struct Delivered {
  Address address;
  bool is_whole = false;  ///< Otherwise it chose only some of the files.
};

/// Check these attributes, and use them. If they are good, pass them to SwarmControl::set_attributes().
struct Attributes {
  Bytes bytes;
};

/// Make a block's slice table, or load it if we are its mirror, and answer with
/// WorkResults::handle_slice_table.
struct HashSlices {
  BlockIndex block{};
};

/// The answers to SwarmControl::ask_slice_hashes(), in the order of the queries. One is empty if no peer gave
/// it.
struct SliceHashes {
  std::vector<Bytes> answers;
};

using Task =
    std::variant<Read, Decode, Load, Ban, Unavailable, Delivered, Attributes, HashSlices, SliceHashes>;

}  // namespace work

struct Work {
  SwarmId share;
  work::Task task;
};

using WorkQueue = std::deque<Work>;

struct DecodeResult {
  enum class Outcome {
    kVerified,
    kShort,    ///< The symbols do not determine the block.
    kSpoiled,  ///< They determine a block with the wrong hash.
  };

  BlockIndex block{};
  Outcome outcome = Outcome::kShort;
  std::vector<PeerKey> liars;         ///< Each is certain to have sent a wrong symbol as its own.
  std::uint32_t symbols_lacking = 1;  ///< With Outcome::kShort, how many more it takes at least.
};

struct UnsavedRun {
  BlockIndex block{};
  std::shared_ptr<const SymbolRun> run;
};

/// What the host knows of a share's blocks. It grows as the head and then the manifest arrive.
struct BlockTable {
  std::uint32_t count = 0;
  std::function<std::size_t(BlockIndex)> size_of;
  /// False until `count` covers the content too.
  bool is_whole = false;

  // The salvage block of a pack (see Salvage) is numbered `count` higher than the pack, and is as large.
  [[nodiscard]] bool can_salvage(BlockIndex pack) const {
    return to_number(pack) < count && to_number(pack) + count < kMaxBlockCount;
  }
  [[nodiscard]] bool is_salvage(BlockIndex block) const { return is_whole && to_number(block) >= count; }
  [[nodiscard]] BlockIndex salvage_of(BlockIndex pack) const { return BlockIndex{to_number(pack) + count}; }
  [[nodiscard]] BlockIndex pack_of(BlockIndex salvage) const {
    return BlockIndex{to_number(salvage) - count};
  }
};

/// The blocks that a finished copy cannot serve, because its files have changed.
struct Damage {
  BlockSet blocks;
  BlockSet salvageable;  ///< The packs among them that still hold intact files.
};

/// Blocks to add to those that a swarm serves and fetches.
struct BlockUpdate {
  BlockTable table;
  BlockSet have;
  BlockSet wanted;
  /// How many symbols an earlier run stored, for each wanted block that has any.
  std::vector<std::pair<BlockIndex, std::uint32_t>> stored;
  /// From here on, fetch blocks in order, because the disk is much faster that way.
  bool in_order = false;
  BlockSet unwanted;  ///< Blocks to stop fetching.
  /// If set, it replaces the earlier damage. A block that is mended must be named in `have` as well.
  std::optional<Damage> damage;
  /// If set, it replaces the wanted blocks that are not to be requested yet, because the host is looking for
  /// their bytes in old files.
  std::optional<BlockSet> withheld;
  /// What the host has found of wanted blocks in old files. It keeps the bytes itself.
  std::vector<std::pair<BlockIndex, KnownSlices>> reused;
};

/// Which blocks to fetch before others. A block that is in two sets has the higher priority.
struct BlockPriorities {
  BlockSet urgent;  ///< Somebody is waiting for these, so they are fetched in order.
  BlockSet high;
  BlockSet low;
};

struct FetchPolicy {
  bool sequential = false;
  bool repair_only = false;
  /// A mirror does not keep verified blocks whole, has no room for unfinished ones, and stays in the swarm
  /// when done.
  bool is_mirror = false;
};

/// Source symbols that a source outside the swarm is to fetch.
struct Assignment {
  BlockIndex block{};
  Esi first{};
  std::uint32_t count = 0;
};

/// What became of symbols from outside the swarm.
enum class Placement {
  kDropped,
  kInMemory,
  kToStore,  ///< The host must store them, before it does any later work::Load.
};

}  // namespace spate::net
