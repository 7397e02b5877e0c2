// Short codes, offers to and from nearby devices, and shares that go to one receiver.
#include <gmock/gmock.h>

#include "app/daemon/handover/nearby_devices.hpp"
#include "app/daemon/handover/short_codes.hpp"
#include "tests/app/daemon/fixture.hpp"

namespace spate::app {
namespace {

class FakeHandovers final : public HandoverRunner {
 public:
  Result<TransferId> offer_code(const std::string& link) override { return begin(link); }
  Result<TransferId> redeem(const RedeemRequest& request) override { return begin(request.code); }
  void withdraw(TransferId transfer) override { EXPECT_EQ(open.erase(transfer), 1U); }
  void set_visible(std::optional<std::string> name) override { visible_as = std::move(name); }
  std::vector<NearbyDevice> look_nearby() override { return devices; }
  bool offer_nearby(const PeerKey& /*device*/, const std::string& own_name,
                    const ContentId& /*share*/) override {
    offered_as.push_back(own_name);
    return true;
  }
  void reply_to_offer(const PeerKey& /*sender*/, const ContentId& /*share*/, bool is_accepted) override {
    replies.push_back(is_accepted);
  }

  [[nodiscard]] TransferId latest() const { return TransferId{last_}; }

  std::map<TransferId, std::string> open;
  std::optional<std::string> visible_as;
  std::vector<NearbyDevice> devices;
  std::vector<std::string> offered_as;
  std::vector<bool> replies;

 private:
  TransferId begin(const std::string& subject) {
    open[TransferId{++last_}] = subject;
    return latest();
  }

  std::uint32_t last_ = 1000;
};

class AShortCode : public ShareManagerFixture {
 protected:
  AShortCode() {
    codes_.set_runner(&runner_);
    seed();
  }

  Outcome make() {
    Outcome made = ask([&](const auto& answer) { codes_.make(share(), answer); });
    tell(net::CodeState::kWaiting);
    return made;
  }
  Outcome redeem(ShortCodes::Owner owner) {
    return ask([&](const auto& answer) { codes_.redeem({"words"}, owner, answer); });
  }
  void tell(net::CodeState state) { codes_.on_event(runner_.latest(), event::Code{"words", state, 2}); }
  void deliver() { codes_.on_event(transfers_.latest_id(), event::Delivered{}); }

  FakeHandovers runner_;
  std::vector<std::string> news_;
  ShortCodes codes_{registry_, [this](const CodeNews& news) { news_.emplace_back(news.name()); }};
};

TEST_F(AShortCode, IsFollowedUntilItsReceiverHasFinished) {
  EXPECT_EQ(text_of(make()), "ok");
  EXPECT_EQ(runner_.open.at(runner_.latest()), link_);
  EXPECT_TRUE(transfers_.latest().reports_deliveries);
  deliver();  // To somebody who had the link already.
  tell(net::CodeState::kWrongTry);
  tell(net::CodeState::kUsed);
  codes_.review(now_);
  codes_.review(now_ + net::kCodeLifetime);
  EXPECT_THAT(runner_.open, testing::IsEmpty());
  deliver();
  EXPECT_THAT(news_, testing::ElementsAre("wrong_try", "used", "delivered"));
}

TEST_F(AShortCode, EndsWithItsTriesANewCodeItsShareOrTheEngine) {
  make();
  tell(net::CodeState::kTooManyTries);
  EXPECT_FALSE(codes_.cancel(share().key()));
  make();
  make();
  EXPECT_THAT(runner_.open, testing::SizeIs(1));
  remove();
  codes_.review(now_);
  EXPECT_THAT(runner_.open, testing::IsEmpty());

  seed();
  make();
  codes_.set_runner(nullptr);
  EXPECT_THAT(news_, testing::ElementsAre("too_many_tries", "expired", "expired", "expired"));
  EXPECT_THAT(text_of(make()), testing::HasSubstr("try again"));
}

TEST_F(AShortCode, IsNotMadeForAShareThatNobodyCouldFetch) {
  set_paused(true);
  EXPECT_EQ(text_of(make()), "it is paused; resume it first");
  remove();
  add(path_record());
  EXPECT_THAT(text_of(make()), testing::HasSubstr("no link until it is hashed"));
}

TEST_F(AShortCode, EveryRequestForALinkIsAnsweredOnceAndWithdrawn) {
  const Outcome abandoned = redeem(1);
  const Outcome found = redeem(2);
  codes_.stop_redeeming(1);
  EXPECT_EQ(kind_of(abandoned), Error::Kind::kCancelled);
  EXPECT_EQ(text_of(found), "unanswered");
  codes_.on_event(runner_.latest(), event::Link{link_});
  EXPECT_EQ(text_of(found), "ok");

  const Outcome wrong = redeem(2);
  codes_.on_event(runner_.latest(), event::Failed{{"the code is wrong"}});
  EXPECT_EQ(text_of(wrong), "the code is wrong");
  EXPECT_THAT(runner_.open, testing::IsEmpty());

  const Outcome cut_off = redeem(2);
  codes_.set_runner(nullptr);
  EXPECT_THAT(text_of(cut_off), testing::HasSubstr("try again"));
}

class ANearbyDevice : public ShareManagerFixture {
 protected:
  ANearbyDevice() { nearby_.set_runner(&runner_); }

