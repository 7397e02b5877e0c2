// Moving a share's files, or an unfinished download, to another folder.
#include "storage/download/move_share.hpp"
#include "storage/files/names.hpp"
#include "storage/state/leftovers.hpp"
#include "tests/storage/fault_disks.hpp"

namespace spate::storage {
namespace {

/// Acts as if the folder `far` were on another file system.
template <typename Base>
class TwoDisks : public Base {
 public:
  using Base::Base;

  SystemResult<> move(int from, const std::string& name, int to, const std::string& new_name,
                      bool replace) override {
    return is_far(from) != is_far(to) ? system_failure(EXDEV) : Base::move(from, name, to, new_name, replace);
  }
  SystemResult<> make_hard_link(int from, const std::string& name, int to,
                                const std::string& new_name) override {
    return is_far(from) != is_far(to) ? system_failure(EXDEV)
                                      : Base::make_hard_link(from, name, to, new_name);
  }

  fs::path far;

 private:
  [[nodiscard]] bool is_far(int folder) const {
    return !far.empty() && path_of(folder).native().starts_with(far.native());
  }
};

/// The parameter says whether the new folder is on another file system.
struct Moving : TransferTest, testing::WithParamInterface<bool> {
  Moving() {
    options.output = temp / "disk/out";
    put_sample();
    share();
    if (GetParam()) disk.far = target;
  }

  Result<CopyLocation> move(bool is_finished, Disk* other_disk = nullptr) {
    download.reset();
    database.reset();
    const CopyLocation location{options.output, true, options.only, {}, options.name};
    return move_share(state,
                      {manifest->id(), is_finished ? manifest : nullptr, location, is_finished, target,
                       other_disk != nullptr ? other_disk : &disk},
                      observer);
  }

