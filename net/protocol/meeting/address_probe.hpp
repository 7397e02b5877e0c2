// Opens fresh sockets, and learns their outside addresses and the kind of NAT by pinging DHT nodes from them.
#pragma once

#include "net/protocol/meeting/context.hpp"

namespace spate::net {

/// A node's reply says where the ping came from (BEP 42). If two nodes saw the same port, so will a peer.
class AddressProbe {
 public:
  AddressProbe(TimePoint now, MeetingContext& context);

  /// Returns the result once it is known. That may be that nothing is known.
  [[nodiscard]] std::optional<Endpoints> advance(TimePoint now);
  [[nodiscard]] const ExtraSockets::Group& sockets() const { return sockets_; }

 private:
  /// What the nodes have said about one socket.
  struct Tally {
    std::optional<Address> commonest;
    std::size_t agreeing = 0;
    std::size_t answers = 0;
  };

  void ping(TimePoint now);
  [[nodiscard]] Tally tally_for(SocketId socket) const;
  [[nodiscard]] Endpoints conclude(std::span<const Tally> tallies) const;

  MeetingContext* context_;
  ExtraSockets::Group sockets_;
  std::vector<std::shared_ptr<const DhtRequest>> pings_;
  int rounds_ = 0;
};

}  // namespace spate::net
