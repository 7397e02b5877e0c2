// The part of a node's interface that learns and passes on the records of published links.
#pragma once

#include <functional>

#include "net/protocol/base/address.hpp"
#include "net/protocol/versions/record.hpp"

namespace spate::net {

/// A peer or the DHT has named a newer record than any before, or has shown that it knows of none newer.
struct VersionNews {
  VersionRecord highest;
  std::optional<Address> peer;  ///< Where the peer that said so listens, if that is known.
};

/// A call that changes anything wakes the node's driver by itself.
class VersionControl {
 public:
  /// The node must be in the swarm of version_secret_of(keys), and leaving that swarm ends the watch.
  /// `stored` is the highest record from an earlier run. `on_news` runs inside the node, and must not call
  /// it.
  virtual void watch(const VersionKeys& keys, const std::optional<VersionRecord>& stored,
                     std::function<void(const VersionNews&)> on_news) = 0;

  /// Gives the record to the link's peers, and keeps it in the DHT. Those that have the same record answer by
  /// joining its version's swarm, so join that first.
  virtual void announce(const VersionKeys& keys, const VersionRecord& record) = 0;

 protected:
  ~VersionControl() = default;
};

}  // namespace spate::net
