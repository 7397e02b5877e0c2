// What the user can choose for one share: the parameters of `add`, its limits and its priorities.
#include <gmock/gmock.h>

#include "app/rpc/params.hpp"
#include "tests/app/daemon/fixture.hpp"

namespace spate::app {
namespace {

class AShareWithOptions : public ShareManagerFixture {
 protected:
  static ShareRecord stored_and_loaded(const ShareRecord& record) {
    return test::must(load_record(store_record(record)));
  }
  static ShareRecord parsed(const rpc::Json& params) { return record_from(rpc::Params(params)); }
  static std::string refusal_of(const rpc::Json& params) {
    try {
      std::ignore = parsed(params);
      return "accepted";
    } catch (const rpc::BadParameter& error) {
      return error.what();
    }
  }

  Outcome prioritize(const std::vector<std::string>& only, Priority priority) {
    return ask([&](const auto& answer) { manager_.prioritize(share(), only, {}, priority, answer); });
  }
};

TEST_F(AShareWithOptions, WhatItIsMadeOfSurvivesTheCatalog) {
  ShareRecord record = parsed({{"paths", {"/a", {{"hex", "2fff"}}}},
                               {"name", "both"},
                               {"exclude", {"*.o"}},
                               {"gitignore", true},
                               {"follow_links", true},
                               {"once", true}});
  record.name = "from the manifest";
  const ShareRecord loaded = stored_and_loaded(record);
  EXPECT_EQ(loaded.location.path, "/a");
  EXPECT_EQ(loaded.location.sharing, (storage::ShareOptions{{"/\xff"}, "both", {"*.o"}, true, true}));
  EXPECT_EQ(loaded.name, "from the manifest");
  EXPECT_TRUE(loaded.once);
}

TEST_F(AShareWithOptions, HowItIsSavedSurvivesTheCatalog) {
  ShareRecord record =
      parsed({{"link", link_}, {"output", "/out"}, {"as", "mine"}, {"keep_both", true}, {"no_times", true}});
  record.moving_to = "/new";
  record.text = "two\nlines";
  record.http_listen = net::Address::parse("0.0.0.0:0");
  const ShareRecord loaded = stored_and_loaded(record);
  EXPECT_EQ(loaded.root(), "/out/mine");
  EXPECT_TRUE(loaded.keep_both && loaded.no_times);
  EXPECT_EQ(loaded.moving_to, "/new");
  EXPECT_EQ(loaded.text, "two\nlines");
  EXPECT_EQ(loaded.http_listen, record.http_listen);
}

TEST_F(AShareWithOptions, AParameterThatDoesNotFitIsNamed) {
  EXPECT_THAT(refusal_of({{"path", "/a"}, {"text", "b"}}), testing::HasSubstr("exactly one"));
  EXPECT_THAT(refusal_of({{"paths", rpc::Json::array()}}), testing::StartsWith("paths: "));
  EXPECT_THAT(refusal_of({{"paths", {"/a", "b"}}}), testing::HasSubstr("absolute"));
  EXPECT_THAT(refusal_of({{"path", "/a"}, {"as", "b"}}), testing::StartsWith("as: it goes with a link"));
  EXPECT_THAT(refusal_of({{"link", link_}, {"once", true}}),
              testing::StartsWith("once: it goes with a path"));
  EXPECT_THAT(refusal_of({{"link", link_}, {"as", "../b"}}), testing::StartsWith("as: "));
  EXPECT_THAT(refusal_of({{"link", link_}, {"overwrite", true}, {"keep_both", true}}),
              testing::StartsWith("keep_both: "));
}

TEST_F(AShareWithOptions, ATextIsPrivateAndItsFileGoesIfItCannotBeAdded) {
  const auto add_text = [&] {
    return ask([&](const auto& answer) {
      manager_.add_text(parsed({{"text", "hello"}}), "hello", false, answer);
    });
  };
  catalog_.failure = disk_full_;
  EXPECT_EQ(kind_of(add_text()), Error::Kind::kNoSpace);
  EXPECT_TRUE(disk_.cleaned_up.at(0).record.is_kept_text());

  catalog_.failure.reset();
  EXPECT_EQ(text_of(add_text()), "ok");
  EXPECT_TRUE(stored().is_kept_text());
  EXPECT_TRUE(request<ShareRequest>().is_private);
}

TEST_F(AShareWithOptions, TheNewestAnswerToAClashWins) {
  ShareRecord record = link_record();
  record.overwrite = true;
  add(record);
  record.overwrite = false;
  record.keep_both = true;
  add(record);
  EXPECT_TRUE(stored().keep_both);
  EXPECT_FALSE(request<FetchRequest>().overwrite);
}

TEST_F(AShareWithOptions, ItsLimitsChangeWithoutARestartAndHoldAfterOne) {
  seed();
  const auto rate = net::Bandwidth::from_bytes_per_second(5e4);
  ask([&](const auto& answer) { manager_.set_limits(share(), {.up = rate}, answer); });
  EXPECT_EQ(transfers_.started, 1U);
  EXPECT_EQ(transfers_.latest().limits, net::Limits{.up = rate});
  EXPECT_EQ(stored().limits, net::Limits{.up = rate});
  set_paused(true);
  set_paused(false);
  EXPECT_EQ(transfers_.latest().limits, net::Limits{.up = rate});
}

TEST_F(AShareWithOptions, ItIsServedToBrowsersEachTimeThatItStarts) {
  const auto serve = [&](bool on) {
    return ask([&](const auto& answer) { manager_.serve_browsers(share(), on, std::nullopt, answer); });
  };
  seed();
  transfers_.listen_failure = Error{"the port is taken"};
  EXPECT_EQ(text_of(serve(true)), "the port is taken");
  EXPECT_FALSE(stored().serves_browsers);

  transfers_.listen_failure.reset();
  const Outcome served = serve(true);
  EXPECT_EQ(text_of(served), "unanswered");
  report(event::Browsers{"http://page/"});
  EXPECT_EQ(text_of(served), "ok");
  EXPECT_EQ(status().http.value().page, "http://page/");
  EXPECT_EQ(text_of(serve(true)), "ok");

  set_paused(true);
  EXPECT_EQ(status().http.value().page, "");
  set_paused(false);
  EXPECT_TRUE(transfers_.latest().serves_browsers);
  transfers_.listen_failure = Error{"the port is taken"};
  set_paused(true);
  set_paused(false);
  EXPECT_THAT(status().message, testing::HasSubstr("the port is taken"));
  serve(false);
  EXPECT_FALSE(status().http);
  EXPECT_EQ(status().message, "");
}

TEST_F(AShareWithOptions, TheNameThatKeepsBothIsStoredAndUsedFromThenOn) {
  ShareRecord record = link_record();
  record.keep_both = true;
  add(record);
  report(event::SavedAs{"photos (2)"});
  finish();
  EXPECT_EQ(stored().root(), "/downloads/photos (2)");
  EXPECT_FALSE(stored().keep_both);
}

TEST_F(AShareWithOptions, AFolderHasAPriorityOnlyWhileAllItsFilesDo) {
  add(link_record());
  EXPECT_THAT(text_of(prioritize({"a.jpg"}, Priority::kHigh)), testing::HasSubstr("has not arrived"));
  transfers_.latest().contents->set_manifest(manifest_);
  report(event::Manifest{manifest_});
  EXPECT_THAT(text_of(prioritize({"*.png"}, Priority::kHigh)), testing::HasSubstr("*.png"));

  prioritize({"*.jpg"}, Priority::kLow);
  EXPECT_EQ(transfers_.latest().priorities, (Priorities{.low = {0, 1, 2}}));
  prioritize({"b.jpg"}, Priority::kHigh);
  EXPECT_EQ(stored().priorities, (Priorities{{2}, {1}}));
  prioritize({"a.jpg"}, Priority::kNormal);
  EXPECT_EQ(transfers_.latest().priorities, (Priorities{.high = {2}}));
  EXPECT_EQ(transfers_.started, 1U);
}

}  // namespace
}  // namespace spate::app
