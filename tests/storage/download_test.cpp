#include <fcntl.h>

#include <atomic>
#include <thread>

#include "storage/download/verify.hpp"
#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

using Fetching = TransferTest;

struct SampleFetch : TransferTest {
  SampleFetch() {
    put_sample();
    share();
  }

  [[nodiscard]] std::vector<std::string> flaws() const {
    std::vector<std::string> lines;
    for (const Mismatch& mismatch : must(verify(*manifest, options.output, options.only))) {
      lines.push_back(mismatch.message.substr(copy().native().size()));
    }
    return lines;
  }
};

// File times move in ticks, so an edit in the tick of the download's own last write would pass for that
// write.
void edit_later(const fs::path& path, std::streamoff offset) {
  const fs::path clock = path.parent_path() / "clock";
  write_file(clock, "x");
  for (const auto start = fs::last_write_time(clock); fs::last_write_time(clock) == start;)
    write_file(clock, "x");
  fs::remove(clock);
  flip_byte(path, offset);
}

TEST_F(Fetching, NeighbouringBlocksGoToTheDiskAsOneRequestInWhateverOrderTheyCame) {
  struct WatchedDisk : QuickDisk {
    void start_write_back(int /*file*/, std::uint64_t offset, std::size_t size) override {
      requests.emplace_back(offset, size);
    }
    std::vector<std::pair<std::uint64_t, std::size_t>> requests;
  } watched;
  options.disk = &watched;
  put("big", 9 * kMiB);
  share();
  must(open());
  for (std::uint32_t nth = 34; nth-- > 0;) {
    if (nth != 4) must(fetch(block_of("big", nth)));
  }
  using testing::Pair;
  EXPECT_THAT(watched.requests, ElementsAre(Pair(256 * kKiB, 768 * kKiB), Pair(1280 * kKiB, 7424 * kKiB)));
  download.reset();
}

TEST_F(SampleFetch, EveryShapeArrivesAndNothingIsNamedBeforeTheEnd) {
  options.disk = nullptr;
  must(open());
  EXPECT_EQ(download->size(), manifest->size());
  EXPECT_THAT(error_of(download->finish(observer)).message, HasSubstr("7 blocks are missing"));
  must(fetch_missing());
  EXPECT_EQ(download->done(), manifest->size());
  EXPECT_FALSE(fs::exists(copy()));
  EXPECT_EQ(read_file(download->path(entry("big"))), read_file(source / "big"));
  must(download->finish(observer));
  expect_identical();
  EXPECT_EQ(download->path(entry("big")), copy() / "big");
  EXPECT_THAT(must(database->load_claims()).blocks, IsEmpty());
  EXPECT_THAT(notices, IsEmpty());
}

TEST_F(Fetching, AShareMayBeOneFileAnEmptyFileOrAnEmptyFolder) {
  put("large", 256 * kKiB + 1);
  put("small", 256 * kKiB - 1);
  put("empty", 0);
  fs::create_directory(source / "hollow");
  for (const auto& root : fs::directory_iterator(source)) {
    source = root.path();
    share();
    get();
    expect_identical();
  }
}

#ifndef _WIN32
TEST_F(Fetching, EveryNameThatLinuxAllowsArrivesByteForByte) {
  for (const std::string& name :
       std::vector<std::string>{"caf\u00e9", "cafe\u0301", "README", "readme", "\xff\xfe", "a\nb\x1b", "-rf",
                                " ", "...", "a\\b:*?", std::string(255, 'n')}) {
    put((fs::path(name) / name).native(), 10);
  }
  share();
  get();
  expect_identical();
}

TEST_F(Fetching, ATreeDeeperThanAnyPathArrivesWithFewDescriptors) {
  // Moves the lower half of a chain onto the upper, since no single call can name its end.
  std::string half = "d";
  for (int i = 0; i < 150; ++i) half += "/0123456789abcdef";
  put(half + "/first", 10);
  write_file(temp / half / "last", "end");
  fs::rename(temp / "d", source / half / "d");
  for (int i = 0; i < 100; ++i) put("wide/" + std::to_string(i), 10);
  {
    const auto in_use = std::distance(fs::directory_iterator("/proc/self/fd"), {});
    const ScopedLimit limit(RLIMIT_NOFILE, static_cast<rlim_t>(in_use) + 14);
    share();
    get();
    EXPECT_EQ(must(scan(copy()))->id(), manifest->id());
  }
  fs::rename(source / half / "d", temp / "sent");
  fs::rename(copy() / half / "d", temp / "received");
  EXPECT_EQ(read_tree(temp / "received"), read_tree(temp / "sent"));
  expect_identical();
}

