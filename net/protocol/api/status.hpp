// What the swarm of one share can tell the user about itself.
#pragma once

#include <cstdint>
#include <vector>

#include "net/protocol/api/meeting_status.hpp"
#include "net/protocol/base/bandwidth.hpp"
#include "storage/base/block.hpp"

namespace spate::net {

/// Why no symbols are arriving. A later value means that the download got further before it stalled.
enum class Stall {
  kNone,
  kNoAddresses,      ///< There is no address to try.
  kNoAnswer,         ///< Nobody answers at the addresses that we know.
  kNoBroadcast,      ///< Nothing is heard from the group.
  kAbsentFromRelay,  ///< A relay answers, but the peer that the link names is not there.
  kOtherVersion,     ///< A peer answers, but speaks no version of the protocol that we do.
  kBanned,           ///< Those who answer have sent wrong symbols.
  kUnknownShare,     ///< A peer answers, but does not have this share.
  kBlocksMissing,    ///< The peers do not have the blocks that we lack.
  kSpoiled,          ///< The symbols to be had for a block do not match its hash.
  kQueued,           ///< The sources are busy, and we wait for an upload slot.
};

/// A peer that is connected, or that gave us symbols while it was.
struct PeerStatus {
  PeerKey key;
  Address address;
  bool connected = false;
  std::uint64_t symbols_received = 0;
  std::uint64_t repair_symbols_received = 0;  ///< Counted in symbols_received too.
  std::uint64_t symbols_sent = 0;
  Bandwidth down;  ///< Symbols' bytes, without headers; so is `up`.
  Bandwidth up;
  Duration round_trip{};
  double loss = 0;                  ///< The fraction of its symbols that do not reach us.
  Carrier carrier = Carrier::kUdp;  ///< With Carrier::kRelay, `address` is the relay's.
  double fraction = 0;              ///< Of each block, if it is a mirror.
  std::string name;                 ///< For a source outside the swarm, which has no address.

  /// What the user knows it by.
  [[nodiscard]] std::string label() const { return name.empty() ? address.to_string() : name; }
};

/// The symbols that are held for a block that is not yet verified.
struct BlockFill {
  BlockIndex block{};
  std::uint32_t stored = 0;  ///< In the database, while the block is not in memory.
  std::vector<std::pair<PeerKey, std::uint32_t>> senders;
};

struct SwarmStatus {
  std::vector<PeerStatus> peers;
  std::uint64_t symbols_received = 0;
  std::uint64_t symbols_sent = 0;
  /// Symbols held for blocks that are not yet verified, at most K a block.
  std::uint64_t symbols_pending = 0;
  /// How many copies' worth of the scarcest block we and our peers hold. Nothing until the manifest is known.
  std::optional<double> copies;
  Stall stall = Stall::kNone;
  /// The addresses that `stall` speaks of, if any.
  std::vector<Address> stalled_at;
  MeetingStatus meeting;  ///< Set only if `stall` says that no peer has been reached.
};

}  // namespace spate::net
