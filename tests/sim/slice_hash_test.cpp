// Asking peers for the hashes of slices.
#include <gmock/gmock.h>

#include "tests/sim/world/puppet.hpp"
#include "tests/sim/world/stage.hpp"

namespace spate::sim {
namespace {

class SliceHashes : public ::testing::Test {
 protected:
  /// A receiver that requests nothing.
  Host& add_asker(const std::vector<Host*>& sources) {
    Host& asker = stage.add_receiver({.path = {20, 20, 20ms, 0.05}}, sources);
    asker.swarm().update_blocks(
        {.table = content.table(), .withheld = net::BlockSet::range(1, content.block_count())});
    return asker;
  }

  void ask_about_every_block(Host& asker) {
    std::vector<SliceQuery> queries;
    for (std::uint32_t number = 1; number < content.block_count(); ++number) {
      const SliceQuery& query = queries.emplace_back(
          SliceQuery{BlockIndex{number}, kSliceLevels[number % 3], {SliceIndex{0}, SliceIndex{1}}});
      const ByteView block = content.block(query.block);
      expected.push_back(look_up_slices(make_slice_table(block, SliceLevel::kFine), block.size(), query));
    }
    asker.swarm().ask_slice_hashes(queries);
  }

  const Content content{10 * kMiB, kMiB / 32};
  Stage stage{1, content};
  Host& origin = stage.add_seed({.path = {20, 20, 50ms}});
  std::vector<Bytes> expected;
};

TEST_F(SliceHashes, ArriveThroughLossWhileWithheldBlocksAreNotFetched) {
  Host& asker = add_asker({&origin});
  stage.world.run_for(3s);
  ask_about_every_block(asker);
  stage.world.run_for(8s);
  EXPECT_EQ(asker.slice_hashes, expected);
  EXPECT_EQ(asker.have.size(), 1);
  EXPECT_EQ(asker.status().stall, net::Stall::kNone);

  asker.swarm().update_blocks({.table = content.table(), .withheld = net::BlockSet()});
  stage.world.run_for(30s);
  EXPECT_TRUE(asker.is_complete());
}

TEST_F(SliceHashes, ANearerPeerThatStaysSilentOnlyCostsTime) {
  Host& asker = add_asker({&origin});
  Puppet silent(stage.world, asker.address());
  silent.say(silent.join(content.secret()));
  silent.say(net::message::Have{{BlockIndex{1}, content.block_count() - 1}});
  stage.world.run_for(3s);
  ask_about_every_block(asker);
  stage.world.run_for(20s);
  EXPECT_FALSE(silent.heard<net::message::AskSliceHashes>().empty());
  EXPECT_EQ(asker.slice_hashes, expected);
}

TEST_F(SliceHashes, APeerThatDoesNotOfferThemIsNotAsked) {
  Host& asker = add_asker({});
  Puppet old(stage.world, asker.address(), nullptr, 0);
  old.say(old.join(content.secret()));
  old.say(net::message::Have{{BlockIndex{1}, content.block_count() - 1}});
  stage.world.run_for(2s);
  ask_about_every_block(asker);
  stage.world.run_for(10ms);
  EXPECT_EQ(asker.slice_hashes, std::vector<Bytes>(expected.size()));
}

TEST_F(SliceHashes, AQueryOutsideTheShareOrItsBlockIsDeclined) {
  Puppet member(stage.world, origin.address());
  member.say(member.join(content.secret()));
  member.say(net::message::AskSliceHashes{1, BlockIndex{9999}, SliceLevel::kFine, {SliceIndex{0}, 1}});
  member.say(net::message::AskSliceHashes{2, BlockIndex{1}, SliceLevel::kCoarse, {SliceIndex{2}, 1}});
  member.say(net::message::AskSliceHashes{3, BlockIndex{1}, SliceLevel::kFine, {SliceIndex{0}, 1000}});
  stage.world.run_for(1s);
  EXPECT_THAT(member.heard<net::message::SliceHashes>(),
              testing::AllOf(testing::SizeIs(3),
                             testing::Each(testing::Field(&net::message::SliceHashes::hashes, Bytes()))));
}

}  // namespace
}  // namespace spate::sim