TEST_F(Fetching, HolesAreNeitherFetchedNorFilled) {
  put("sparse", 1000);
  fs::resize_file(source / "sparse", 16 * kMiB);
  flip_byte(source / "sparse", 9 * kMiB);
  share();
  EXPECT_EQ(get(), 2);
  expect_identical();
  EXPECT_LT(status_of_target(copy() / "sparse")->allocated, 200 * kKiB);
}
#endif

TEST_F(Fetching, RubbishWhereAHoleBelongsIsClearedOnResume) {
  put("sparse", 1000);
  fs::resize_file(source / "sparse", kMiB);
  share();
  must(open());
  flip_byte(download->path(entry("sparse")), 200 * kKiB);
  flip_byte(download->path(entry("sparse")), 600 * kKiB);
  EXPECT_EQ(get(), 1);
  expect_identical();
}

TEST_F(SampleFetch, ABlockOfTheWrongSizeIsRefusedAndARepeatIgnored) {
  must(open());
  const BlockIndex block = block_of("edge");
  EXPECT_THAT(error_of(download->write(block, Bytes(5))).message, HasSubstr("has 5 bytes"));
  EXPECT_THAT(error_of(download->read(block)).message, HasSubstr("not here"));
  must(fetch(block));
  must(download->write(block, Bytes(256 * kKiB, 1)));
  EXPECT_EQ(must(download->read(block)), must(seeder->read(block)));
  EXPECT_EQ(download->done(), 256 * kKiB);
  EXPECT_EQ(download->state(BlockIndex{kMaxBlockCount}), BlockState::kUnwanted);
}

TEST_F(SampleFetch, ThreadsMayWriteReadAndCheckpointThroughTheFinish) {
  fs::create_directories(copy() / "sub");
  must(open());
  std::atomic<int> failures = 0;
  {
    const std::jthread reader([&](const std::stop_token& stop) {
      for (std::uint32_t i = 0; !stop.stop_requested(); ++i) {
        const BlockIndex block{i % manifest->block_count()};
        if (download->state(block) == BlockState::kWhole && !download->read(block)) ++failures;
      }
    });
    const std::jthread checkpointer([&](const std::stop_token& stop) {
      for (; !stop.stop_requested(); std::this_thread::yield()) failures += download->checkpoint() ? 0 : 1;
    });
    const std::jthread second_writer([&] { failures += fetch_missing() ? 0 : 1; });
    must(fetch_missing());
    must(download->finish(observer));
  }
  EXPECT_EQ(failures, 0);
  EXPECT_EQ(download->done(), download->size());
  EXPECT_EQ(must(download->read(block_of("a.txt"))), must(seeder->read(block_of("a.txt"))));
  expect_identical();
}

TEST_F(SampleFetch, ClaimedBlocksAreNotReadAgainAndUnclaimedOnesAreFoundByHash) {
  must(open());
  for (const BlockIndex block : download->missing()) {
    if (block != block_of("edge")) must(fetch(block));
  }
  must(download->checkpoint());
  must(fetch(block_of("edge")));
  EXPECT_THAT(must(database->load_claims()).blocks, SizeIs(6));
  must(open());
  EXPECT_THAT(download->missing(), IsEmpty());
  EXPECT_EQ(bytes_read, 256 * kKiB);
  must(download->checkpoint());
  EXPECT_THAT(must(database->load_claims()).blocks, SizeIs(7));
}

TEST_F(SampleFetch, ClaimsDoNotOutliveDamageToThePartialFiles) {
  must(open());
  must(fetch_missing());
  must(download->checkpoint());
  edit_later(download->path(entry("big")), 300 * kKiB);
  write_file(download->path(entry("a.txt")), Bytes(200, 1));
  fs::resize_file(download->path(entry("sub/large")), 260 * kKiB);
  fs::remove(download->path(entry("edge")));
  must(open());
  must(download->checkpoint());
  must(open());
  EXPECT_THAT(download->missing(),
              ElementsAre(block_of("a.txt"), block_of("big", 1), block_of("edge"), block_of("sub/large", 1)));
  get();
  expect_identical();
}

