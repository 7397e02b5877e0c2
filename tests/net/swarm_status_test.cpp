// A swarm's status must be right, and cheap to ask for however large the share is.
#include <gtest/gtest.h>

#include <algorithm>
#include <deque>

#include "net/protocol/base/wake_queue.hpp"
#include "net/protocol/swarm/swarm.hpp"
#include "tests/net/fake_peers.hpp"

namespace spate::net {
namespace {

class SwarmStatusOfCopies : public ::testing::Test {
 protected:
  void set_block_count(std::uint32_t count) {
    block_count = count;
    swarm.update_blocks({.table = {count, [](BlockIndex /*block*/) { return kSymbolSize; }, true}});
  }

  Peer& add_member() {
    FakeSession& session = sessions.emplace_back(PeerKey{}, Duration{});
    Peer& peer = swarm.add_peer({&session, Channel{1}});
    peer.their_channel = Channel{1};
    return peer;
  }

  void hear(Peer& peer, const Message::Body& body) { ASSERT_TRUE(swarm.handle_message(now, peer, body)); }

  /// Changes what a random peer, or the swarm itself, holds.
  void change_something() {
    Peer& peer = *swarm.peers()[random.below(swarm.peers().size())];
    const BlockIndex block{random.below(block_count)};
    const message::BlockRun run{block, block_count - to_number(block)};
    const MirrorPart part{Esi{MirrorPart::kLeastFirst}, 1 + random.below(MirrorPart::kWhole)};
    switch (random.below(10)) {
      case 0:
        return hear(peer, message::Have{run});
      case 1:
        return hear(peer, message::Have{{kHeadBlock, block_count}});
      case 2:
        return hear(peer, message::Keeps{run, part});
      case 3:
        return hear(peer, message::Lack{block});
      case 4:
        return swarm.upload().add_blocks(BlockSet::range(0, to_number(block)));
      case 5:
        return swarm.upload().add_block(block);
      case 6:
        return swarm.upload().keep(part, BlockSet::range(to_number(block), block_count));
      case 7:
        return swarm.upload().withdraw(block);
      case 8:
        return session_of(peer).set_responsive(false);
      default:
        swarm.remove_peer(now, peer, Stall::kNoAnswer);
        add_member();
    }
  }

  [[nodiscard]] double copies_of(BlockIndex block) {
    const auto held = [&](const BlockSet& whole, const BlockSet& kept, const MirrorPart& part) {
      return (whole.contains(block) ? 1 : 0) + (kept.contains(block) ? part.fraction() : 0);
    };
    double copies = held(swarm.upload().have(), swarm.upload().kept(), swarm.upload().part());
    for (const auto& peer : swarm.peers()) {
      const MirrorOffer& mirror = peer->source.mirror;
      if (peer->is_responsive()) copies += held(peer->has, mirror.blocks(), mirror.part());
    }
    return copies;
  }

  TimePoint now = TimePoint{} + 100h;
  Random random = Random::from_seed(1);
  WorkQueue work;
  WakeQueue<SwarmId> swarm_wakes;
  Downlink downlink;
  UploadSlots slots;
  SliceTableCache slice_tables;
  std::deque<FakeSession> sessions;
  Swarm swarm{ShareSecret{}, {random, work, swarm_wakes, downlink, slots, slice_tables}, std::nullopt};
  std::uint32_t block_count = 0;
};

TEST_F(SwarmStatusOfCopies, MatchesACountOfEveryBlockAfterAnyChange) {
  set_block_count(150);
  for (int count = 0; count < 6; ++count) add_member();
  for (int step = 0; step < 1000; ++step) {
    change_something();
    double scarcest = copies_of(kHeadBlock);
    for (std::uint32_t block = 1; block < block_count; ++block) {
      scarcest = std::min(scarcest, copies_of(BlockIndex{block}));
    }
    ASSERT_NEAR(swarm.status(now).copies.value(), scarcest, 1e-9) << "step " << step;
  }
}

TEST_F(SwarmStatusOfCopies, CountsAgainOnlyWhereSomethingHasChanged) {
  constexpr std::uint32_t kMembers = 16;
  set_block_count(20'000);
  for (std::uint32_t count = 0; count < kMembers; ++count) {
    hear(add_member(), message::Have{{kHeadBlock, block_count}});
  }
  ASSERT_EQ(swarm.status(now).copies, kMembers);
  const std::uint64_t at_first = swarm.copy_counter().words_counted();

  EXPECT_EQ(swarm.status(now).copies, kMembers);
  EXPECT_EQ(swarm.copy_counter().words_counted(), at_first);

  // One word of each member, and of our own whole blocks and parts.
  hear(*swarm.peers().front(), message::Lack{BlockIndex{12'345}});
  EXPECT_EQ(swarm.status(now).copies, kMembers - 1);
  EXPECT_EQ(swarm.copy_counter().words_counted() - at_first, kMembers + 2);
}

TEST(Picker, KeepsTheSumOfItsStoredSymbols) {
  Picker picker;
  picker.add(BlockIndex{1}, 10);
  picker.add(BlockIndex{2}, 20);
  picker.add(BlockIndex{1}, 15);
  EXPECT_EQ(picker.symbols_stored(), 35U);
  picker.remove(BlockIndex{2});
  picker.remove(BlockIndex{3});
  EXPECT_EQ(picker.symbols_stored(), 15U);
}

}  // namespace
}  // namespace spate::net
