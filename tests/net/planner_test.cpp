// The rules by which a download chooses what to ask of each source.
//
// A new source with the default round trip has room for 92 symbols, which is two blocks and a little more.
#include "net/protocol/download/planner.hpp"

#include <gmock/gmock.h>

#include <cstdint>
#include <set>
#include <vector>

#include "tests/net/fake_peers.hpp"

namespace spate::net {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

class Planning : public FakeDownload {
 protected:
  void plan() { Planner(now, {peers, blocks, picker, downlink, random, table, policy, starved_for}).run(); }

  static std::vector<message::Request> requests(const Peer& peer) { return sent_to<message::Request>(peer); }

  /// The block of each request, oldest first.
  static std::vector<std::uint32_t> blocks_asked(const Peer& peer) {
    std::vector<std::uint32_t> numbers;
    for (const message::Request& request : requests(peer)) numbers.push_back(to_number(request.block));
    return numbers;
  }

  /// Opens a block that already holds `symbols` repair symbols from a peer that has left.
  void open_with(std::uint32_t number, std::uint32_t symbols) {
    OpenBlock& block = *blocks.open(BlockIndex{number});
    for (std::uint32_t i = 0; i < symbols; ++i) block.buffer.add({}, Esi{1000 + i}, Bytes(kSymbolSize), 1);
  }

  /// Gives the source a history of losing every other symbol. It also turns off source symbols, because a
  /// lane of those stops at K and would split the first request in two.
  void make_lossy(Peer& peer) {
    policy.repair_only = true;
    peer.source.ask(now, {.count = 200});
    const LaneId lane = requests(peer).back().lane;
    for (std::uint16_t offset = 1; offset < 200; offset += 2) {
      ASSERT_NE(peer.source.accept(now, {Channel{1}, lane, offset}), nullptr);
    }
    peer.source.forget(BlockIndex{0});
    session_of(peer).messages.clear();
  }

  /// Tiny blocks are charged as 64 symbols each.
  void leave_memory_for(std::size_t count) { downlink.memory = count * 64 * kSymbolSize; }