  fs::path target = temp / "disk/new";
  TwoDisks<SteppingDisk> disk;
};

#ifdef _WIN32
// TwoDisks needs /proc.
INSTANTIATE_TEST_SUITE_P(OnOneFileSystem, Moving, testing::Values(false));
#else
INSTANTIATE_TEST_SUITE_P(OnOneAndTwoFileSystems, Moving, testing::Bool());
#endif

TEST_P(Moving, AFinishedCopyIsServedFromItsNewFolderWithoutHashing) {
  options.name = "mine";
  get();
  fs::permissions(options.output / "mine/a.txt", fs::perms(0640));
  fs::permissions(options.output / "mine/sub", fs::perms(0777));
  const CopyRecord record = must(open_copy({manifest}, {options.output, true, {}, {}, "mine"}, {})).record;
  const CopyLocation location = must(move(true));
  EXPECT_EQ(read_tree(target / "mine"), read_tree(source));
#ifndef _WIN32
  EXPECT_EQ(fs::status(target / "mine/a.txt").permissions(), fs::perms(0640));
#endif
  EXPECT_EQ(fs::status(target / "mine/sub").permissions(), fs::perms(0777));
  EXPECT_TRUE(fs::is_empty(options.output));
  EXPECT_THAT(*list_folder(open_base(target)), ElementsAre("mine"));
  bytes_read = 0;
  EXPECT_EQ(must(open_copy(record, location, observer)).changes, CopyChanges());
  EXPECT_EQ(bytes_read, 0);
  EXPECT_EQ(must(move(true)).path, target) << "a second call finds the work done";
  EXPECT_THAT(notices, IsEmpty());
}

TEST_P(Moving, AnUnfinishedDownloadKeepsItsBlocksAndSymbolsAndLeavesItsObstacleBehind) {
  must(open());
  must(database->store_manifest_block(kHeadBlock, manifest->manifest_block(kHeadBlock)));
  must(fetch(block_of("big")));
  must(fetch(block_of("a.txt")));
  must(download->checkpoint());
  must(database->store_symbols(std::vector{BlockRun{block_of("edge"), {{}, {Esi{1}}, Bytes(kSymbolSize)}}}));
  write_file(copy() / "a.txt", "the user's own");
  EXPECT_EQ(
      error_of(move_share(state, {manifest->id(), nullptr, {options.output, true}, false, target})).kind,
      Error::Kind::kInUse);

  must(move(false));
  EXPECT_FALSE(fs::exists(partial()));
  EXPECT_EQ(as_text(read_file(copy() / "a.txt")), "the user's own");
  EXPECT_THAT(must(find_leftovers(state.path(), {})), ElementsAre(testing::Field(&Leftover::output, target)));
  options.output = target;
  must(open());
  EXPECT_THAT(must(database->symbol_counts()), SizeIs(1));
  EXPECT_EQ(get(), 5);
  expect_identical();
}

TEST_P(Moving, FilesThatAreNotPartOfTheShareStayBehind) {
  get();
  write_file(copy() / "sub/notes", "mine");
  must(move(true));
  EXPECT_EQ(read_tree(target / "share"), read_tree(source));
  EXPECT_THAT(read_tree(copy()), SizeIs(3));
  EXPECT_EQ(fs::hard_link_count(target / "share/big"), 1);
  EXPECT_THAT(notices, ElementsAre(HasSubstr("it holds files that are not part of the share")));
}

TEST_P(Moving, NothingInTheNewFolderIsReplaced) {
  get();
  write_file(target / "share/sub/b.txt", Bytes(5000, 'x'));
  const Tree before = read_tree(temp / "disk");
  EXPECT_EQ(error_of(move(true)).kind, Error::Kind::kNameTaken);
  EXPECT_EQ(read_tree(temp / "disk"), before);
  target = copy() / "sub/hollow";
  EXPECT_THAT(error_of(move(true)).message, HasSubstr("one would be inside the other"));
  EXPECT_EQ(read_tree(temp / "disk"), before);
}

TEST_P(Moving, AFailureAtAnyStepLeavesOneWholeCopy) {
  for (int failing_step = 1, steps = 1; steps >= failing_step - 1; ++failing_step) {
    fs::remove_all(temp / "disk");
    fs::create_directories(target);
    get();
    write_file(copy() / "stray", "mine");
    const Tree before = read_tree(copy());
    steps = 0;
    disk.before_step = [&](std::string_view call) {
      return call != "remove" && ++steps == failing_step ? ENOSPC : 0;
    };
    if (const Result<CopyLocation> moved = move(true)) {
      ASSERT_EQ(read_tree(target / "share"), read_tree(source)) << failing_step;
    } else {
      ASSERT_EQ(moved.error().kind, Error::Kind::kNoSpace) << moved.error().message;
      ASSERT_EQ(read_tree(copy()), before) << failing_step;
      ASSERT_TRUE(fs::is_empty(target)) << failing_step;
    }
  }
}

#ifndef _WIN32
TEST_P(Moving, APowerCutAtAnyStepLosesNothingAndTheMoveCanBeCompleted) {
  get();
  write_file(copy() / "stray", "mine");
  TwoDisks<PowerCutDisk> cutting(temp / "disk");
  cutting.far = disk.far;
  std::vector<fs::path> remains;
  cutting.before_step = [&](std::string_view /*call*/) {
    for (const auto names : {PowerCutDisk::Names::kLost, PowerCutDisk::Names::kKept})
      cutting.write_remains(remains.emplace_back(temp / ("cut" + std::to_string(remains.size()))), names);
    return 0;
  };
  must(move(true, &cutting));
  ASSERT_GT(remains.size(), 20);
  const Tree original = read_tree(source);
  for (const fs::path& root : remains) {
    options.output = root / "out";
    target = root / "new";
    must(move(true));
    ASSERT_EQ(read_tree(target / "share"), original) << root;
    ASSERT_THAT(*list_folder(open_base(target)), ElementsAre("share")) << root;
    ASSERT_THAT(read_tree(copy()), SizeIs(2)) << root;
  }
}
#endif

TEST_P(Moving, AnEditDuringTheMoveIsNotLost) {
  get();
  write_file(copy() / "stray", "mine");
  disk.before_step = [&, is_done = false](std::string_view call) mutable {
    if (call == "make_folder" && fs::exists(target / "share/big") && !std::exchange(is_done, true)) {
      write_file(temp / "draft", "edited");
      fs::rename(temp / "draft", copy() / "a.txt");
    }
    return 0;
  };
  must(move(true));
  EXPECT_EQ(as_text(read_file(copy() / "a.txt")), "edited");
  EXPECT_THAT(notices, ElementsAre(HasSubstr("a.txt changed while it was moved")));
}

TEST_P(Moving, AnOriginalMovesUnlessItIsScattered) {
  const Tree before = read_tree(source);
  MoveRequest request{manifest->id(), manifest, {source}, true, target, &disk};
  request.location.sharing.gitignore = true;
  EXPECT_EQ(error_of(move_share(state, request)).kind, Error::Kind::kUsage);
  request.location.sharing = {};
  EXPECT_EQ(must(move_share(state, request)).path, target / "share");
  EXPECT_EQ(read_tree(target / "share"), before);
  EXPECT_FALSE(fs::exists(source));
  fs::remove_all(target);
  EXPECT_EQ(error_of(move_share(state, request)).kind, Error::Kind::kNotFound);
}

#ifndef _WIN32
TEST_P(Moving, OnFatNamesGetSubstitutesAndLinksStayBehind) {
  put("what?", 10);
  share();
  get();
  TwoDisks<FatDisk> fat;
  fat.far = target;
  const CopyLocation location = must(move(true, &fat));
  EXPECT_EQ(read_file(target / "share" / substitute_for("what?")), read_file(source / "what?"));
  EXPECT_EQ(must(open_copy({manifest}, location, {})).changes, CopyChanges());
  EXPECT_TRUE(fs::is_symlink(copy() / "dangling"));
  EXPECT_THAT(notices, ElementsAre(HasSubstr("cannot hold the link")));
}
#endif

}  // namespace
}  // namespace spate::storage
