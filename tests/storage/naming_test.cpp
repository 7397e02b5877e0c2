// Saving a share under another name, foreseeing a clash, and doing without a state folder.
#include "storage/download/clash.hpp"
#include "storage/download/delete_download.hpp"
#include "storage/download/verify.hpp"
#include "storage/files/names.hpp"
#include "storage/state/temporary_folder.hpp"
#include "tests/storage/fault_disks.hpp"

namespace spate::storage {
namespace {

struct OtherNames : TransferTest {
  OtherNames() {
    put_sample();
    share();
  }

  void put_obstacle(const std::string& name) const { write_file(options.output / name / "a.txt", "mine"); }
  void expect_copy_in(const std::string& name) const {
    EXPECT_EQ(read_tree(options.output / name), read_tree(source));
  }
  [[nodiscard]] std::vector<std::string> names_in_output() const {
    return *list_folder(open_base(options.output));
  }
  [[nodiscard]] Clash clash() const { return must(find_clash(*manifest, options)); }
};

TEST(NumberedNames, KeepTheirExtensionsAndFit) {
  EXPECT_EQ(numbered_name("a.txt", 2, false), "a (2).txt");
  EXPECT_EQ(numbered_name("src.tar.gz", 3, false), "src (3).tar.gz");
  EXPECT_EQ(numbered_name(".bashrc", 2, false), ".bashrc (2)");
  EXPECT_EQ(numbered_name("v1.2", 10, true), "v1.2 (10)");
  EXPECT_EQ(numbered_name(std::string(246, 'n') + "\u00e9\u00e9.txt", 2, false),
            std::string(246, 'n') + " (2).txt");
}

TEST_F(OtherNames, ACopyUnderAnotherNameIsVerifiedServedAndDeletedThere) {
  put_obstacle("share");
  options.name = "mine";
  get();
  expect_copy_in("mine");
  EXPECT_EQ(download->saved_name(), "mine");
  EXPECT_THAT(must(verify(*manifest, options.output, {}, {}, "mine")), IsEmpty());
  const CopyLocation location{.path = options.output, .is_download = true, .name = "mine"};
  EXPECT_EQ(must(open_copy({manifest}, location, {})).changes, CopyChanges());
  must(delete_download(*manifest, location, {download->written_entries()}, DeletionMode::kDelete));
  EXPECT_THAT(names_in_output(), ElementsAre("share"));
}

TEST_F(OtherNames, ANameCannotLeaveTheOutputFolder) {
  for (const std::string& name :
       std::vector<std::string>{"../up", "/abs", "..", partial().filename().string()}) {
    options.name = name;
    EXPECT_EQ(error_of(open()).kind, Error::Kind::kUsage) << name;
    EXPECT_EQ(error_of(find_clash(*manifest, options)).kind, Error::Kind::kUsage) << name;
  }
}

#ifndef _WIN32
TEST_F(OtherNames, ANameThatTheFileSystemRefusesGetsASubstitute) {
  FatDisk disk;
  options.disk = &disk;
  options.name = "what?";
  get();
  EXPECT_EQ(download->saved_name(), substitute_for("what?"));
  EXPECT_THAT(names_in_output(), ElementsAre(substitute_for("what?")));
  download.reset();
}
#endif

TEST_F(OtherNames, KeepingBothTakesTheFirstFreeNumberAndOnlyOnAClash) {
  options.keep_both = true;
  get();
  EXPECT_EQ(get(), 0);
  EXPECT_THAT(names_in_output(), ElementsAre("share"));

  flip_byte(copy() / "big", 300 * kKiB);
  const Tree edited = read_tree(copy());
  write_file(options.output / "share (2)/unrelated", "x");
  options.overwrite = true;
  get();
  expect_copy_in("share (3)");
  EXPECT_EQ(read_tree(copy()), edited);
  EXPECT_THAT(notices, ElementsAre(HasSubstr("so this one is saved as share (3)")));

  database.reset();
  must(DownloadDatabase::erase(state, manifest->id(), options.output, false));
  EXPECT_EQ(get(), 0) << "the copy is recognised without the database";
  EXPECT_THAT(names_in_output(), ElementsAre("share", "share (2)", "share (3)"));
}

TEST_F(OtherNames, AResumedDownloadKeepsItsNumberButAFreshOneDoesNot) {
  put_obstacle("share");
  put_obstacle("share (2)");
  options.keep_both = true;
  must(open());
  must(fetch(block_of("big")));
  download.reset();
  database.reset();
  fs::remove_all(options.output / "share");
  fs::remove_all(options.output / "share (2)");
  EXPECT_EQ(get(), 6);
  EXPECT_THAT(names_in_output(), ElementsAre("share (3)"));

  fs::remove_all(options.output / "share (3)");
  get();
  EXPECT_THAT(names_in_output(), ElementsAre("share"));
}

TEST_F(OtherNames, ANumberedNameThatIsTakenMeanwhileGivesWayToTheNext) {
  put_obstacle("share");
  options.keep_both = true;
  must(open());
  must(fetch_missing());
  write_file(options.output / "share (2)/unrelated", "x");
  EXPECT_EQ(error_of(download->finish(observer)).kind, Error::Kind::kChanged);
  EXPECT_EQ(get(), 0);
  expect_copy_in("share (3)");
  EXPECT_THAT(read_tree(options.output / "share (2)"), SizeIs(2));
}

#ifndef _WIN32
TEST_F(OtherNames, AClashIsForeseenWithoutChangingAnything) {
  EXPECT_FALSE(clash().exists);
  EXPECT_EQ(clash().free_name, "share");
  EXPECT_TRUE(clash().is_writable);
  EXPECT_GT(clash().free_space, 0);
  EXPECT_FALSE(fs::exists(options.output));

  get();
  EXPECT_FALSE(clash().exists) << "an equal copy is not in the way";
  for (const char* const path : {"a.txt", "big"}) {
    flip_byte(copy() / path, 1);
    EXPECT_TRUE(clash().exists) << path;
    flip_byte(copy() / path, 1);
  }
  fs::resize_file(copy() / "edge", 1);
  put_obstacle("share (2)");
  EXPECT_TRUE(clash().exists);
  EXPECT_EQ(clash().path, copy());
  EXPECT_EQ(clash().free_name, "share (3)");
  options.only = {"sub"};
  EXPECT_FALSE(clash().exists);

  const OrdinaryUser user(temp.path());
  fs::permissions(options.output, fs::perms::owner_write, fs::perm_options::remove);
  EXPECT_FALSE(clash().is_writable);
  EXPECT_EQ(error_of(check_state_folder(options.output)).kind, Error::Kind::kPermissionDenied);
  EXPECT_EQ(error_of(check_state_folder(options.output / "state")).kind, Error::Kind::kPermissionDenied);
  fs::permissions(options.output, fs::perms::owner_write, fs::perm_options::add);
  EXPECT_TRUE(check_state_folder(options.output / "state"));
}

TEST(TemporaryFolders, GoWithTheirOwnersAndAbandonedOnesAreClearedAway) {
  const TempFolder temp;
  for (const char* const name : {"t-0123456789abcdef", "t-somebody-elses-1"}) {
    write_file(temp / name / "file", "x");
    fs::permissions(temp / name, fs::perms::owner_all);
  }
  {
    const TemporaryFolder first = must(TemporaryFolder::make(temp.path(), "t-"));
    write_file(first.path() / "keys/0.key", "x");
    const TemporaryFolder second = must(TemporaryFolder::make(temp.path(), "t-"));
    EXPECT_TRUE(fs::exists(first.path() / "keys/0.key"));
    EXPECT_TRUE(status_of_target(second.path())->is_private());
  }
  EXPECT_THAT(*list_folder(open_base(temp.path())), ElementsAre("t-somebody-elses-1"));
}
#endif

}  // namespace
}  // namespace spate::storage
