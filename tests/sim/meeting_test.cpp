// Two hosts behind routers meet through the DHT alone, or through a relay that it lists.
#include "net/protocol/dht/mailbox.hpp"
#include "net/protocol/meeting/note.hpp"
#include "net/protocol/wire/datagram.hpp"
#include "tests/sim/two_homes.hpp"

namespace spate::sim {
namespace {

using Ending = net::MeetingStatus::Outcome;

constexpr std::array kHomes{
    Home{},
    kUsualHome,
    Home{"no_firewall", NatSpec{.has_firewall = false}},
    Home{"changes", NatSpec{.changes_ports = true}},
    Home{"two_layers", NatSpec{.has_firewall = false, .changes_ports = true, .layers = 2}},
    kPickingHome,
    kBlockedHome};

class EveryPairOfHomes : public ::testing::TestWithParam<std::tuple<std::size_t, std::size_t>> {};

TEST_P(EveryPairOfHomes, MeetDirectlyIfTheyCanAndOtherwiseAtAListedRelay) {
  const Home& sharing = kHomes.at(std::get<0>(GetParam()));
  const Home& receiving = kHomes.at(std::get<1>(GetParam()));
  const bool can_punch =
      !sharing.blocks_udp && !receiving.blocks_udp && !(sharing.picks_ports() && receiving.picks_ports());
  int direct = 0;
  std::vector<double> seconds;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    TwoHomes homes(seed);
    homes.add_listed_relay();
    const Host& sharer = homes.add_sharer(sharing);
    homes.world.run_for(5s);
    const Host& receiver = homes.add_receiver(receiving, &sharer);
    ASSERT_TRUE(homes.stage.finish(40s)) << "seed " << seed;
    seconds.push_back(receiver.completed_at - 5);
    if (TwoHomes::carrier_of(receiver) != net::Carrier::kRelay) ++direct;
  }
  if (!can_punch) return;
  std::ranges::sort(seconds);
  EXPECT_EQ(direct, 5);
  EXPECT_LT(seconds[2], 10);
}

INSTANTIATE_TEST_SUITE_P(, EveryPairOfHomes,
                         ::testing::Combine(::testing::Range(std::size_t{0}, kHomes.size()),
                                            ::testing::Range(std::size_t{0}, kHomes.size())),
                         [](const auto& pair) {
                           return std::string(kHomes.at(std::get<0>(pair.param)).name) + "_to_" +
                                  kHomes.at(std::get<1>(pair.param)).name;
                         });

class Meeting : public ::testing::Test, protected TwoHomes {
 protected:
  Ending ending_for(const Host& receiver, Duration after) {
    world.run_for(after);
    return receiver.status().meeting.outcome;
  }

  /// Puts a note in the sharer's mailbox, as anybody who has the link can.
  void forge(const Host& sharer, const net::Note& note) {
    const net::Signer signer(net::mailbox_of_sharer(short_id_of(sharer.key())));
    Bytes value = net::NoteKey(content.secret()).seal(note);
    value.insert(value.begin(), static_cast<std::uint8_t>(value.size()));
    const net::DhtItem item = net::DhtItem::make(signer, sequence_ += 100, value);
    for (DhtNode& node : dht.nodes) node.items[net::item_id_of(item.key)] = {item, net::kNever};
  }

