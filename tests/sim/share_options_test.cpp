// What can be set for one share: its limits, which blocks come first, and its attributes.
#include <gmock/gmock.h>

#include "tests/sim/world/puppet.hpp"
#include "tests/sim/world/stage.hpp"

namespace spate::sim {
namespace {

class OneShare : public ::testing::Test {
 protected:
  static constexpr Bandwidth kShareLimit = Bandwidth::from_bytes_per_second(400'000);

  /// The host's rate over four seconds, as a multiple of the limit.
  double rate_of(const std::uint64_t& bytes) {
    stage.world.run_for(1s);
    const std::uint64_t before = bytes;
    stage.world.run_for(4s);
    return static_cast<double>(bytes - before) / 4 / kShareLimit.bytes_per_second();
  }

  static Bytes some_attributes() {
    Bytes bytes(100'000);
    for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<std::uint8_t>(i % 251);
    return bytes;
  }

  const Content content{16 * kMiB, kMiB / 4, Content::Payload::kHollow};
  Stage stage{1, content};
  Host& origin = stage.add_seed({.path = {20, 20, 10ms}});
};

TEST_F(OneShare, ItsUpLimitHoldsForAllReceiversTogetherUntilItIsLifted) {
  origin.swarm().set_limits({.up = kShareLimit});
  for (int added = 0; added < 3; ++added) stage.add_receiver({}, {&origin});
  EXPECT_NEAR(rate_of(origin.socket().bytes_sent), 1, 0.1);
  origin.swarm().set_limits({});
  EXPECT_GT(rate_of(origin.socket().bytes_sent), 3);
}

TEST_F(OneShare, ItsDownLimitHolds) {
  Host& receiver = stage.add_receiver({}, {&origin});
  receiver.swarm().set_limits({.down = kShareLimit});
  EXPECT_NEAR(rate_of(receiver.socket().bytes_received), 1, 0.1);
}

TEST_F(OneShare, UrgentBlocksComeFirstThenHighOnesAndLowOnesLast) {
  Host& receiver = stage.add_receiver({}, {&origin});
  receiver.swarm().set_priorities({.urgent = net::BlockSet::range(50, 53),
                                   .high = net::BlockSet::range(30, 40),
                                   .low = net::BlockSet::range(1, 11)});
  std::vector<std::uint32_t> order;
  receiver.on_decoded = [&](const net::work::Decode& job, const net::DecodeResult& /*result*/) {
    if (job.block != kHeadBlock) order.push_back(to_number(job.block));
  };
  ASSERT_TRUE(stage.finish());
  using ::testing::AllOf, ::testing::Each, ::testing::Ge, ::testing::Lt;
  EXPECT_THAT(std::vector(order.begin(), order.begin() + 3), ::testing::ElementsAre(50, 51, 52));
  EXPECT_THAT(std::vector(order.begin() + 3, order.begin() + 13), Each(AllOf(Ge(30U), Lt(40U))));
  EXPECT_THAT(std::vector(order.end() - 10, order.end()), Each(Lt(11U)));
}

TEST_F(OneShare, AttributesCrossALossyPathAndArePassedOnByAReceiver) {
  origin.swarm().set_attributes(some_attributes());
  Host& first = stage.add_receiver({.path = {20, 20, 10ms, 0.1}}, {&origin});
  ASSERT_TRUE(stage.finish());
  EXPECT_EQ(first.attributes, some_attributes());
  origin.kill();
  const Host& second = stage.add_receiver({}, {&first});
  ASSERT_TRUE(stage.finish());
  EXPECT_EQ(second.attributes, some_attributes());
}

TEST_F(OneShare, APeerThatWithholdsItsAttributesIsPassedOver) {
  origin.swarm().set_attributes(some_attributes());
  Host& receiver = stage.add_receiver({}, {});
  Puppet staller(stage.world, receiver.address());
  staller.say(staller.join(content.secret()));
  staller.say(net::message::Attributes{5000, 0, Bytes(net::message::Attributes::kMaxPieceSize)});
  stage.world.run_for(100ms);
  receiver.dial(origin.address());
  ASSERT_TRUE(stage.world.run_until([&] { return !receiver.attributes.empty(); }, 15s));
  EXPECT_EQ(receiver.attributes, some_attributes());
}

TEST_F(OneShare, NoPeerIsSentTheAttributesMoreThanAboutTwice) {
  origin.swarm().set_attributes(some_attributes());
  Puppet greedy(stage.world, origin.address());
  greedy.say(greedy.join(content.secret()));
  for (int asked = 0; asked < 100; ++asked) greedy.say(net::message::AskAttributes{0});
  stage.world.run_for(5s);
  const std::size_t bytes =
      greedy.heard<net::message::Attributes>().size() * net::message::Attributes::kMaxPieceSize;
  EXPECT_NEAR(static_cast<double>(bytes), 2e5, 1000);
}

}  // namespace
}  // namespace spate::sim
