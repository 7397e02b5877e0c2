// The daemon's commands for files that were moved, edited or damaged.
#include <csignal>

#include "tests/e2e/daemon_fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

class DaemonFiles : public DaemonCommands {
 protected:
  /// Damages a file in a way that its size and time do not show.
  void damage(const std::string& path) {
    const auto time = std::filesystem::last_write_time(home / path);
    flip_byte(home / path, 7);
    std::filesystem::last_write_time(home / path, time);
  }
};

TEST_F(DaemonFiles, LocateFindsAMovedShareByItsNewPathOrTheFolderThatHoldsIt) {
  write_folder("folder");
  RunningDaemon daemon = start_daemon();
  const std::string link = told({"add", "folder"});
  std::filesystem::rename(home / "folder", home / "renamed");
  EXPECT_EQ(daemon.await_phase("waiting").at("waiting_for"), "files");
  expect_refusal(tell({"recheck", "folder"}), 1, "spate locate");
  std::filesystem::create_directory(home / "other");
  expect_refusal(tell({"locate", "folder", "other"}), 1, "does not hold it");
  expect_refusal(tell({"locate", "folder", "nowhere"}), 1, "no such file");

  told({"locate", "folder", "renamed/"});
  EXPECT_EQ(daemon.await_phase("seeding").at("path"), (home / "renamed").native());
  std::filesystem::rename(home / "renamed", home / "other/renamed");
  told({"locate", "folder", "other"});
  EXPECT_EQ(daemon.await_phase("seeding").at("changed_files"), 0);
  get(link);
  std::filesystem::rename(home / "other/renamed", home / "folder");
  expect_identical_copy("folder");
  expect_clean_stop(daemon);
}

TEST_F(DaemonFiles, AnUnfinishedDownloadGoesOnWhereItIsLocated) {
  RunningDaemon daemon = start_daemon();
  begin_slow_download(daemon);
  told({"pause", "file"});
  std::filesystem::rename(home / "out", home / "moved");
  expect_refusal(tell({"locate", "file", "."}), 1, "does not hold the unfinished download");
  told({"locate", "file", "moved"});
  told({"limit", "--down", "none"});
  told({"resume", "file"});
  daemon.await_phase("seeding");
  EXPECT_FALSE(std::filesystem::exists(home / "out"));
  EXPECT_EQ(read_file(home / "moved/file"), read_file(home / "file"));
  expect_clean_stop(daemon);
}

TEST_F(DaemonFiles, RecheckFindsDamageThatTimesHideAndRepairMendsIt) {
  write_folder("folder");
  const std::string link = share("folder").link;
  RunningDaemon first = start_daemon();
  told({"add", link, "-o", "out"});
  first.await_phase("seeding");
  EXPECT_THAT(tell({"recheck", "folder"}).err, testing::HasSubstr("folder is intact"));
  expect_clean_stop(first);

  damage("out/folder/large.bin");
  RunningDaemon second = start_daemon();
  EXPECT_EQ(second.await_phase("seeding").at("changed_files"), 0);
  expect_refusal(tell({"recheck", "folder"}), 1, "folder/large.bin is changed");
  told({"recheck", "folder", "--repair"});
  EXPECT_EQ(second.await_phase("seeding").at("changed_files"), 0);
  expect_identical_copy("folder");

  std::filesystem::remove_all(home / "out");
  EXPECT_EQ(second.await_phase("waiting").at("waiting_for"), "files");
  told({"recheck", "folder", "--repair"});
  second.await_phase("seeding");
  expect_identical_copy("folder");
  expect_clean_stop(second);
}

TEST_F(DaemonFiles, AnUnfinishedDownloadFinishesAfterARecheck) {
  RunningDaemon daemon = start_daemon();
  begin_slow_download(daemon);
  EXPECT_THAT(tell({"recheck", "file"}).err, testing::HasSubstr("unfinished"));
  told({"limit", "--down", "none"});
  daemon.await_phase("seeding");
  expect_identical_copy("file");
  expect_clean_stop(daemon);
}

TEST_F(DaemonFiles, MoveTakesAFinishedShareAlongAndItIsStillServed) {
  write_folder("folder");
  RunningDaemon first = start_daemon();
  told({"add", "folder"});
  write_random("taken/folder/large.bin", 10);
  expect_refusal(tell({"move", "folder", "taken"}), 1, "taken/folder");
  told({"move", "folder", "new/place"});
  EXPECT_FALSE(std::filesystem::exists(home / "folder"));
  first.process.stop(SIGKILL);

  RunningDaemon second = start_daemon();
  EXPECT_EQ(second.await_phase("seeding").at("path"), (home / "new/place/folder").native());
  told({"move", "folder", "."});
  second.await_phase("seeding");
  get(told({"add", "folder"}));
  expect_identical_copy("folder");
  expect_clean_stop(second);
}