  Random random = Random::from_seed(1);
  FetchPolicy policy;
  Duration starved_for{};
};

TEST_F(Planning, AloneWithASeedItAsksForSourceSymbolsInOrder) {
  want_blocks(4);
  const Peer& seed = add_seed();
  plan();
  EXPECT_THAT(blocks_asked(seed), ElementsAre(0, 1));
  for (const message::Request& request : requests(seed)) {
    EXPECT_EQ(request.first, Esi{0});
    EXPECT_EQ(request.count, k);
  }
}

TEST_F(Planning, InACrowdItAsksForRepairSymbols) {
  want_blocks(4);
  const Peer& seed = add_seed();
  add_peer();
  plan();
  EXPECT_GE(to_number(requests(seed).at(0).first), k);
}

TEST_F(Planning, RepairOnlyHoldsEvenWhenAlone) {
  want_blocks(4);
  policy.repair_only = true;
  const Peer& seed = add_seed();
  plan();
  EXPECT_GE(to_number(requests(seed).at(0).first), k);
}

TEST_F(Planning, WhatAnOpenBlockLacksComesBeforeANewBlock) {
  want_blocks(4);
  open_with(3, 30);
  const Peer& seed = add_seed();
  plan();
  EXPECT_THAT(blocks_asked(seed), ElementsAre(3, 0, 1));
  EXPECT_EQ(requests(seed).at(0).count, 10U);
}

TEST_F(Planning, SymbolsInFlightAreNotAskedForAgain) {
  want_blocks(8);
  const Peer& first = add_seed();
  const Peer& second = add_seed();
  plan();
  plan();
  EXPECT_THAT(blocks_asked(first), ElementsAre(0, 1));
  EXPECT_THAT(blocks_asked(second), ElementsAre(2, 3));
}

TEST_F(Planning, ABlockWithStoredSymbolsIsOpenedFirstAndLoadedBeforeItIsAskedFor) {
  want_blocks(4);
  picker.add(BlockIndex{3}, 10);
  const Peer& seed = add_seed();
  plan();
  EXPECT_EQ(blocks.all().at(0)->index, BlockIndex{3});
  EXPECT_EQ(std::get<work::Load>(work.at(0).task).block, BlockIndex{3});
  EXPECT_THAT(blocks_asked(seed), ElementsAre(0, 1));
}

TEST_F(Planning, TheRarestBlockComesFirst) {
  want_blocks(4);
  const Peer& seed = add_seed();
  add_holder({0, 1, 3});
  add_holder({0, 3});
  plan();
  EXPECT_THAT(blocks_asked(seed), ElementsAre(2, 1));
}

TEST_F(Planning, ABlockThatASeedHasGivenToAnotherCountsAsLessRare) {
  want_blocks(8);
  const Peer& seed = add_seed();
  add_peer();
  for (const std::uint32_t number : {0U, 1U, 2U, 3U, 4U, 6U, 7U}) picker.mark_taken(BlockIndex{number});
  plan();
  EXPECT_EQ(blocks_asked(seed).at(0), 5U);
}

TEST_F(Planning, ABlockThatOnlySeedsHaveComesBeforeAnOpenOneThatOthersCouldFinish) {
  want_blocks(2);
  const Peer& seed = add_seed();
  add_holder({0});
  open_with(0, 30);
  plan();
  EXPECT_EQ(blocks_asked(seed).at(0), 1U);
}

TEST_F(Planning, ASequentialDownloadIgnoresRarity) {
  want_blocks(4);
  policy.sequential = true;
  const Peer& seed = add_seed();
  add_holder({0, 1});
  plan();
  EXPECT_THAT(blocks_asked(seed), ElementsAre(0, 1));
}

TEST_F(Planning, LanesOfOneBlockNeverOverlap) {
  k = 200;
  want_blocks(1);
  for (int i = 0; i < 4; ++i) add_seed();
  plan();
  std::set<Esi> esis;
  for (const auto& peer : peers) {
    for (const message::Request& request : requests(*peer)) {
      for (std::uint32_t i = 0; i < request.count; ++i) ASSERT_TRUE(esis.insert(request.first + i).second);
    }
  }
  EXPECT_GT(esis.size(), k);  // Both source and repair symbols were covered.
}

TEST_F(Planning, ASourceWithNothingElseToDoGetsASmallMargin) {
  want_blocks(1);
  const Peer& seed = add_seed();
  plan();
  EXPECT_EQ(requests(seed).at(0).count, k);
  EXPECT_GT(seed.source.outstanding(), k);
  EXPECT_LT(seed.source.outstanding(), k + k / 2);
  EXPECT_TRUE(seed.source.was_idle);
}

TEST_F(Planning, ASourceWithPlentyOutstandingGetsNoMarginYet) {
  k = 300;
  want_blocks(1);
  Peer& seed = add_seed();
  seed.source.set_only_source(true);
  plan();
  EXPECT_EQ(seed.source.outstanding(), k);
}

TEST_F(Planning, ALoneReceiverWithBlocksStillToOpenDoesNotAskAheadForLosses) {
  want_blocks(100);
  Peer& seed = add_seed();
  make_lossy(seed);
  plan();
  EXPECT_EQ(requests(seed).at(0).count, k);
}

TEST_F(Planning, AmongOtherReceiversALossySourceIsAskedForEnoughToCoverItsLoss) {
  want_blocks(1);
  add_holder({});
  Peer& seed = add_seed();
  make_lossy(seed);
  plan();
  EXPECT_GT(seed.source.loss().likely(), 0.4);
  EXPECT_NEAR(requests(seed).at(0).count * (1 - seed.source.loss().likely()), k, 1);
}

TEST_F(Planning, WhileMemoryIsFullNoBlockIsOpenedAndACleanSourceGetsNoMargin) {
  want_blocks(4);
  leave_memory_for(1);
  const Peer& seed = add_seed();
  plan();
  EXPECT_THAT(blocks_asked(seed), ElementsAre(0));
  EXPECT_EQ(seed.source.outstanding(), k);
}

TEST_F(Planning, WhileMemoryIsFullALossySourceStillGetsAMargin) {
  want_blocks(4);
  leave_memory_for(1);
  Peer& seed = add_seed();
  make_lossy(seed);
  plan();
  EXPECT_EQ(blocks.all().size(), 1U);
  EXPECT_GT(requests(seed).size(), 1U);
}

TEST_F(Planning, AFastSourceTakesOverWhatASlowOneWillNotHaveSentYet) {
  want_blocks(1);
  const Peer& slow = add_seed(2s);
  plan();
  const std::uint32_t asked = slow.source.outstanding();
  const Peer& fast = add_seed();
  plan();
  EXPECT_FALSE(sent_to<message::Stop>(slow).empty());
  // The slow source sends 32 symbols in the round trip that a Stop takes.
  EXPECT_EQ(slow.source.outstanding(), 32U);
  EXPECT_EQ(fast.source.outstanding(), asked - 32);
}

TEST_F(Planning, ASlowSourceTakesNothingFromAFastOne) {
  want_blocks(1);
  const Peer& fast = add_seed();
  plan();
  const Peer& slow = add_seed(2s);
  plan();
  EXPECT_TRUE(sent_to<message::Stop>(fast).empty());
  EXPECT_THAT(blocks_asked(slow), IsEmpty());
}

TEST_F(Planning, ASourceThatSaidWaitIsAskedOnlyForBlocksThatItHasBegun) {
  want_blocks(4);
  open_with(0, 0);
  open_with(1, 0);
  Peer& seed = add_seed();
  seed.source.ask(now, {.block = BlockIndex{1}, .first = Esi{500}, .count = 5, .rank = 1});
  session_of(seed).messages.clear();
  seed.source.set_waiting(true);
  plan();
  EXPECT_THAT(blocks_asked(seed), ::testing::AllOf(::testing::Contains(1), ::testing::Each(1)));

  seed.source.set_waiting(false);
  plan();
  EXPECT_EQ(blocks_asked(seed).back(), 0U);
}

TEST_F(Planning, AnUnresponsiveSourceIsAskedForNothing) {
  want_blocks(4);
  const Peer& seed = add_seed();
  session_of(seed).set_responsive(false);
  plan();
  EXPECT_THAT(blocks_asked(seed), IsEmpty());
}

TEST_F(Planning, SecondHandSymbolsAreTakenOnlyWhenStarvedAndWithoutAWholeSource) {
  want_blocks(1);
  open_with(0, 30);
  Peer& holder = add_peer();
  holder.source.offered.add(BlockIndex{0}, {Esi{1025}, 10});
  plan();
  EXPECT_THAT(blocks_asked(holder), IsEmpty());

  starved_for = kStarvedAfter;
  Peer& seed = add_seed();
  seed.source.set_waiting(true);
  plan();
  EXPECT_THAT(blocks_asked(holder), IsEmpty());

  session_of(seed).set_responsive(false);
  plan();
  const message::Request request = requests(holder).at(0);
  EXPECT_TRUE(request.second_hand);
  EXPECT_EQ(request.first, Esi{1030});  // Those before it are held already.
  EXPECT_EQ(request.count, 5U);
}

TEST_F(Planning, AMirrorIsAskedForItsPartAndNoMore) {
  want_blocks(1);
  const MirrorPart part{Esi{MirrorPart::kLeastFirst}, MirrorPart::kWhole / 2};
  Peer& mirror = add_peer();
  mirror.source.mirror.set_part(part);
  mirror.source.mirror.add(BlockIndex{0});
  plan();
  EXPECT_EQ(requests(mirror).at(0).first, part.first);
  EXPECT_EQ(mirror.source.outstanding(), part.symbols_of(k));
}

TEST_F(Planning, UnderADownloadLimitItAsksForOneTimeSlotOfSymbols) {
  want_blocks(4);
  const std::uint32_t room = downlink.limit.emplace(Bandwidth::from_megabits(8)).room(now, kRoundTrip);
  const Peer& seed = add_seed();
  plan();
  EXPECT_LT(room, k);
  EXPECT_EQ(seed.source.outstanding(), room);
}

}  // namespace
}  // namespace spate::net
