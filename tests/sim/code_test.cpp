// A short code is exchanged for a link between two homes, and offers are made to nearby devices.
#include "net/protocol/wire/datagram.hpp"
#include "storage/link/short_code.hpp"
#include "tests/sim/two_homes.hpp"

namespace spate::sim {
namespace {

using net::CodeState;
using net::CodeVerdict;
using ::testing::ElementsAre;

constexpr const char* kLinkOfCode = "spate:the-link-that-must-stay-secret";

net::CodeSecrets secrets_from(std::uint64_t number) {
  const storage::ShortCode code = storage::make_short_code(number);
  return {code.place(), code.text()};
}

class HomesWithCode : public TwoHomes {
 public:
  void offer(const net::CodeSecrets& secrets) {
    offer_ = sender.node().handovers().offer_code(world.now(), secrets, kLinkOfCode,
                                                  [this](CodeState state, int) { news.push_back(state); });
    sender.node().set_meeting_role(world.now(), secrets.place, net::MeetingRole::kServes);
    world.run_for(3s);
  }

  /// Tries a code from a new home.
  std::optional<net::CodeOutcome> try_code(const net::CodeSecrets& secrets, Duration limit = 15s) {
    Host& host = add_host(kUsualHome, false);
    std::optional<net::CodeOutcome> outcome;
    const auto request =
        host.node().handovers().request_code(secrets, [&](const net::CodeOutcome& got) { outcome = got; });
    host.node().set_meeting_role(world.now(), secrets.place, net::MeetingRole::kSeeks);
    std::ignore = world.run_until([&] { return outcome.has_value(); }, limit);
    host.node().set_meeting_role(world.now(), secrets.place, net::MeetingRole::kNone);
    return outcome;
  }

  Host& sender = add_host(kUsualHome, true);
  const net::CodeSecrets right = secrets_from(12345);
  const net::CodeSecrets wrong{right.place, "another password"};
  std::vector<CodeState> news;

 private:
  std::unique_ptr<net::CodeHandle> offer_;
};

class CodeBetweenHomes : public ::testing::Test, protected HomesWithCode {};

TEST_F(CodeBetweenHomes, GivesTheLinkToOneReceiverOnly) {
  offer(right);
  const net::CodeOutcome first = try_code(right).value();
  EXPECT_EQ(first.verdict, CodeVerdict::kRight);
  EXPECT_EQ(first.link, kLinkOfCode);
  EXPECT_EQ(first.sender, sender.key());
  const net::CodeOutcome second = try_code(right).value();
  EXPECT_EQ(second.verdict, CodeVerdict::kTaken);
  EXPECT_EQ(second.link, "");
  world.run_for(net::kCodeLifetime);
  EXPECT_THAT(news, ElementsAre(CodeState::kUsed));
}

TEST_F(CodeBetweenHomes, SurvivesTwoWrongTries) {
  offer(right);
  EXPECT_EQ(try_code(wrong).value().tries_left, 2);
  EXPECT_EQ(try_code(wrong).value().verdict, CodeVerdict::kWrong);
  EXPECT_EQ(try_code(right).value().link, kLinkOfCode);
  EXPECT_THAT(news, ElementsAre(CodeState::kWrongTry, CodeState::kWrongTry, CodeState::kUsed));
}

TEST_F(CodeBetweenHomes, DiesAfterThreeWrongTries) {
  offer(right);
  for (int tried = 0; tried < 3; ++tried) EXPECT_EQ(try_code(wrong).value().link, "");
  EXPECT_THAT(news, ElementsAre(CodeState::kWrongTry, CodeState::kWrongTry, CodeState::kTooManyTries));
  EXPECT_FALSE(try_code(right));
}

TEST_F(CodeBetweenHomes, DiesAfterTenMinutesUnused) {
  offer(right);
  world.run_for(net::kCodeLifetime - 5s);
  EXPECT_THAT(news, ElementsAre());
  world.run_for(5s);
  EXPECT_THAT(news, ElementsAre(CodeState::kExpired));
  EXPECT_FALSE(try_code(right));
}

/// With the same random numbers, two codes that differ only in their secret words put the same bytes in the
/// DHT and in every handshake. So only the encrypted part of the session depends on those words, and CPace
/// protects that.
TEST(CodeOnTheWire, NothingOutsideTheSessionDependsOnTheSecretWords) {
  const auto record = [](const std::string& password) {
    HomesWithCode homes;
    std::vector<Bytes> datagrams;
    homes.world.tap = [&](const Address& /*from*/, const Address& /*to*/, Bytes datagram) {
      EXPECT_EQ(as_text(datagram).find(kLinkOfCode), std::string_view::npos);
      // A Finish ends with a whole Packet.
      constexpr std::ptrdiff_t kFinishBeforePacket = 73;
      const auto type = static_cast<net::DatagramType>(datagram[0]);
      if (type == net::DatagramType::kPacket) std::ranges::fill(datagram, 0);
      if (type == net::DatagramType::kFinish)
        std::fill(datagram.begin() + kFinishBeforePacket, datagram.end(), 0);
      datagrams.push_back(std::move(datagram));
      return true;
    };
    homes.offer({homes.right.place, password});
    EXPECT_EQ(homes.try_code({homes.right.place, password}).value().link, kLinkOfCode);
    return datagrams;
  };
  const std::vector<Bytes> one = record("acid-acorn-actor-adult");
  const std::vector<Bytes> other = record("acid-acorn-zebra-yellow");
  ASSERT_EQ(one.size(), other.size());
  for (std::size_t i = 0; i < one.size(); ++i)
    ASSERT_EQ(to_hex(one[i]), to_hex(other[i])) << "datagram " << i;
}

class NearbyDevices : public ::testing::Test, protected TwoHomes {
 protected:
  std::vector<net::NearbyDevice> look() {
    own.greet_nearby(world.now(), other_host.address());
    world.run_for(1s);
    return own.nearby_devices(world.now());
  }

  Host& other_host = add_host({}, false);
  net::HandoverControl& other = other_host.node().handovers();
  net::HandoverControl& own = add_host({}, true).node().handovers();
};

TEST_F(NearbyDevices, AreHiddenByDefault) {
  EXPECT_THAT(look(), ElementsAre());
  EXPECT_FALSE(own.offer_nearby(world.now(), other_host.key(), "desk", {}));
}

TEST_F(NearbyDevices, AreListedByNameAndAnswerAnOffer) {
  std::vector<std::string> offered_by;
  std::vector<bool> replies;
  other.set_nearby_listener({.on_offer = [&](const net::NearbyDevice& sender, const ContentId&) {
    offered_by.push_back(sender.name);
  }});
  own.set_nearby_listener({.on_reply = [&](const net::NearbyDevice&, const ContentId&, bool is_accepted) {
    replies.push_back(is_accepted);
  }});
  other.set_visible("kitchen");
  ASSERT_THAT(look(), ElementsAre(::testing::Field(&net::NearbyDevice::name, "kitchen")));
  ASSERT_TRUE(own.offer_nearby(world.now(), other_host.key(), "desk", {}));
  world.run_for(1s);
  EXPECT_THAT(offered_by, ElementsAre("desk"));
  EXPECT_THAT(replies, ElementsAre());
  other.reply_to_offer(stage.seeds[0]->key(), {}, false);
  world.run_for(1s);
  EXPECT_THAT(replies, ElementsAre(false));

  other.set_visible(std::nullopt);
  world.run_for(1min);
  EXPECT_THAT(look(), ElementsAre());
}

}  // namespace
}  // namespace spate::sim
