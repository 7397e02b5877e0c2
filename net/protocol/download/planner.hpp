// Decides how many more symbols of which block to ask of each source.
#pragma once

#include "net/protocol/base/random.hpp"
#include "net/protocol/download/open_blocks.hpp"
#include "net/protocol/peer/peer.hpp"

namespace spate::net {

/// After this long without symbols from a whole source, a download pools the symbols of its orphans with
/// peers that hold some too.
inline constexpr Duration kStarvedAfter = 2s;

/// One pass over a download's sources. A source that can take more requests is asked for the first of these
/// that applies: (1) what an open block still lacks, counting the symbols in flight; (2) a new block; (3) a
/// margin of extra symbols, in case more are lost than expected; (4) the end of another source's lane, if it
/// can send that sooner. The last two apply whenever a source would otherwise be idle, so the end of a
/// download needs no special mode.
class Planner {
 public:
  struct Inputs {
    const PeerList& peers;
    OpenBlocks& blocks;
    Picker& picker;
    Downlink& downlink;
    Random& random;
    const BlockTable& table;
    FetchPolicy policy;
    Duration starved_for{};                ///< For how long whole sources have given nothing.
    ArrivalSchedule* own_limit = nullptr;  ///< The share's, which applies beside the downlink's.
  };

  Planner(TimePoint now, const Inputs& inputs);

  void run();

 private:
  /// What an open block's outstanding lanes should bring.
  struct Forecast {
    OpenBlock* block = nullptr;
    int shortfall = 0;
    double likely = 0;
    double feared = 0;
    double variance = 0;

    /// deficit() is how many symbols to ask for now. margin() is how many more would make it nearly certain
    /// that enough arrive.
    [[nodiscard]] double deficit() const;
    [[nodiscard]] double margin() const;
  };

  /// An outstanding lane, and how long it will take to end.
  struct Backlog {
    Peer* peer = nullptr;
    const Lane* lane = nullptr;
    double symbols_ahead = 0;  ///< The symbols that the source must send until this lane ends.
    Duration time{};
  };

  [[nodiscard]] std::uint32_t room_under(const ArrivalSchedule& limit, const Peer& peer) const;
  [[nodiscard]] Forecast& forecast_for(std::uint32_t rank);
  /// The fraction of a source's symbols that requests make up for in advance.
  [[nodiscard]] double planned_loss(const Peer& peer) const;
  void expect(const Peer& peer, const message::Request& request, double symbols);
  [[nodiscard]] bool may_have_something(const Peer& peer) const;
  [[nodiscard]] bool may_ask(const Peer& peer, const OpenBlock& block) const;
  /// How widespread a block is: 0 if only seeds, or only one peer, have it; 1 if a seed has also handed it to
  /// another receiver; 2 if more peers have it.
  [[nodiscard]] std::uint32_t commonness(BlockIndex block) const;

  [[nodiscard]] std::optional<BlockIndex> pick_for(Peer& peer);
  [[nodiscard]] std::optional<BlockIndex> pick_from_mirror(Peer& peer);

  /// Shortens the lanes that were sized for more loss than there now is, if they have not yet begun.
  void trim();

  // Each returns whether it changed anything.
  [[nodiscard]] bool fill_deficit(Peer& peer, std::uint32_t room);
  [[nodiscard]] bool add_margin(Peer& peer, std::uint32_t room);
  [[nodiscard]] bool take_over(Peer& peer, std::uint32_t room);
  void list_backlogs();

  /// The ESIs of a block that we hold or have requested, in ascending order.
  [[nodiscard]] std::vector<Esi> known_esis(const OpenBlock& block) const;

  /// Requests up to `count` symbols, and returns how many it did. Zero means that the peer's offer, or its
  /// part as a mirror, held nothing new, and the peer is then not asked again.
  std::uint32_t ask(Peer& peer, OpenBlock& block, std::uint32_t count);

  TimePoint now_;
  Inputs in_;
  bool alone_;
  /// Nobody waits for a block, and there are more to open. Replacing symbols only after they are lost then
  /// wastes none, and costs no time.
  bool can_wait_for_losses_;
  bool lacks_memory_ = false;  ///< A block could not be opened in this pass.
  std::vector<ArrivalSchedule*> limits_;
  std::uint32_t seeds_ = 0;
  std::vector<Forecast> forecasts_;  ///< By rank.
  std::optional<std::vector<Backlog>> backlogs_;
};

}  // namespace spate::net
