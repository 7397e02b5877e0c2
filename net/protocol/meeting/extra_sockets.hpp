// Decides when the node's driver opens and closes UDP sockets besides the main one.
#pragma once

#include "net/protocol/connection/connection_table.hpp"

namespace spate::net {

/// Hole punching uses fresh sockets, because earlier Hellos may have spoiled the main one's port in a NAT. A
/// socket stays open while its group is held, and then for as long as a session uses it.
class ExtraSockets {
 public:
  using Group = std::shared_ptr<const std::vector<SocketId>>;

  explicit ExtraSockets(const ConnectionTable& connections) : connections_(&connections) {}

  [[nodiscard]] Group open(TimePoint now, std::size_t count);
  /// The many sockets of a host whose NAT picks ports. All meetings that are under way share them.
  [[nodiscard]] Group pool(TimePoint now);

  void poll(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const { return next_review_; }
  [[nodiscard]] std::optional<SocketChange> poll_change();

 private:
  struct Socket {
    std::weak_ptr<const void> group;
    /// A socket is closed only at the second review that finds it unused, so that a last datagram can leave.
    bool was_unused = false;
  };

  const ConnectionTable* connections_;
  std::map<SocketId, Socket> sockets_;
  std::weak_ptr<const std::vector<SocketId>> pool_;
  std::deque<SocketChange> changes_;
  std::uint32_t last_id_ = 0;
  TimePoint next_review_ = kNever;
};

}  // namespace spate::net
