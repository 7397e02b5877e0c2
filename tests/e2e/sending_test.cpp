// The ways to say what is shared, and what reaches the receiver besides the bytes.
#include <csignal>

#include "tests/e2e/fixture.hpp"
#include "tests/support/loop_device.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Key;

using Sending = EndToEnd;

TEST_F(Sending, SeveralPathsArriveAsOneFolderWithTheIdOfARealOne) {
  write_folder("trip/photos");
  write_random("trip/notes.txt", 500);
  const Tree expected = read_tree(home / "trip");
  const std::string id = share("trip").id;
  fs::rename(home / "trip/notes.txt", home / "notes.txt");

  const Seeder seeder = share("notes.txt", {"trip/photos/", "--name", "trip"});
  EXPECT_EQ(seeder.id, id);
  get(seeder.link);
  EXPECT_EQ(read_tree(home / "out/trip"), expected);
}

TEST_F(Sending, PathsWithTheSameNameAreNumbered) {
  write_file(home / "one/cv.pdf", "first");
  write_file(home / "two/cv.pdf", "second");
  const Seeder seeder = share("one/cv.pdf", {"two/cv.pdf"});
  get(seeder.link);
  EXPECT_EQ(as_text(read_file(home / "out/files/cv.pdf")), "first");
  EXPECT_EQ(as_text(read_file(home / "out/files/cv (2).pdf")), "second");
  expect_refusal(run({"share", "one", "absent"}), 1, "absent: no such file");
}

TEST_F(Sending, TheOtherPathsAreStillServedWhenOneIsDeleted) {
  write_random("kept.bin", 400'000);
  write_random("deleted.bin", 500'000);
  const Seeder seeder = share("kept.bin", {"deleted.bin"});
  fs::remove(home / "deleted.bin");
  get(seeder.link, {"--only", "kept.bin"});
  EXPECT_EQ(describe_file(home / "out/files/kept.bin"), describe_file(home / "kept.bin"));
}

TEST_F(Sending, ExcludedAndIgnoredFilesStayAtHome) {
  for (const char* const path : {".git/HEAD", "main.c", "main.o", "notes.tmp", "lib/a.o", "lib/kept.o"})
    write_file(home / "project" / path, path);
  write_file(home / "project/.gitignore", "*.o\n");
  write_file(home / "project/lib/.gitignore", "!kept.o\n");
  get(share("project", {"--gitignore", "--exclude", "*.tmp", "--exclude", ".gitignore"}).link);
  EXPECT_THAT(read_tree(home / "out/project"),
              ElementsAre(Key("."), Key("lib"), Key("lib/kept.o"), Key("main.c")));
}

TEST_F(Sending, ACacheOfLinksNamesTheFlagThatSharesIt) {
  write_random("cache/blobs/3f9a", 700'000);
  fs::create_directories(home / "cache/model");
  fs::create_symlink("../blobs/3f9a", home / "cache/model/weights.bin");
  const Outcome refused = run({"share", "cache/model"});
  EXPECT_EQ(refused.status, 1);
  EXPECT_EQ(refused.out, "");
  EXPECT_THAT(refused.err, HasSubstr("--follow-links"));

  write_file(home / "cache/model/README", "so that it is not empty");
  Process& warned = start({"share", "cache/model"});
  warned.read_line();
  EXPECT_THAT(warned.stop(SIGTERM).err, HasSubstr("--follow-links"));

  get(share("cache/model", {"--follow-links"}).link);
  EXPECT_EQ(describe_file(home / "out/model/weights.bin"), describe_file(home / "cache/blobs/3f9a"));
}

TEST_F(Sending, StandardInputArrivesAsAFileAndItsSpoolIsRemoved) {
  write_random("dump.sql", 2'500'000);
  Process sharer({"share", "-", "--name", "dump.sql", "--json", "--state", "state", "--listen", "127.0.0.1:0",
                  "--no-discovery"},
                 home.path(), home / "dump.sql");
  get(await_link(sharer).link);
  expect_identical_copy("dump.sql");
  EXPECT_EQ(fs::status(home / "out/dump.sql").permissions(), fs::status(home / "dump.sql").permissions());
  EXPECT_EQ(sharer.stop(SIGINT).status, 0);
  EXPECT_TRUE(fs::is_empty(home / "state/spool"));
}

TEST_F(Sending, ABlockDeviceArrivesAsAFileWithItsBytes) {
  write_random("disk.img", (5 << 20) + 512);
  const auto device = LoopDevice::attach(home / "disk.img");
  if (!device) GTEST_SKIP() << "no loop device can be set up";

  get(share(device->path).link);
  const fs::path copy = home / "out" / fs::path(device->path).filename();
  EXPECT_TRUE(fs::is_regular_file(copy));
  EXPECT_EQ(read_file(copy), read_file(home / "disk.img"));
  EXPECT_EQ(share(device->path, {"--name", "disk.img"}).id, share("disk.img").id);
}

TEST_F(Sending, ATextIsShownWithoutItsControlCharacters) {
  const std::string text = "the code is 4711 \x1b[2J";
  const Outcome outcome = run({"get", share("--text=" + text).link, "-o", "out", "--timeout", "30"});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("the code is 4711 \\x1b[2J\n"));
  const std::filesystem::path saved = std::filesystem::directory_iterator(home / "out")->path();
  EXPECT_EQ(as_text(read_file(saved)), text);
  EXPECT_THAT(run({"get", share("--text=a second text").link, "-o", "out"}).out,
              HasSubstr("a second text\n"));

  const Outcome as_file = run({"get", share(saved).link, "-o", "again", "--timeout", "30"});
  EXPECT_EQ(as_file.status, 0) << as_file.err;
  EXPECT_THAT(as_file.out + as_file.err, testing::Not(HasSubstr("the code is")));
}

TEST_F(Sending, IdenticalFilesAndHardLinksCrossTheNetworkOnce) {
  constexpr std::size_t kSize = 2'000'000;
  write_random("twins/a", kSize);
  fs::copy_file(home / "twins/a", home / "twins/b");
  fs::create_hard_link(home / "twins/a", home / "twins/c");
  const Json complete = get(share("twins").link);
  expect_identical_copy("twins");
  EXPECT_LT(complete.at("symbols_received").get<std::size_t>() * 1024, kSize * 3 / 2);
}

TEST_F(Sending, AFileThatChangedAtTheSourceIsMadeFromItsTwin) {
  write_random("twins/a", 600'000);
  fs::copy_file(home / "twins/a", home / "twins/b");
  const Tree expected = read_tree(home / "twins");
  const Seeder seeder = share("twins");
  fs::remove(home / "twins/a");
  get(seeder.link);
  EXPECT_EQ(read_tree(home / "out/twins"), expected);
}

TEST_F(Sending, WhenBothTwinsChangeTheOtherFilesStillArrive) {
  write_random("twins/a", 600'000);
  fs::create_hard_link(home / "twins/a", home / "twins/b");
  write_random("twins/c", 500'000);
  const Seeder seeder = share("twins");
  flip_byte(home / "twins/a", 300'000);
  const Outcome outcome = run({"get", seeder.link, "-o", "out"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("no peer has twins/a and twins/b"));
  EXPECT_THAT(read_tree(home / "out/twins"), ElementsAre(Key("."), Key("c")));
}

}  // namespace
}  // namespace spate::test