 private:
  std::int64_t sequence_ = 0;
};

TEST_F(Meeting, WorksWithALinkThatNamesNoSharer) {
  add_sharer(kUsualHome);
  world.run_for(5s);
  add_receiver(kUsualHome, nullptr);
  EXPECT_TRUE(stage.finish(15s));
}

TEST_F(Meeting, WorksIfTheReceiverCameFirst) {
  add_receiver(kUsualHome, nullptr);
  world.run_for(20s);
  add_sharer(kUsualHome);
  EXPECT_TRUE(stage.finish(30s));
}

TEST_F(Meeting, FindsAnotherSharerWhenTheNamedOneHasGone) {
  Host& first = add_sharer(kUsualHome);
  add_sharer(kUsualHome);
  world.run_for(10s);
  first.kill();
  add_receiver(kUsualHome, &first);
  EXPECT_TRUE(stage.finish(20s));
}

TEST_F(Meeting, ServesSeveralReceiversThatCallAtOnce) {
  const Host& sharer = add_sharer(kUsualHome);
  world.run_for(5s);
  for (int added = 0; added < 4; ++added) add_receiver(kUsualHome, &sharer);
  EXPECT_TRUE(stage.finish(30s));
}

TEST_F(Meeting, WorksHoursAfterTheSharerStarted) {
  const Host& sharer = add_sharer(kUsualHome);
  world.run_for(1h);
  add_receiver(kPickingHome, &sharer);
  EXPECT_TRUE(stage.finish(10s));
  stage.receivers.back()->quit();
  // By now the first listing has expired.
  world.run_for(2h);
  add_receiver(kUsualHome, nullptr);
  EXPECT_TRUE(stage.finish(10s));
}

TEST_F(Meeting, AThousandSharesCostBoundedTrafficAndAreAllReachedAtOnce) {
  Host& sharer = add_sharer(kUsualHome);
  net::Random random = net::Random::from_seed(7);
  for (int added = 1; added < 1000; ++added)
    sharer.node().set_meeting_role(world.now(), {random.array<32>()}, net::MeetingRole::kServes);
  world.run_for(5s);
  // The share that it wants was added first, so it is the last to be listed.
  add_receiver(kUsualHome, &sharer);
  EXPECT_TRUE(stage.finish(10s));
  stage.receivers.back()->quit();

  constexpr Duration kMeasured = 10min;
  const Socket before = sharer.socket();
  world.run_for(kMeasured);
  const double up =
      static_cast<double>(sharer.socket().bytes_sent - before.bytes_sent) / net::to_seconds(kMeasured);
  const double down = static_cast<double>(sharer.socket().bytes_received - before.bytes_received) /
                      net::to_seconds(kMeasured);
  RecordProperty("bytes_a_second_up", static_cast<int>(up));
  RecordProperty("bytes_a_second_down", static_cast<int>(down));
  EXPECT_LT(up, 2500);
  EXPECT_LT(down, 2500);
}

TEST_F(Meeting, ClosesItsExtraSocketsAfterwards) {
  const Host& sharer = add_sharer(kPickingHome);
  world.run_for(5s);
  Host& receiver = add_receiver(kUsualHome, &sharer);
  ASSERT_TRUE(stage.finish(20s));
  world.run_for(15s);
  EXPECT_LE(sharer.socket().extra_ports.size(), 1U);
  receiver.quit();
  world.run_for(15s);
  EXPECT_THAT(sharer.socket().extra_ports, ::testing::IsEmpty());
}

TEST_F(Meeting, SaysThatNobodyIsListed) {
  EXPECT_EQ(ending_for(add_receiver(kUsualHome, nullptr), 12s), Ending::kNobodyListed);
}

TEST_F(Meeting, SaysThatTheSharerDoesNotAnswer) {
  Host& sharer = add_sharer(kUsualHome);
  sharer.kill();
  EXPECT_EQ(ending_for(add_receiver(kUsualHome, &sharer), 12s), Ending::kNoAnswer);
}

TEST_F(Meeting, NamesBothKindsOfNatWhenThereIsNoWayAndNoRelay) {
  const Host& sharer = add_sharer(kPickingHome);
  const Host& receiver = add_receiver(kPickingHome, &sharer);
  EXPECT_EQ(ending_for(receiver, 20s), Ending::kNoRelay);
  const net::MeetingStatus status = receiver.status().meeting;
  EXPECT_EQ(status.our_nat, net::NatKind::kPicksPorts);
  EXPECT_EQ(status.their_nat, net::NatKind::kPicksPorts);
  EXPECT_EQ(status.their_address, sharer.address().ip);
}

TEST_F(Meeting, EitherSideCanRefuseListedRelays) {
  const Host& relay = add_listed_relay();
  const Host& willing = add_sharer(kPickingHome);
  uses_listed_relays = false;
  Host& refusing = add_receiver(kPickingHome, &willing);
  EXPECT_EQ(ending_for(refusing, 20s), Ending::kRelaysRefusedHere);
  refusing.kill();
  stage.seeds.back()->kill();
  const Host& unwilling = add_sharer(kPickingHome);
  uses_listed_relays = true;
  EXPECT_EQ(ending_for(add_receiver(kPickingHome, &unwilling), 20s), Ending::kRelaysRefusedThere);
  EXPECT_EQ(relay.reach().relaying.value().bytes_forwarded, 0U);
}

TEST_F(Meeting, ForgedCallsTurnOnlyAFewSmallProbesOnAThirdParty) {
  const Host& sharer = add_sharer(kUsualHome);
  world.run_for(5s);
  const Address victim = Address::parse("10.99.0.1:53").value();
  std::size_t bytes = 0;
  world.tap = [&](const Address& /*from*/, const Address& to, const Bytes& datagram) {
    if (to.ip == victim.ip) bytes += datagram.size() + 28;
    return true;
  };
  constexpr int kSeconds = 200;
  for (int call = 0; call < kSeconds; ++call) {
    net::Note note{net::Note::Kind::kCall, {}, static_cast<net::CallId>(call)};
    note.endpoints = {net::NatKind::kPicksPorts, victim.ip, {53, 54, 55}, {victim}};
    forge(sharer, note);
    world.run_for(1s);
  }
  EXPECT_GT(bytes, 0U);
  // Four sprays at once, and then one in 20 s, each of 2,304 Knocks.
  EXPECT_LE(bytes, (4 + kSeconds / 20) * 2304 * (net::kDatagramHeaderSize + 28));
}

TEST_F(Meeting, AForgedCallCannotPointAtLoopback) {
  const Host& sharer = add_sharer(kUsualHome);
  world.run_for(5s);
  const Address victim = Address::parse("127.0.0.1:53").value();
  std::size_t sent = 0;
  world.tap = [&](const Address& /*from*/, const Address& to, const Bytes& /*datagram*/) {
    if (to.ip == victim.ip) ++sent;
    return true;
  };
  net::Note note{net::Note::Kind::kCall, {}, net::CallId{1}};
  note.endpoints = {net::NatKind::kSamePort, victim.ip, {53, 54, 55}, {victim}};
  forge(sharer, note);
  world.run_for(10s);
  note.relay = victim;
  forge(sharer, note);
  world.run_for(10s);
  EXPECT_EQ(sent, 0U);
}

}  // namespace
}  // namespace spate::sim
