// Version records pass between peers and through the DHT, and only the publisher's newest counts.
#include "net/protocol/versions/version_control.hpp"
#include "tests/sim/two_homes.hpp"
#include "tests/sim/world/puppet.hpp"

namespace spate::sim {
namespace {

using net::VersionRecord;

const net::Secret publisher_seed{{1, 2, 3}};

/// A host's part in the version swarm of one link. It passes on whatever it hears.
class LinkHolder final : net::WorkHandler {
 public:
  LinkHolder(Host& holder, const net::Secret& seed, const std::optional<VersionRecord>& stored)
      : host(&holder), highest(stored), keys_(net::version_keys_of(seed)) {
    swarm_ = host->node().join(net::version_secret_of(keys_), std::nullopt, *this);
    host->node().versions().watch(keys_, stored, [this](const net::VersionNews& news) {
      highest = news.highest;
      has_news = true;
    });
    if (stored) announce(*stored);
  }

  void announce(const VersionRecord& record) const { host->node().versions().announce(keys_, record); }
  void dial(const LinkHolder& other) const {
    swarm_->add_address(other.host->address(), net::PeerAddresses::Origin::kLink);
  }
  [[nodiscard]] std::uint64_t number() const { return highest ? highest->version.number : 0; }

  Host* host;
  std::optional<VersionRecord> highest;
  bool has_news = false;

 private:
  void perform(const net::work::Task& /*task*/) override { ADD_FAILURE() << "a version swarm has no work"; }

  VersionKeys keys_;
  net::SwarmHandle* swarm_ = nullptr;
};

class VersionRecords : public ::testing::Test, protected TwoHomes {
 protected:
  LinkHolder& add_holder(const std::optional<VersionRecord>& stored, bool is_seed = false) {
    Host& host = is_seed ? stage.add_seed({.path = kPath}) : stage.add_receiver({.path = kPath}, {});
    return holders.emplace_back(host, publisher_seed, stored);
  }

  LinkHolder& add_holder_in_dht(const std::optional<VersionRecord>& stored) {
    return holders.emplace_back(add_host(kUsualHome, false), publisher_seed, stored);
  }

  [[nodiscard]] bool reaches(const LinkHolder& holder, std::uint64_t number, Duration limit) {
    return world.run_until([&] { return holder.number() == number; }, limit);
  }

  /// Joins the version swarm of `holder`, and sends it an item. Returns whether the session outlasts that.
  bool tell(const LinkHolder& holder, const net::DhtItem& item) {
    Puppet& puppet = puppets.emplace_back(world, holder.host->address());
    puppet.say(puppet.join(net::version_secret_of(keys)));
    puppet.say(net::message::Version{item.sequence, item.value, item.signature});
    world.run_for(1s);
    return puppet.is_connected();
  }