TEST_F(DaemonFiles, AnUnfinishedDownloadKeepsItsProgressWhenItIsMoved) {
  RunningDaemon daemon = start_daemon();
  begin_slow_download(daemon);
  told({"pause", "file"});
  const auto done = [&] { return daemon.call("files", {{"share", "file"}}).at("entries").at(0).at("done"); };
  const std::uint64_t written = done();
  const std::uint64_t received = daemon.shares().at(0).at("received");
  told({"move", "file", "elsewhere"});
  EXPECT_TRUE(std::filesystem::is_empty(home / "out"));
  told({"resume", "file"});
  EXPECT_LT(daemon.await_phase("seeding").at("received"), received + kSlowSize - written / 2);
  EXPECT_EQ(read_file(home / "elsewhere/file"), read_file(home / "file"));
  expect_clean_stop(daemon);
}

TEST_F(DaemonFiles, AClashIsForeseenAndKeepingBothIsAWayOutOfIt) {
  write_random("file.bin", 50'000);
  write_file(home / "out/file.bin", "mine");
  const std::string link = share("file.bin").link;
  RunningDaemon first = start_daemon();
  const Value preview{{"share", first.call("preview", {{"link", link}}).at("key")}};
  await([&] { return first.call("details", preview).at("share").at("phase") == "previewing"; },
        [] { return "no manifest"; });
  Value question{{"share", preview.at("share")}, {"output", home / "out"}};
  const Value clash = first.call("clash", question);
  EXPECT_EQ(clash.at("clash"), true);
  EXPECT_EQ(clash.at("free_name"), "file (2).bin");
  EXPECT_EQ(clash.at("writable"), true);
  question["as"] = "other.bin";
  EXPECT_EQ(first.call("clash", question).at("clash"), false);

  told({"add", link, "-o", "out"});
  EXPECT_EQ(first.await_phase("failed").at("error_kind"), "would_overwrite");
  told({"add", link, "--keep-both"});
  first.await_phase("seeding");
  first.process.stop(SIGKILL);

  RunningDaemon second = start_daemon();
  const Value kept = second.await_phase("seeding");
  EXPECT_EQ(kept.at("path"), (home / "out/file (2).bin").native());
  EXPECT_EQ(kept.at("changed_files"), 0);
  EXPECT_EQ(read_file(home / "out/file (2).bin"), read_file(home / "file.bin"));
  told({"remove", "file.bin", "--delete-files"});
  EXPECT_FALSE(std::filesystem::exists(home / "out/file (2).bin"));
  EXPECT_EQ(as_text(read_file(home / "out/file.bin")), "mine");
  expect_clean_stop(second);
}

TEST_F(DaemonFiles, ADownloadIsSavedUnderAnotherNameAndFoundAfterARename) {
  write_random("file", 50'000);
  const auto long_ago = std::filesystem::last_write_time(home / "file") - std::chrono::hours(1000);
  std::filesystem::last_write_time(home / "file", long_ago);
  RunningDaemon daemon = start_daemon();
  told({"add", share("file").link, "-o", "out", "--as", "mine", "--no-times"});
  daemon.await_phase("seeding");
  EXPECT_GT(std::filesystem::last_write_time(home / "out/mine"), long_ago);

  std::filesystem::rename(home / "out/mine", home / "out/renamed");
  told({"locate", "file", "out/renamed"});
  EXPECT_THAT(tell({"recheck", "file"}).err, testing::HasSubstr("intact"));
  expect_clean_stop(daemon);
}

TEST_F(DaemonFiles, ReshareReplacesAnEditedShare) {
  write_folder("folder");
  RunningDaemon daemon = start_daemon();
  const std::string old_link = told({"add", "folder"});
  EXPECT_EQ(told({"reshare", "folder"}), old_link);

  write_random("folder/new.bin", 5000);
  flip_byte(home / "folder/large.bin", 7);
  const std::string link = told({"reshare", "folder"});
  EXPECT_NE(link, old_link);
  EXPECT_EQ(daemon.shares().size(), 1);
  get(link);
  expect_identical_copy("folder");
  expect_clean_stop(daemon);
}

}  // namespace
}  // namespace spate::test
