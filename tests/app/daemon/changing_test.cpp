// Pausing, choosing files, failures, missing drives, changed files and the stop rule.
#include <gmock/gmock.h>

#include "tests/app/daemon/fixture.hpp"

namespace spate::app {
namespace {

using ChangingAShare = ShareManagerFixture;
using AShareOnADrive = ShareManagerFixture;
using ASeedingShare = ShareManagerFixture;

TEST_F(ChangingAShare, APauseTakesEffectOnlyOnceItIsStored) {
  seed();
  catalog_.is_held = true;
  const Outcome paused = set_paused(true);
  EXPECT_EQ(text_of(paused), "unanswered");
  EXPECT_EQ(transfers_.running.size(), 1U);

  catalog_.is_held = false;
  settle();
  EXPECT_EQ(text_of(paused), "ok");
  EXPECT_TRUE(stored().is_paused);
  EXPECT_TRUE(transfers_.running.empty());
}

TEST_F(ChangingAShare, AChangeThatCannotBeStoredIsNotMade) {
  seed();
  catalog_.failure = disk_full_;
  const Outcome paused = set_paused(true);
  EXPECT_EQ(text_of(paused), "nothing was changed: the disk is full");
  EXPECT_EQ(kind_of(paused), Error::Kind::kNoSpace);

  catalog_.failure.reset();
  pass(std::chrono::seconds(1));
  EXPECT_EQ(status().state, ShareState::kSeeding);
  EXPECT_FALSE(stored().is_paused);
}

TEST_F(ChangingAShare, APeriodicSaveDoesNotUndoAQueuedChange) {
  seed();
  catalog_.is_held = true;
  set_paused(true);
  registry_.save(Share::Unsaved::kNothing, nullptr);
  catalog_.is_held = false;
  settle();
  EXPECT_TRUE(stored().is_paused);
}

TEST_F(ChangingAShare, ResumingWaitsForTheOldTransferAndDoesNotHashAgain) {
  seed();
  transfers_.is_held = true;
  set_paused(true);
  set_paused(false);
  EXPECT_EQ(transfers_.started, 1U);

  transfers_.is_held = false;
  settle();
  EXPECT_EQ(request<ServeRequest>().record.manifest, manifest_);
}

TEST_F(ChangingAShare, ChoosingOtherFilesDropsTheCopyAndFetchesAgain) {
  seed(link_record());
  ask([&](const auto& answer) { manager_.select(share(), {2}, answer); });
  EXPECT_THAT(request<FetchRequest>().entries, testing::ElementsAre(2));
  EXPECT_FALSE(catalog_.has_copy.at(share().key()));
}

TEST_F(ChangingAShare, AFailureShowsItsKindAndCauseUntilItIsResumed) {
  add(link_record());
  report(event::Failed{{"a.jpg differs", Error::Kind::kWouldOverwrite}});
  EXPECT_EQ(status().error_kind, Error::Kind::kWouldOverwrite);
  EXPECT_EQ(status().cause, "a.jpg differs");
  EXPECT_EQ(status().message, "a.jpg differs: give --overwrite or --keep-both, or choose another folder");
  EXPECT_EQ(log_.back(), "share 1: failed: " + status().message);

  set_paused(false);
  EXPECT_EQ(status().error_kind, std::nullopt);
  EXPECT_EQ(transfers_.started, 2U);
}

TEST_F(AShareOnADrive, WaitsWhileTheDriveIsMissingAndThenServesItsCopy) {
  seed();
  disk_.is_connected = false;
  pass(std::chrono::seconds(5));
  EXPECT_EQ(status().phase, SharePhase::kWaiting);
  EXPECT_TRUE(transfers_.running.empty());

  disk_.is_connected = true;
  pass(std::chrono::seconds(1));
  EXPECT_EQ(request<ServeRequest>().record.manifest, manifest_);
}

TEST_F(AShareOnADrive, RetriesAFailureOnlyAfterTheDriveHasReturned) {
  add(link_record());
  report(event::Failed{{"cannot write", Error::Kind::kIo}});
  pass(std::chrono::seconds(5));
  EXPECT_EQ(status().phase, SharePhase::kFailed);

  disk_.is_connected = false;
  pass(std::chrono::seconds(1));
  disk_.is_connected = true;
  pass(std::chrono::seconds(1));
  EXPECT_EQ(transfers_.running.size(), 1U);
}

TEST_F(ASeedingShare, StopsAfterItsTimeButNotAgainOnceResumed) {
  registry_.context().stop.after = std::chrono::seconds(10);
  seed();
  pass(std::chrono::seconds(9));
  EXPECT_EQ(status().state, ShareState::kSeeding);
  pass(std::chrono::seconds(1));
  EXPECT_TRUE(stored().is_paused);
  EXPECT_THAT(status().message, testing::StartsWith("it has seeded for"));

  set_paused(false);
  finish();
  pass(std::chrono::seconds(20));
  EXPECT_EQ(status().state, ShareState::kSeeding);
}

TEST_F(ASeedingShare, StopsAtItsOwnRatioOnceSendingHasPaused) {
  registry_.context().stop.ratio = 5;
  ShareRecord record = path_record();
  record.stop.ratio = 1;
  seed(record);
  transfers_.latest().status.swarm.symbols_sent = kSize / kSymbolSize;
  EXPECT_EQ(status().state, ShareState::kSeeding);
  pass(std::chrono::seconds(1));
  EXPECT_EQ(status().message, "it has reached the ratio of 1");
  EXPECT_EQ(stored().sent, kSize);
}

TEST_F(ASeedingShare, ReportsChangedFilesUntilTheyAreRestored) {
  seed();
  finish({.changed = {1}});
  EXPECT_EQ(status().state, ShareState::kSeeding);
  EXPECT_EQ(status().changed_files, 1U);
  EXPECT_THAT(status().message, testing::HasSubstr("a.jpg"));
  finish();
  EXPECT_EQ(status().changed_files, 0U);
}

TEST_F(ASeedingShare, WaitsForANewEngineAndThenStartsAgain) {
  seed();
  registry_.context().transfers = nullptr;
  registry_.context().why_no_engine = "no network";
  registry_.on_engine_changed(true);
  EXPECT_EQ(status().message, "no network");

  registry_.context().transfers = &transfers_;
  registry_.on_engine_changed();
  EXPECT_EQ(request<ServeRequest>().record.manifest, manifest_);
}

}  // namespace
}  // namespace spate::app
