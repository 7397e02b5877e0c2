// The entry point of the protocol: all of one host's sessions and swarms.
#pragma once

#include <memory>

#include "net/protocol/api/handover_control.hpp"
#include "net/protocol/api/meeting_control.hpp"
#include "net/protocol/api/nat_control.hpp"
#include "net/protocol/api/swarm_handle.hpp"
#include "net/protocol/base/limits.hpp"
#include "net/protocol/base/protocol.hpp"
#include "net/protocol/base/random.hpp"
#include "net/protocol/congestion/controller.hpp"
#include "net/protocol/crypto/secret.hpp"
#include "net/protocol/session/key_usage.hpp"

namespace spate::net {

class VersionControl;

struct NodeOptions {
  Secret identity;
  Limits limits;
  std::size_t download_memory = std::size_t{64} << 20U;
  std::size_t upload_memory = std::size_t{48} << 20U;
  /// Whether the driver can carry datagrams by Carrier::kTcp.
  bool has_tcp = false;
  KeyLimits key_limits;
  const ControllerTrace* trace = nullptr;  ///< If set, it must outlive the node.
};

/// It does no I/O, reads no clock and starts no thread. A driver moves its datagrams through Protocol. Its
/// owner joins swarms, and is given a handle to each. A call that leaves something to send wakes the driver
/// by itself.
class Node : public Protocol, public NatControl, public MeetingControl {
 public:
  [[nodiscard]] static std::unique_ptr<Node> create(const NodeOptions& options, Random random);

  /// Without a policy the share is only served. Returns null if the node is already in that swarm. The handle
  /// is valid, and `handler` must be, until leave().
  [[nodiscard]] virtual SwarmHandle* join(const ShareSecret& secret, std::optional<FetchPolicy> policy,
                                          WorkHandler& handler) = 0;
  virtual void leave(TimePoint now, SwarmHandle& swarm) = 0;

  /// Hands all waiting work to the swarms' handlers. Call it after handling datagrams, and after polling.
  virtual void dispatch_work() = 0;

  [[nodiscard]] virtual HandoverControl& handovers() = 0;
  [[nodiscard]] virtual VersionControl& versions() = 0;

  virtual void set_limits(const Limits& limits) = 0;
  /// Unix time minus the time that the node is given. It changes when the host sleeps or its clock is set.
  virtual void set_clock_offset(Duration offset) = 0;

  /// Says goodbye to every peer.
  virtual void close() = 0;
};

}  // namespace spate::net
