// What a new version replaces, removes and keeps in an output folder.
#include "storage/os/file_stamp.hpp"
#include "storage/versions/entry_match.hpp"
#include "tests/storage/update_fixture.hpp"

namespace spate::storage {
namespace {

struct Updating : UpdateTest {
  Updating() { update(); }
};

TEST_F(Updating, FilesThatThePublisherChangedOrRemovedAreChangedOrRemoved) {
  change_everything();
  update();
  expect_identical();
  EXPECT_THAT(kept(), IsEmpty());
  EXPECT_EQ(options.history->outcome().removed, 5U);  // `edge`, and the four that were in `sub`
  EXPECT_THAT(must(options.history->load("share")), SizeIs(1));
}

TEST_F(Updating, EveryChangeCanBeUndoneByALaterVersion) {
  change_everything();
  update();
  fs::remove_all(source);
  put_sample();
  update();
  expect_identical();
}

TEST_F(Updating, OldFilesStayUntilTheNewOnesAreAllThere) {
  const Tree before = read_tree(copy());
  change_everything();
  share();
  must(open());
  must(fetch_missing());
  EXPECT_EQ(read_tree(copy()), before);
}

TEST_F(Updating, UnchangedLargeFilesAreNotReadAgain) {
  put("a.txt", 100, 1);
  share();
  FileStamp::of(*status_of(kWorkingFolder, copy())).wait_until_settled();
  std::uint64_t most_read = 0;
  observer.on_progress = [&](std::uint64_t, std::uint64_t total) { most_read = std::max(most_read, total); };
  EXPECT_EQ(get(), 1U);
  EXPECT_LT(most_read, 10 * kKiB);
  expect_identical();
}

TEST_F(Updating, EditsAndAdditionsAreKeptAndNamed) {
  write_file(copy() / "a.txt", "mine, and changed by the publisher");
  write_file(copy() / "edge", "mine, and removed by the publisher");
  write_file(copy() / "new", "mine, where the publisher adds a folder");
  write_file(copy() / "notes/today", "mine");
  flip_byte(copy() / "big", 0);
  const Tree mine = read_tree(copy());
  change_everything();
  update();
  EXPECT_THAT(kept(), ElementsAre("edited a.txt", "edited big", "edited edge", "edited new", "added notes"));
  for (const char* const path : {"a.txt", "big", "edge", "new", "notes/today"})
    EXPECT_EQ(describe_file(copy() / path), mine.at(path)) << path;
  EXPECT_EQ(describe_file(copy() / "sub"), describe_file(source / "sub"));
  EXPECT_EQ(download->state(block_of("big")), BlockState::kUnwanted);
  EXPECT_FALSE(fs::exists(partial()));
}

TEST_F(Updating, AnEditThatKeepsTheSizeAndTheTimeIsKept) {
  const auto time = fs::last_write_time(copy() / "a.txt");
  FileStamp::of(*status_of(kWorkingFolder, copy() / "a.txt")).wait_until_settled();
  flip_byte(copy() / "a.txt", 7);
  fs::last_write_time(copy() / "a.txt", time);
  put("a.txt", 100, 1);
  update();
  EXPECT_THAT(kept(), ElementsAre("edited a.txt"));
}

TEST_F(Updating, AFileThatWasOnlyTouchedOrCopiedIsStillReplaced) {
  fs::rename(copy(), temp / "moved");
  fs::copy(temp / "moved", copy(), fs::copy_options::recursive | fs::copy_options::copy_symlinks);
  change_everything();
  update();
  expect_identical();
}

TEST_F(Updating, AnEditOutlastsLaterVersionsUntilItIsMovedAwayOrOverwritten) {
  write_file(copy() / "a.txt", "mine");
  write_file(copy() / "big", "mine too");
  for (const std::uint64_t version : {1U, 2U}) {
    put("a.txt", 100, version);
    update();
    EXPECT_THAT(kept(), ElementsAre("edited a.txt", "edited big"));
  }
  fs::rename(copy() / "a.txt", temp / "a.txt");
  get();
  EXPECT_THAT(kept(), ElementsAre("edited big"));
  options.overwrite = true;
  get();
  expect_identical();
}

TEST_F(Updating, ARemovedFolderStaysWithJustWhatTheReceiverAddedToIt) {
  write_file(copy() / "sub/hollow/mine", "mine");
  fs::remove_all(source / "sub");
  update();
  EXPECT_THAT(kept(), ElementsAre("added sub/hollow/mine"));
  EXPECT_THAT(read_tree(copy() / "sub"), SizeIs(3));
}

TEST_F(Updating, AFolderWithAnAdditionDoesNotGiveWayToAFileEvenWhenOverwriting) {
  write_file(copy() / "sub/mine", "mine");
  change_everything();
  options.overwrite = true;
  update();
  EXPECT_THAT(kept(), ElementsAre("edited sub", "added sub/mine"));
  EXPECT_EQ(text_of("sub/mine"), "mine");

  fs::remove(copy() / "sub/mine");
  options.overwrite = false;
  get();
  expect_identical();
}

TEST_F(Updating, NothingIsWrittenOrRemovedThroughASymlinkThatReplacedAFolder) {
  fs::rename(copy() / "sub", temp / "elsewhere");
  fs::create_directory_symlink(temp / "elsewhere", copy() / "sub");
  const Tree elsewhere = read_tree(temp / "elsewhere");
  put("sub/b.txt", 10, 1);
  fs::remove(source / "sub/large");
  update();
  EXPECT_THAT(kept(), ElementsAre("edited sub"));
  EXPECT_EQ(read_tree(temp / "elsewhere"), elsewhere);
}

TEST_F(Updating, TheExecutableBitFollowsThePublisherOnlyWhereThePublisherChangedIt) {
  const auto set_bit = [](const fs::path& path, fs::perm_options how) {
    fs::permissions(path, fs::perms::owner_exec, how);
  };
  set_bit(source / "sub/run.sh", fs::perm_options::remove);
  set_bit(source / "a.txt", fs::perm_options::add);
  set_bit(copy() / "big", fs::perm_options::add);
  EXPECT_EQ(update(), 0U);
  set_bit(source / "big", fs::perm_options::add);
  expect_identical();
}

TEST_F(Updating, FilesThatWereNotSelectedAreStillKnownLater) {
  change_everything();
  options.only = {"a.txt", "edge"};
  update();
  EXPECT_EQ(read_file(copy() / "a.txt"), read_file(source / "a.txt"));
  EXPECT_FALSE(fs::exists(copy() / "edge"));
  EXPECT_TRUE(fs::exists(copy() / "sub/b.txt"));

  options.only.clear();
  get();
  expect_identical();
  EXPECT_THAT(must(options.history->load("share")), SizeIs(1));
}

TEST_F(Updating, AGlobThatNoLongerMatchesRemovesItsFile) {
  fs::remove(source / "edge");
  options.only = {"a.txt", "edge"};
  update();
  expect_identical();
}

TEST_F(Updating, AHardLinkOfARemovedFileDoesNotKeepIt) {
  fs::copy_file(source / "a.txt", source / "twin");
  update();
  fs::remove(copy() / "twin");
  fs::create_hard_link(copy() / "a.txt", copy() / "twin");
  fs::remove(source / "twin");
  update();
  expect_identical();
}

TEST_F(Updating, ANameThatChangesOnlyItsNormalFormKeepsItsFile) {
  put("caf\xc3\xa9", 40);
  update();
  fs::rename(source / "caf\xc3\xa9", source / "cafe\xcc\x81");
  update();
  EXPECT_EQ(read_file(copy() / "caf\xc3\xa9"), read_file(source / "cafe\xcc\x81"));
  EXPECT_THAT(kept(), IsEmpty());
}

TEST_F(Updating, AShareOfOneFileIsReplacedUnlessItIsEdited) {
  fs::remove_all(source);
  write_file(source, "a file now");
  update();
  expect_identical();
  write_file(copy(), "mine");
  write_file(source, "another version");
  EXPECT_EQ(update(), 0U);
  EXPECT_THAT(kept(), ElementsAre("edited ."));
  EXPECT_EQ(as_text(read_file(copy())), "mine");
}

TEST_F(Updating, ASecondProcessCannotUpdateTheSameFolder) {
  const auto second =
      CopyHistory::open(state, must(VersionDatabase::open(state, {})), {}, options.output, "");
  EXPECT_EQ(error_of(second).kind, Error::Kind::kInUse);
}

TEST_F(Updating, ACopyThatIsMovedWithItsHistoryIsStillUpdated) {
  fs::rename(options.output, temp / "moved");
  must(must(VersionDatabase::open(state, {}))->move_copy(options.output, temp / "moved"));
  options.output = temp / "moved";
  open_history();
  change_everything();
  update();
  expect_identical();
}

using FirstVersion = UpdateTest;

TEST_F(FirstVersion, FailsOnADifferentFileHoweverOftenItIsTried) {
  share();
  write_file(copy() / "a.txt", "mine");
  snapshot = manifest->id();
  open_history();
  database = must(DownloadDatabase::open(state, snapshot, options.output));
  must(database->store_manifest_block(kHeadBlock, manifest->manifest_block(kHeadBlock)));
  EXPECT_EQ(error_of(open()).kind, Error::Kind::kWouldOverwrite);
  EXPECT_EQ(error_of(open()).kind, Error::Kind::kWouldOverwrite);
  EXPECT_EQ(text_of("a.txt"), "mine");
}

TEST(EntryMatch, PairsEntriesByPathWhateverTheirKinds) {
  using enum EntryKind;
  const auto from = manifest_of({{0, kFolder, "r"},
                                 {1, kFolder, "a"},
                                 {2, kFile, "x"},
                                 {1, kFile, "b"},
                                 {1, kFolder, "d"},
                                 {2, kFile, "y"}});
  const auto to = manifest_of({{0, kFolder, "s"},
                               {1, kFile, "a"},
                               {1, kFolder, "c"},
                               {2, kFile, "y"},
                               {1, kFolder, "d"},
                               {2, kFile, "y"}});
  EXPECT_THAT(match_paths(*from, *to), ElementsAre(0, 1, kNoEntry, kNoEntry, 4, 5));
}

}  // namespace
}  // namespace spate::storage
