// How far a node has got in meeting a sharer through the DHT, so that the user can be told the truth.
#pragma once

#include <optional>
#include <string_view>

#include "net/protocol/base/address.hpp"

namespace spate::net {

/// What a host's network does to its UDP over IPv4. The numbers are used in notes.
enum class NatKind : std::uint8_t {
  kUnknown,
  kNone,
  kSamePort,    ///< It gives a socket one outside port for all peers.
  kPicksPorts,  ///< It gives a socket a new outside port for each peer.
  kBlocksUdp,
};

struct MeetingStatus {
  enum class Outcome {
    kOff,        ///< The DHT is not in use.
    kSearching,  ///< Nothing has failed yet.
    kNoDht,      ///< The DHT cannot be reached, and no relay has helped.
    kNobodyListed,
    kNoAnswer,  ///< A sharer is known, but has not answered through the DHT.
    // From here on the sharer has answered.
    kConnecting,
    // From here on there is no direct path, and the value says why there is no relayed one.
    kNoRelay,
    kRelaysRefusedHere,
    kRelaysRefusedThere,
    kRelaysFailed,
  };

  Outcome outcome = Outcome::kOff;
  NatKind our_nat = NatKind::kUnknown;
  NatKind their_nat = NatKind::kUnknown;
  std::optional<Ip> their_address;
  std::size_t relays_tried = 0;

  friend bool operator==(const MeetingStatus&, const MeetingStatus&) = default;
};

/// These give the names that the RPC uses.
[[nodiscard]] std::string_view name_of(NatKind kind);
[[nodiscard]] std::string_view name_of(MeetingStatus::Outcome outcome);

}  // namespace spate::net