  void receive_offer() { nearby_.engine_listener().on_offer(laptop_, manifest_->id(), link_); }

  const NearbyDevice laptop_{{{1}}, "laptop"};
  FakeHandovers runner_;
  bool has_user_ = true;
  std::vector<NearbyDevices::OfferId> offers_;
  std::vector<ShareKey> accepted_;
  NearbyDevices nearby_{registry_,
                        {[this](NearbyDevices::OfferId offer, const NearbyDevice&, const std::string&) {
                           offers_.push_back(offer);
                           return has_user_;
                         },
                         [this](ShareKey key, const NearbyDevice&, bool) { accepted_.push_back(key); }}};
};

TEST_F(ANearbyDevice, SeesThisOneOnlyWhileItIsVisibleAlsoOnANewEngine) {
  nearby_.configure("desk", false);
  EXPECT_FALSE(runner_.visible_as);
  nearby_.configure("desk", true);
  FakeHandovers next;
  nearby_.set_runner(&next);
  EXPECT_EQ(next.visible_as, "desk");
  nearby_.configure("desk", false);
  EXPECT_FALSE(next.visible_as);
}

TEST_F(ANearbyDevice, IsOfferedAShareUnderThisOnesName) {
  seed();
  nearby_.configure("desk", false);
  EXPECT_THAT(test::error_of(nearby_.send(share(), to_hex(laptop_.key.bytes))).message,
              testing::HasSubstr("no longer nearby"));
  runner_.devices = {laptop_};
  EXPECT_TRUE(nearby_.send(share(), to_hex(laptop_.key.bytes)));
  EXPECT_THAT(runner_.offered_as, testing::ElementsAre("desk"));
  nearby_.engine_listener().on_reply(laptop_, manifest_->id(), true);
  EXPECT_THAT(accepted_, testing::ElementsAre(share().key()));
}

TEST_F(ANearbyDevice, GetsOneReplyToAnOfferAndNothingIsFetchedForIt) {
  nearby_.configure("desk", true);
  receive_offer();
  EXPECT_TRUE(nearby_.reply(offers_.at(0), true));
  EXPECT_FALSE(nearby_.reply(offers_.at(0), false));
  has_user_ = false;
  receive_offer();
  EXPECT_THAT(runner_.replies, testing::ElementsAre(true, false));
  EXPECT_EQ(transfers_.started, 0U);
}

TEST_F(ANearbyDevice, CannotPileUpOffers) {
  nearby_.configure("desk", true);
  for (std::size_t count = 0; count < NearbyDevices::kMostOffers + 2; ++count) receive_offer();
  EXPECT_THAT(runner_.replies, testing::ElementsAre(false, false));
  EXPECT_FALSE(nearby_.reply(offers_.front(), true));
}

using AShareForOneReceiver = ShareManagerFixture;

TEST_F(AShareForOneReceiver, PausesWhenOneHasEverythingAndOnlyOnce) {
  ShareRecord record = path_record();
  record.once = true;
  seed(record);
  EXPECT_TRUE(transfers_.latest().reports_deliveries);
  report(event::Delivered{.is_whole = false});
  EXPECT_EQ(status().phase, SharePhase::kSeeding);
  report(event::Delivered{.is_whole = true});
  pass(std::chrono::seconds(1));
  EXPECT_EQ(status().message, "one receiver has everything");
  EXPECT_TRUE(stored().is_paused);

  set_paused(false);
  report(event::Delivered{.is_whole = true});
  EXPECT_FALSE(share().record().is_paused);
}

}  // namespace
}  // namespace spate::app