TEST_F(SampleFetch, DamageFoundWhileServingMakesTheBlockMissing) {
  must(open());
  must(fetch_missing());
  must(download->checkpoint());
  flip_byte(download->path(entry("edge")), 5);
  EXPECT_EQ(error_of(download->read(block_of("edge"))).kind, Error::Kind::kChanged);
  EXPECT_THAT(download->missing(), ElementsAre(block_of("edge")));
  EXPECT_THAT(must(database->load_claims()).blocks, SizeIs(6));
  must(fetch_missing());
  must(download->finish(observer));
  expect_identical();
}

TEST_F(SampleFetch, APartialFileEditedAfterItsLastWriteIsNotGivenItsName) {
  must(open());
  must(fetch_missing());
  edit_later(download->path(entry("sub/b.txt")), 0);
  EXPECT_THAT(error_of(download->finish(observer)).message, HasSubstr("b.txt was changed"));
  EXPECT_FALSE(fs::exists(copy()));
  EXPECT_EQ(get(), 1);
  expect_identical();
}

TEST_F(SampleFetch, AnEditAfterTheFinishIsKept) {
  get();
  flip_byte(copy() / "edge", 5);
  const Tree edited = read_tree(copy());
  EXPECT_THAT(error_of(download->read(block_of("edge"))).message,
              HasSubstr(copy().string() + "/edge has changed"));
  must(fetch(block_of("edge")));
  EXPECT_EQ(read_tree(copy()), edited);
}

TEST_F(SampleFetch, AnotherStateFolderCannotWriteIntoTheSameDownload) {
  must(open());
  const auto other =
      must(DownloadDatabase::open(must(StateFolder::open(temp / "other")), manifest->id(), options.output));
  EXPECT_THAT(error_of(Download::open(manifest, *other, options)).message, HasSubstr("already fetching"));
  must(fetch_missing());
  must(download->finish(observer));
  expect_identical();
}

TEST_F(SampleFetch, OnlyCreatesJustTheChosenFiles) {
  options.only = {"b.txt", "edge"};
  must(open());
  EXPECT_EQ(download->size(), 5000 + 256 * kKiB);
  EXPECT_EQ(download->state(block_of("big")), BlockState::kUnwanted);
  must(fetch_missing());
  must(download->checkpoint());
  EXPECT_THAT(must(database->load_claims()).blocks, ElementsAre(block_of("edge")));
  EXPECT_EQ(get(), 0);
  EXPECT_EQ(download->done(), download->size());
  EXPECT_EQ(download->state(block_of("a.txt")), BlockState::kPartial);
  EXPECT_FALSE(download->read(block_of("a.txt")));
  using testing::Key;
  EXPECT_THAT(read_tree(options.output), ElementsAre(Key("."), Key("share"), Key("share/edge"),
                                                     Key("share/sub"), Key("share/sub/b.txt")));
  EXPECT_THAT(flaws(), IsEmpty());
  options.only.clear();
  EXPECT_EQ(get(), 6);
  expect_identical();
}

TEST_F(SampleFetch, ANarrowerSecondRunKeepsTheFirstRunsProgressHidden) {
  must(open());
  must(fetch(block_of("big")));
  options.only = {"edge"};
  get();
  EXPECT_THAT(read_tree(copy()), SizeIs(2));
  EXPECT_THAT(notices, ElementsAre(HasSubstr("not selected this time")));
  options.only.clear();
  EXPECT_EQ(get(), 5);
  expect_identical();
}

TEST_F(SampleFetch, MatchingFilesAreKeptAndOthersFilledIn) {
  get();
  EXPECT_EQ(get(), 0);
  const FileStatus kept = *status_of_target(copy() / "a.txt");
  fs::remove(copy() / "sub/b.txt");
  fs::remove(copy() / "sub/up");
  fs::permissions(copy() / "sub/run.sh", fs::perms{0644});
  EXPECT_EQ(get(), 1);
  expect_identical();
  EXPECT_EQ(change_time(*status_of_target(copy() / "a.txt")), change_time(kept));
}

TEST_F(SampleFetch, ADifferentFileIsNeverTouchedWithoutOverwrite) {
  write_file(copy() / "sub/b.txt", Bytes(5000, 1));
  const Tree before = read_tree(options.output);
  const Error error = error_of(open());
  EXPECT_THAT(error.message, HasSubstr(copy().string() + "/sub/b.txt already exists"));
  EXPECT_EQ(error.kind, Error::Kind::kWouldOverwrite);
  EXPECT_EQ(read_tree(options.output), before);
}

TEST_F(SampleFetch, AFileThatAppearsMeanwhileIsNotReplaced) {
  must(open());
  must(fetch_missing());
  write_file(copy() / "edge", "mine");
  EXPECT_THAT(error_of(download->finish(observer)).message, HasSubstr("share/edge appeared"));
  EXPECT_EQ(as_text(read_file(copy() / "edge")), "mine");
  fs::remove(copy() / "edge");
  must(download->finish(observer));
  expect_identical();
}

