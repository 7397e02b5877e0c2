// Lets a sharer learn when a receiver has finished, so that it can stop serving.
#pragma once

#include "net/protocol/api/work.hpp"
#include "net/protocol/peer/peer.hpp"

namespace spate::net {

class DeliveryReports {
 public:
  /// The references must outlive it.
  DeliveryReports(const SwarmId& share, const PeerList& peers, WorkQueue& work)
      : share_(&share), peers_(&peers), work_(&work) {}

  // The sharer's side. Each report becomes a work::Delivered.
  void ask();
  void greet(const Peer& peer) const;
  void handle_done(Peer& peer, const message::Done& done);
  /// The first release sends no report. So it also counts if a peer that we have served leaves with
  /// everything.
  void on_left(Peer& peer, bool has_everything);

  // The receiver's side.
  void finish(bool is_whole);
  void handle_ask(Peer& peer);
  /// Whether every peer that asked for our report has confirmed it, or has gone.
  [[nodiscard]] bool is_heard() const;

 private:
  void report(Peer& peer, bool is_whole);

  const SwarmId* share_;
  const PeerList* peers_;
  WorkQueue* work_;
  bool asks_ = false;
  std::optional<message::Done> done_;
};

}  // namespace spate::net
