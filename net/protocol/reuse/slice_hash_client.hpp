// Asks peers for the hashes of slices.
#pragma once

#include "net/protocol/api/work.hpp"
#include "net/protocol/peer/peer.hpp"

namespace spate::net {

/// It works on one list of queries at a time, and reports all their answers in one work::SliceHashes. A query
/// goes to the nearest peer that may know the answer, and to the next if that one declines or is too slow.
class SliceHashClient {
 public:
  /// The references must outlive it.
  SliceHashClient(const SwarmId& share, const PeerList& peers, WorkQueue& work)
      : share_(&share), peers_(&peers), work_(&work) {}

  /// Call it only when the last list has been reported. `queries` must not be empty.
  void ask(std::vector<SliceQuery> queries);
  void handle_answer(const Peer& peer, const message::SliceHashes& answer);

  /// Returns when to call again if nothing happens.
  [[nodiscard]] TimePoint poll(TimePoint now);

 private:
  struct Attempt {
    std::size_t query = 0;
    std::vector<PeerKey> asked;  ///< The last is the peer whose answer is awaited.
    TimePoint given_up_at;
  };

  void give_up_overdue(TimePoint now);
  [[nodiscard]] const Peer* choose_peer(const Attempt& attempt) const;

  const SwarmId* share_;
  const PeerList* peers_;
  WorkQueue* work_;
  std::vector<SliceQuery> queries_;
  std::vector<Bytes> answers_;
  std::deque<Attempt> unsent_;
  std::map<std::uint32_t, Attempt> open_;  ///< By the number of their message.
  std::uint32_t next_number_ = 0;
};

}  // namespace spate::net
