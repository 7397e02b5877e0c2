// Shares whose files were moved or edited: what they wait for, and locating, checking and sharing them again.
#include <gmock/gmock.h>

#include "tests/app/daemon/fixture.hpp"
#include "tests/support/temp_folder.hpp"

namespace spate::app {
namespace {

class AShareWithFiles : public ShareManagerFixture {
 protected:
  Outcome recheck(bool until_checked) {
    return ask([&](const auto& answer) { manager_.recheck(share(), until_checked, answer); });
  }
  Outcome repair() {
    return ask([&](const auto& answer) { manager_.repair(share(), answer); });
  }
  Outcome reshare() {
    return ask([&](const auto& answer) { manager_.reshare(share(), answer); });
  }
  Outcome move(const std::string& folder) {
    return ask([&](const auto& answer) { manager_.move(share(), folder, answer); });
  }
  Outcome locate(const std::string& path) {
    return ask([&](const auto& answer) { manager_.locate(share(), path, answer); });
  }
};

TEST_F(AShareWithFiles, SaysWhatItIsWaitingFor) {
  seed();
  EXPECT_FALSE(status().waiting_for);
  disk_.is_connected = false;
  pass(std::chrono::seconds(5));
  EXPECT_EQ(status().waiting_for, WaitingFor::kDrive);

  disk_.is_connected = true;
  disk_.were_files_moved = true;
  pass(std::chrono::seconds(1));
  EXPECT_EQ(status().waiting_for, WaitingFor::kFiles);
  EXPECT_THAT(status().message,
              testing::AllOf(testing::HasSubstr("spate locate"), testing::Not(testing::HasSubstr("drive"))));

  disk_.were_files_moved = false;
  registry_.context() = {.why_no_engine = "waiting for wg0"};
  pass(std::chrono::seconds(1));
  EXPECT_EQ(status().waiting_for, WaitingFor::kNetwork);
}

TEST_F(AShareWithFiles, IsServedFromWhereItIsLocatedWithoutBeingHashed) {
  seed();
  disk_.failure = Error{"it is not there"};
  EXPECT_EQ(text_of(locate("/wrong")), "it is not there");
  EXPECT_EQ(transfers_.started, 1U);

  disk_.failure.reset();
  EXPECT_EQ(text_of(locate("/new/photos")), "ok");
  EXPECT_EQ(stored().location.path, "/new/photos");
  EXPECT_EQ(request<ServeRequest>().location.path, "/new/photos");
  EXPECT_THAT(request<ServeRequest>().record.stamps, testing::Each(1));
}

TEST_F(AShareWithFiles, ARecheckTrustsNoFileAndIsAnsweredWhenItIsDone) {
  seed();
  const Outcome checked = recheck(true);
  pass(std::chrono::seconds(2));
  EXPECT_EQ(text_of(checked), "unanswered");
  EXPECT_THAT(request<ServeRequest>().record.stamps,
              testing::AllOf(testing::SizeIs(3), testing::Each(testing::Ne(1))));
  finish();
  EXPECT_EQ(text_of(checked), "ok");

  EXPECT_EQ(text_of(recheck(false)), "ok");
  EXPECT_THAT(notices_, testing::IsEmpty());
  finish();
  EXPECT_THAT(notices_, testing::ElementsAre(testing::HasSubstr("intact")));
}

TEST_F(AShareWithFiles, IsNotSeedingUntilItsTransferHasSaidWhatHasChanged) {
  seed();
  share().restart();
  settle();
  transfers_.latest().status = {.phase = TransferStatus::Phase::kSeeding, .size = kSize, .done = kSize / 2};
  EXPECT_EQ(status().phase, SharePhase::kChecking);
  finish({.changed = {1}});
  EXPECT_EQ(status().phase, SharePhase::kSeeding);
  EXPECT_EQ(status().changed_files, 1U);
}

TEST_F(AShareWithFiles, NobodyWaitsForACheckThatWasPausedOrRemoved) {
  seed();
  const Outcome paused = recheck(true);
  set_paused(true);
  pass(std::chrono::seconds(1));
  EXPECT_EQ(text_of(paused), "ok");

  set_paused(false);
  const Outcome removed = recheck(true);
  remove();
  pass(std::chrono::seconds(1));
  EXPECT_EQ(text_of(removed), "the share was removed");
}

TEST_F(AShareWithFiles, AnUnfinishedDownloadLosesItsClaimsOnlyOnceItHasStopped) {
  add(link_record());
  transfers_.is_held = true;
  const Outcome checked = recheck(false);
  EXPECT_EQ(disk_.claims_dropped, 0);
  EXPECT_THAT(text_of(remove()), testing::HasSubstr("being moved or checked"));

  transfers_.is_held = false;
  settle();
  EXPECT_EQ(disk_.claims_dropped, 1);
  EXPECT_EQ(text_of(checked), "ok");
  EXPECT_EQ(transfers_.started, 2U);
}

TEST_F(AShareWithFiles, ARepairFetchesAgainButNeverIntoTheMountPointOfAMissingDrive) {
  seed(link_record());
  disk_.is_connected = false;
  pass(std::chrono::seconds(5));
  EXPECT_THAT(text_of(repair()), testing::HasSubstr("connect its drive"));

  disk_.is_connected = true;
  pass(std::chrono::seconds(1));
  EXPECT_EQ(text_of(repair()), "ok");
  EXPECT_TRUE(request<FetchRequest>().overwrite);
  EXPECT_FALSE(catalog_.has_copy.at(share().key()));
  finish();
  EXPECT_FALSE(stored().is_repairing || stored().overwrite);
}

TEST_F(AShareWithFiles, SharingAgainReplacesTheOldShareOnlyOnceTheNewOneHasALink) {
  ShareRecord record = path_record();
  record.is_private = true;
  seed(record);
  const Outcome failed = reshare();
  EXPECT_TRUE(request<ShareRequest>().is_private);
  report(event::Failed{disk_full_});
  EXPECT_EQ(text_of(failed), "the disk is full");
  EXPECT_EQ(share().id(), manifest_->id());

  const Outcome shared = reshare();
  const auto edited =
      test::must(storage::ManifestBuilder::start({{0, storage::EntryKind::kFolder, "photos"}})).finish();
  report(event::Copy{.record = {edited, {1}}, .link = storage::format_link({.id = edited->id()})});
  EXPECT_EQ(text_of(shared), "ok");
  EXPECT_EQ(catalog_.records.size(), 1U);
  EXPECT_EQ(share().id(), edited->id());
  EXPECT_EQ(disk_.cleaned_up.at(0).disposal, FileDisposal::kKeep);
}

TEST_F(AShareWithFiles, MovesOnlyOnceItHasStoppedAndTheTargetIsStored) {
  seed(link_record());
  catalog_.is_held = disk_.is_held = true;
  const Outcome moved = move("/new");
  EXPECT_THAT(transfers_.running, testing::IsEmpty());
  EXPECT_THAT(disk_.moves, testing::IsEmpty());

  catalog_.is_held = false;
  settle();
  EXPECT_EQ(stored().moving_to, "/new");
  EXPECT_EQ(status().phase, SharePhase::kMoving);
  EXPECT_EQ(status().done * 4, status().size);
  EXPECT_THAT(text_of(move("/other")), testing::HasSubstr("being moved"));

  disk_.is_held = false;
  settle();
  EXPECT_EQ(text_of(moved), "ok");
  EXPECT_EQ(stored().moving_to, "");
  EXPECT_EQ(request<ServeRequest>().location.path, "/new");
}

TEST_F(AShareWithFiles, GoesOnFromItsOldPlaceIfItCannotBeMoved) {
  seed(link_record());
  disk_.failure = disk_full_;
  EXPECT_EQ(kind_of(move("/new")), Error::Kind::kNoSpace);
  EXPECT_EQ(stored().moving_to, "");
  EXPECT_EQ(request<ServeRequest>().location.path, "/downloads");

  disk_.failure.reset();
  catalog_.failure = disk_full_;
  EXPECT_EQ(text_of(move("/new")), "nothing was changed: the disk is full");
  EXPECT_THAT(disk_.moves, testing::SizeIs(1));
  EXPECT_THAT(transfers_.running, testing::SizeIs(1));
}

TEST_F(AShareWithFiles, AFailedDownloadTriesAgainInTheFolderThatItIsMovedTo) {
  add(link_record());
  report(event::Failed{disk_full_});
  EXPECT_THAT(status().message, testing::HasSubstr("spate move"));
  EXPECT_EQ(text_of(move("/roomy")), "ok");
  EXPECT_EQ(request<FetchRequest>().output, "/roomy");
}

TEST_F(AShareWithFiles, AMoveThatACrashCutShortIsCompleted) {
  ShareRecord record = link_record("/old");
  record.moving_to = "/new";
  registry_.insert(record, {}, ShareKey{1});
  manager_.resume_moves();
  registry_.probe();
  settle();
  EXPECT_EQ(stored().location.path, "/new");
  EXPECT_EQ(transfers_.started, 1U);
  EXPECT_EQ(request<FetchRequest>().output, "/new");
}

TEST(MissingFiles, ADriveIsMissingIfItsMountPointIsNoLongerOne) {
  const test::TempFolder folder;
  std::filesystem::create_directory(folder / "mount");
  const std::string mounted = find_presence({.paths = {folder / "mount"}}, std::nullopt).value().mount_point;
  EXPECT_FALSE(is_drive_missing({.paths = {folder / "mount/moved/photos"}, .mount_point = mounted}));
  EXPECT_TRUE(is_drive_missing({.paths = {folder / "mount/photos"}, .mount_point = folder / "mount"}));
  EXPECT_TRUE(is_drive_missing({.paths = {folder / "gone/photos"}, .mount_point = folder / "gone"}));
}

TEST(MissingFiles, WithNoKnownMountPointAnEmptyOrAbsentFolderCountsAsADrive) {
  const test::TempFolder folder;
  std::filesystem::create_directory(folder / "mount");
  EXPECT_TRUE(is_drive_missing({.paths = {folder / "mount"}}));
  EXPECT_TRUE(is_drive_missing({.paths = {folder / "mount/photos"}}));
  EXPECT_TRUE(is_drive_missing({.paths = {folder / "gone/photos"}}));
  EXPECT_FALSE(is_drive_missing({.paths = {folder / "photos"}}));
}

}  // namespace
}  // namespace spate::app