  const VersionKeys keys = net::version_keys_of(publisher_seed);
  const VersionRecord first = VersionRecord::sign(publisher_seed, {}, {{1}}, 5000);
  /// It names the content that the hosts have or want.
  const VersionRecord second = VersionRecord::sign(publisher_seed, first, {content.secret().bytes}, 4000);
  const VersionRecord third = VersionRecord::sign(publisher_seed, second, {{3}}, 9000);
  std::deque<LinkHolder> holders;
  std::deque<Puppet> puppets;
};

TEST_F(VersionRecords, SequenceNumbersRiseWhateverTheClockSays) {
  EXPECT_EQ(second.item.sequence, 5001);
  EXPECT_EQ(third.item.sequence, 9000);
  EXPECT_EQ(VersionRecord::parse(keys, third.encode()).value().version, (Version{3, 9, {{3}}}));
  EXPECT_FALSE(VersionRecord::open({keys.publisher, {}}, third.item)) << "it needs the read secret";
}

TEST_F(VersionRecords, APeerThatHasTheSameRecordJoinsTheContentsSwarmOverTheSameSession) {
  const LinkHolder& publisher = add_holder(second, true);
  const LinkHolder& follower = add_holder(first);
  follower.dial(publisher);
  ASSERT_TRUE(reaches(follower, 2, 1s));
  EXPECT_FALSE(follower.host->is_complete());
  follower.announce(second);
  EXPECT_TRUE(stage.finish(1s));
}

TEST_F(VersionRecords, PeersThatMetForTheContentHearOfTheNextVersion) {
  const LinkHolder& publisher = add_holder(second, true);
  const LinkHolder& follower = add_holder(second);
  follower.host->dial(publisher.host->address());
  ASSERT_TRUE(stage.finish(1s));
  world.run_for(10min);
  publisher.announce(third);
  EXPECT_TRUE(reaches(follower, 3, 100ms));
}

TEST_F(VersionRecords, AFollowerFindsAPublisherThatComesBackWithinFiveSeconds) {
  Host& host = stage.add_seed({.path = kPath});
  const LinkHolder& follower = add_holder(first);
  follower.dial(holders.emplace_back(host, publisher_seed, first));
  VersionRecord record = first;
  for (Duration absence = 60s; absence < 70s; absence += 700ms) {
    world.run_for(1s);
    host.quit();
    world.run_for(absence);
    host.start();
    record = VersionRecord::sign(publisher_seed, record, {}, 0);
    holders.emplace_back(host, publisher_seed, record);
    ASSERT_TRUE(reaches(follower, record.version.number, 4s)) << net::to_seconds(absence);
  }
}

TEST_F(VersionRecords, AReplayedRecordIsNoNews) {
  const LinkHolder& follower = add_holder(second);
  EXPECT_TRUE(tell(follower, first.item));
  EXPECT_FALSE(follower.has_news);
  EXPECT_EQ(puppets.back().heard<net::message::Version>().at(0).sequence, second.item.sequence);
  EXPECT_TRUE(tell(follower, third.item));
  EXPECT_EQ(follower.number(), 3U);
}

TEST_F(VersionRecords, AHolderOfTheLinkCannotForgeOne) {
  const LinkHolder& follower = add_holder(second);
  net::DhtItem renumbered = first.item;
  renumbered.sequence = 1'000'000;
  EXPECT_FALSE(tell(follower, renumbered));
  EXPECT_FALSE(
      tell(follower, net::DhtItem::make(net::Signer(net::Secret{{9}}), 1'000'000, first.item.value)));
  EXPECT_FALSE(follower.has_news);
}

TEST_F(VersionRecords, AStrangerIsToldNothing) {
  const LinkHolder& follower = add_holder(second);
  Puppet& stranger = puppets.emplace_back(world, follower.host->address());
  stranger.say(stranger.join(content.secret()));
  stranger.say(net::message::Version{third.item.sequence, third.item.value, third.item.signature});
  world.run_for(1s);
  EXPECT_THAT(stranger.heard<net::message::Version>(), testing::IsEmpty());
  EXPECT_FALSE(follower.has_news);
}

TEST_F(VersionRecords, TheDhtCarriesThemBetweenHomesAndFollowersKeepThemThere) {
  const LinkHolder& publisher = add_holder_in_dht(first);
  world.run_for(5s);
  const LinkHolder& follower = add_holder_in_dht({});
  ASSERT_TRUE(reaches(follower, 1, 3s));
  publisher.announce(third);
  world.run_for(5s);
  publisher.host->kill();
  ASSERT_TRUE(reaches(follower, 3, 65s));

  follower.announce(third);
  add_holder_in_dht(first);
  world.run_for(3h);
  EXPECT_TRUE(reaches(add_holder_in_dht({}), 3, 3s));
}

TEST_F(VersionRecords, ManyLinksAskTheDhtNoMoreThanAFew) {
  const auto queries_with = [&](std::uint8_t links) {
    Host& host = add_host(kUsualHome, false);
    for (std::uint8_t link = 0; link < links; ++link)
      holders.emplace_back(host, net::Secret{{link}}, std::nullopt);
    std::size_t queries = 0;
    world.tap = [&](const Address& /*from*/, const Address& to, const Bytes& /*datagram*/) {
      queries += dht.has_node_at(to) ? 1U : 0U;
      return true;
    };
    world.run_for(5min);
    world.tap = nullptr;
    host.kill();
    return queries;
  };
  const std::size_t few = queries_with(5);
  EXPECT_GT(few, 0U);
  EXPECT_LT(queries_with(200), few * 3 / 2);
}

}  // namespace
}  // namespace spate::sim