TEST_F(SampleFetch, ANewVersionFetchesOnlyTheBlocksThatChanged) {
  for (int i = 10; i < 30; ++i) put("many/" + std::to_string(i), 200 * kKiB);
  share();
  get();
  const Tree old = read_tree(copy());
  put("0-shifts-every-pack", 200 * kKiB);
  flip_byte(source / "big", 300 * kKiB);
  put("sub/large", 600 * kKiB);
  fs::permissions(source / "sub/run.sh", fs::perms{0644});
  share();
  options.overwrite = true;
  must(open());
  EXPECT_THAT(download->missing(), ElementsAre(block_of("0-shifts-every-pack"), block_of("big", 1),
                                               block_of("sub/large", 1), block_of("sub/large", 2)));
  must(fetch_missing());
  EXPECT_EQ(read_tree(copy()), old);
  must(download->finish(observer));
  expect_identical();
}

#ifndef _WIN32
TEST_F(SampleFetch, OverwriteReplacesLinksWithoutFollowingThem) {
  write_file(temp / "victim/b.txt", "precious");
  const Tree victim = read_tree(temp / "victim");
  fs::create_directories(copy() / "big");
  fs::create_symlink(temp / "victim", copy() / "sub");
  fs::create_symlink(temp / "victim/b.txt", copy() / "a.txt");
  fs::create_symlink("elsewhere", copy() / "dangling");
  fs::create_hard_link(temp / "victim/b.txt", copy() / "edge");
  EXPECT_THAT(error_of(open()).message, HasSubstr("a.txt already exists and is different (and 4 more)"));
  options.overwrite = true;
  get();
  expect_identical();
  EXPECT_EQ(read_tree(temp / "victim"), victim);
}

TEST_F(SampleFetch, ALinkPlantedInThePartialFolderIsNotFollowed) {
  must(open());
  fs::create_directory(temp / "victim");
  fs::remove_all(partial() / "share/sub");
  fs::create_symlink(temp / "victim", partial() / "share/sub");
  EXPECT_FALSE(fetch_missing());
  get();
  expect_identical();
  EXPECT_TRUE(fs::is_empty(temp / "victim"));
}
#endif

TEST_F(SampleFetch, OverwriteNeverDeletesAFolderThatHoldsAnything) {
  write_file(copy() / "big/mine", "precious");
  options.overwrite = true;
  EXPECT_THAT(error_of(open()).message, HasSubstr("share/big is a folder that is not empty"));
}

TEST_F(SampleFetch, OpeningCanBeStopped) {
  std::stop_source stop;
  stop.request_stop();
  observer.stop = stop.get_token();
  EXPECT_EQ(error_of(open()).kind, Error::Kind::kCancelled);
  EXPECT_TRUE(fs::is_empty(options.output));
}

#ifndef _WIN32
TEST_F(SampleFetch, VerifyNamesEachFlawAndChangesNothing) {
  EXPECT_THAT(flaws(), SizeIs(manifest->entry_count()));
  EXPECT_FALSE(fs::exists(options.output));
  get();
  write_file(copy() / "extra", "no flaw");
  EXPECT_THAT(flaws(), IsEmpty());

  flip_byte(copy() / "big", 599 * kKiB);
  fs::remove(copy() / "dangling");
  write_file(copy() / "dangling", "");
  write_file(copy() / "empty", "x");
  flip_byte(copy() / "sub/b.txt", 0);
  fs::remove(copy() / "sub/hollow");
  fs::remove(copy() / "sub/large");
  fs::permissions(copy() / "sub/run.sh", fs::perms{0644});
  const Tree before = read_tree(options.output);
  const OrdinaryUser user(temp.path());
  fs::permissions(copy() / "edge", fs::perms::none);
  EXPECT_THAT(flaws(),
              ElementsAre("/big differs in its content", "/dangling differs: it should be a link to nowhere",
                          "/edge cannot be read: permission denied", "/empty differs: it should have 0 bytes",
                          "/sub/b.txt differs in its content", "/sub/hollow is missing",
                          "/sub/large is missing", "/sub/run.sh should be executable"));
  fs::permissions(copy() / "edge", fs::perms::owner_read);
  EXPECT_EQ(read_tree(options.output), before);
}
#endif

}  // namespace
}  // namespace spate::storage
