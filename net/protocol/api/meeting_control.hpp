// The part of a node's interface that concerns meeting peers through the DHT.
#pragma once

#include <vector>

#include "net/protocol/api/meeting_status.hpp"
#include "net/protocol/base/time.hpp"
#include "storage/base/short_peer_id.hpp"

namespace spate::net {

/// What the host knows of its network.
struct MeetingSetup {
  enum class Dht { kOff, kJoining, kUnreachable, kJoined };

  Dht dht = Dht::kOff;
  std::vector<Address> dht_nodes;
  std::vector<Address> own_addresses;  ///< Of the main socket, the likeliest to work first.
  bool uses_listed_relays = true;
  std::vector<Address> listed_relays;  ///< Those that the DHT lists, or listed when it was last reached.

  friend bool operator==(const MeetingSetup&, const MeetingSetup&) = default;
};

/// A *subject* is a share, or the meeting place of a short code, and is named by its secret.
enum class MeetingRole {
  kNone,
  kSeeks,   ///< We call the subject's sharers whenever we need one.
  kServes,  ///< We list ourselves as a sharer of the subject, and answer calls about it.
};

/// A call that changes anything wakes the node's driver by itself.
class MeetingControl {
 public:
  virtual void set_up_meetings(const MeetingSetup& setup) = 0;
  virtual void set_meeting_role(TimePoint now, const ShareSecret& subject, MeetingRole role) = 0;
  /// Names a sharer of a subject that we seek, which saves looking it up.
  virtual void add_sharer(const ShareSecret& subject, const ShortPeerId& sharer) = 0;
  [[nodiscard]] virtual MeetingStatus meeting_status(const ShareSecret& subject) const = 0;

 protected:
  ~MeetingControl() = default;
};

}  // namespace spate::net
