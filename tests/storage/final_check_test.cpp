// A download finishes only with the right bytes on disk, whoever touches its files and however.
#include <fcntl.h>
#ifndef _WIN32
#include <sys/mman.h>
#include <sys/wait.h>
#endif

#include <utility>

#include "storage/os/access_watch.hpp"
#include "storage/os/file_stamp.hpp"
#include "tests/storage/fault_disks.hpp"

namespace spate::storage {
namespace {

#ifndef _WIN32
/// A file mapped for writing. After its first write, further ones to that page change no timestamp.
class WritableMapping {
 public:
  explicit WritableMapping(const fs::path& path) {
    const Descriptor file(::open(path.c_str(), O_RDWR | O_CLOEXEC));
    start_ = mmap(nullptr, 1, PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
  }
  WritableMapping(const WritableMapping&) = delete;
  ~WritableMapping() { munmap(start_, 1); }

  void flip_first_byte() const { *static_cast<std::uint8_t*>(start_) ^= 0xffU; }

 private:
  void* start_ = nullptr;
};

void in_another_process(const std::function<void()>& action) {
  const pid_t child = fork();
  if (child == 0) {
    action();
    _exit(0);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
}
#endif

struct Meddled : TransferTest {
  Meddled() {
    put_sample();
    share();
  }

  /// Expects finish() to refuse because of `name`, and a new run to repair the copy with so many blocks.
  void expect_caught(const std::string& name, std::size_t blocks_to_mend) {
    const Error error = error_of(download->finish(observer));
    EXPECT_EQ(error.kind, Error::Kind::kChanged);
    EXPECT_THAT(error.message, HasSubstr(name + " was changed or removed"));
    EXPECT_EQ(get(), blocks_to_mend);
    expect_identical();
  }
};

TEST_F(Meddled, AnEditBetweenTwoWritesToTheSameFileIsCaught) {
  must(open());
  must(fetch(block_of("big")));
  flip_byte(download->path(entry("big")), 5);
  must(fetch_missing());
  must(download->checkpoint());
  expect_caught("big", 1);
}

TEST_F(Meddled, ATruncationThatTheNextWriteUndoesIsCaught) {
  must(open());
  must(fetch(block_of("big")));
  fs::resize_file(download->path(entry("big")), 100);
  must(fetch_missing());
  expect_caught("big", 1);
}

#ifndef _WIN32
TEST_F(Meddled, AnEditThroughAMappingIsCaught) {
  must(open());
  must(fetch(block_of("a.txt")));
  const WritableMapping mapping(download->path(entry("a.txt")));
  mapping.flip_first_byte();
  mapping.flip_first_byte();
  must(fetch_missing());
  mapping.flip_first_byte();
  expect_caught("a.txt", 1);
}
#endif

TEST_F(Meddled, AnEditThatAnEarlierRunHidAndClaimedIsCaught) {
  must(open());
  must(fetch(block_of("big")));
  flip_byte(download->path(entry("big")), 5);
  must(fetch(block_of("big", 1)));
  must(download->checkpoint());
  must(open());
  must(fetch_missing());
  expect_caught("big", 1);
}

TEST_F(Meddled, AnEditWhileTheFilesAreBeingCheckedIsCaught) {
  must(open());
  must(fetch_missing());
  observer.on_progress = [this, edited = false](std::uint64_t done, std::uint64_t total) mutable {
    if (done == total && !std::exchange(edited, true)) flip_byte(download->path(entry("big")), 5);
  };
  expect_caught("big", 1);
}

TEST_F(Meddled, AnEditWhileEntriesAreMovedOneByOneIsNotCalledASuccess) {
  SteppingDisk disk;
  options.disk = &disk;
  fs::create_directories(copy());
  must(open());
  must(fetch_missing());
  disk.before_step = [this, edited = false](std::string_view call) mutable {
    if (call == "move" && !std::exchange(edited, true)) flip_byte(download->path(entry("edge")), 5);
    return 0;
  };
  EXPECT_THAT(error_of(download->finish(observer)).message, HasSubstr(copy().string() + "/edge was changed"));
  download.reset();
}

TEST_F(Meddled, AFileThatWasAlreadyRightIsCheckedAgainAndItsEditIsKept) {
  write_file(copy() / "edge", read_file(source / "edge"));
  must(open());
  must(fetch_missing());
  flip_byte(copy() / "edge", 5);
  const Bytes edited = read_file(copy() / "edge");
  EXPECT_THAT(error_of(download->finish(observer)).message, HasSubstr(copy().string() + "/edge was changed"));
  EXPECT_THAT(error_of(open()).message, HasSubstr("edge already exists and is different"));
  EXPECT_EQ(read_file(copy() / "edge"), edited);
}

TEST_F(Meddled, AFileThatWasAlreadyRightAndIsDeletedIsFetched) {
  write_file(copy() / "edge", read_file(source / "edge"));
  must(open());
  must(fetch_missing());
  fs::remove(copy() / "edge");
  expect_caught("edge", 1);
}

TEST_F(Meddled, AWholeCopyIsReadOnlyOnceUnlessItChanges) {
  get();
  FileStamp::of(*status_of_target(copy())).wait_until_settled();
  must(open());
  bytes_read = 0;
  must(download->finish(observer));
  EXPECT_EQ(bytes_read, 0);
  must(open());
  flip_byte(copy() / "big", 5);
  EXPECT_EQ(error_of(download->finish(observer)).kind, Error::Kind::kChanged);
}

#ifndef _WIN32
TEST_F(Meddled, SomethingElseInThePlaceOfAnEmptyFileOrALinkIsCaught) {
  must(open());
  must(fetch_missing());
  write_file(download->path(entry("empty")), "not empty");
  write_file(download->path(entry("sub/up")), "not a link");
  expect_caught("empty", 0);
}
#endif

TEST_F(Meddled, AReplacedExecutableIsExecutableAgain) {
  must(open());
  must(fetch_missing());
  fs::remove(download->path(entry("sub/run.sh")));
  write_file(download->path(entry("sub/run.sh")), read_file(source / "sub/run.sh"));
  must(download->finish(observer));
  expect_identical();
}

TEST_F(Meddled, AHardLinkToTheUsersFileIsNotWrittenThrough) {
  write_file(temp / "mine", Bytes(256 * kKiB, 7));
  must(open());
  fs::remove(download->path(entry("edge")));
  fs::create_hard_link(temp / "mine", download->path(entry("edge")));
  EXPECT_EQ(error_of(fetch(block_of("edge"))).kind, Error::Kind::kChanged);
  get();
  expect_identical();
  EXPECT_EQ(read_file(temp / "mine"), Bytes(256 * kKiB, 7));
}

TEST_F(Meddled, AStrayFileStaysInThePartialFolderAndIsNamed) {
  must(open());
  must(fetch_missing());
  write_file(partial() / "share/sub/stray", "mine");
  must(download->finish(observer));
  EXPECT_EQ(read_tree(copy()), read_tree(source));
  EXPECT_EQ(as_text(read_file(partial() / "share/sub/stray")), "mine");
  EXPECT_THAT(notices,
              ElementsAre(HasSubstr((fs::path("sub") / "stray").string() + " is not part of the share")));
}

#ifndef _WIN32
TEST_F(Meddled, AReleasedDownloadMakesWayForANewOneAndWritesNoMore) {
  must(open());
  must(fetch(block_of("edge")));
  fs::remove(download->path(entry("edge")));
  EXPECT_THAT(error_of(download->checkpoint()).message, HasSubstr("edge was changed or removed"));
  std::unique_ptr<Download> old = std::exchange(download, nullptr);
  old->release();
  must(open());
  EXPECT_FALSE(old->write(block_of("big"), must(seeder->read(block_of("big")))));
  old.reset();
  EXPECT_THAT(download->missing(), SizeIs(7));
  must(fetch_missing());
  must(download->finish(observer));
  expect_identical();
}
#endif

TEST_F(Meddled, OnlyWhatTheDownloadMadeIsListedAsWritten) {
  write_file(copy() / "edge", read_file(source / "edge"));
  write_file(copy() / "a.txt", "an older version");
  options.overwrite = true;
  options.only = {"edge", "a.txt", "b.txt"};
  get();
  EXPECT_THAT(download->written_entries(), ElementsAre(entry("a.txt"), entry("sub"), entry("sub/b.txt")));
  get();
  EXPECT_THAT(download->written_entries(), IsEmpty());
}

#ifndef _WIN32
/// A download that is large enough to be watched. Most of it is a hole, which costs little to make.
struct WatchedDownload : TransferTest {
  void SetUp() override {
    put("file", kMiB);
    AccessWatch watch;
    watch.add(0, open_to_read(AT_FDCWD, source / "file")->get());
    if (!watch.is_watching(0) || !file_system_traits(open_base(source)->get()).is_local) {
      GTEST_SKIP() << "fanotify is not available for the temporary folder";
    }
    put("hole", 0);
    fs::resize_file(source / "hole", kHoleSize);
    share();
  }

  void fetch_around(const std::function<void(const fs::path&)>& meddle) {
    must(open());
    must(fetch(block_of("file")));
    in_another_process([&] { meddle(download->path(entry("file"))); });
    must(fetch_missing());
  }

  void expect_caught() {
    EXPECT_THAT(error_of(download->finish(observer)).message, HasSubstr("file was changed"));
  }

  static constexpr std::size_t kHoleSize = 64 * kMiB;
};

TEST_F(WatchedDownload, AFileThatNobodyElseOpenedIsNotReadAgain) {
  get();
  EXPECT_EQ(bytes_read, kHoleSize);
  EXPECT_EQ(read_file(copy() / "file"), read_file(source / "file"));
}

TEST_F(WatchedDownload, AFileThatAPlayerOpenedIsReadAgainAndAccepted) {
  fetch_around([](const fs::path& path) { std::ignore = read_file(path); });
  must(download->finish(observer));
  EXPECT_EQ(bytes_read, kHoleSize + kMiB);
}

TEST_F(WatchedDownload, AnEditThroughAMappingIsCaught) {
  fetch_around([](const fs::path& path) { WritableMapping(path).flip_first_byte(); });
  expect_caught();
}

TEST_F(WatchedDownload, ATruncationThatNeverOpensTheFileIsCaught) {
  fetch_around([](const fs::path& path) {
    fs::resize_file(path, 10);
    fs::resize_file(path, kMiB);
  });
  expect_caught();
}

TEST_F(WatchedDownload, AMappingFromBeforeTheRunIsCaught) {
  must(open());
  const WritableMapping mapping(download->path(entry("file")));
  must(open());
  must(fetch_missing());
  mapping.flip_first_byte();
  expect_caught();
}

TEST_F(WatchedDownload, ABlockThatAnEarlierRunClaimedIsReadAgain) {
  fetch_around([](const fs::path& path) { flip_byte(path, 5); });
  must(download->checkpoint());
  must(open());
  expect_caught();
}

TEST_F(WatchedDownload, AnotherFileUnderTheSameNameIsNotWrittenTo) {
  must(open());
  must(fetch(block_of("file")));
  fs::remove(download->path(entry("file")));
  write_file(download->path(entry("file")), Bytes(kMiB, 1));
  EXPECT_EQ(error_of(fetch_missing()).kind, Error::Kind::kChanged);
}
#endif

}  // namespace
}  // namespace spate::storage
