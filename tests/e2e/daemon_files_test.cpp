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
