// Identical files, and identical blocks, are fetched once.
#include <set>

#include "tests/storage/fault_disks.hpp"

namespace spate::storage {
namespace {

struct IdenticalFiles : TransferTest {
  void put_twins() {
    put("a", 600 * kKiB);
    fs::copy_file(source / "a", source / "b");
    fs::create_hard_link(source / "a", source / "c");
    share();
  }

  /// Fetches as the engine does, from the last block to the first, and returns the bytes that it took.
  std::size_t fetch_once() {
    const std::vector<BlockIndex> missing = download->missing();
    std::vector<BlockIndex> wanted = download->to_fetch();
    std::ranges::reverse(wanted);
    std::multiset<BlockIndex> done;
    std::size_t bytes = 0;
    for (const BlockIndex block : wanted) {
      must(fetch(block));
      bytes += manifest->block_size(block);
      done.insert(block);
      for (const BlockIndex other : must(download->write_duplicates(block, {}))) done.insert(other);
    }
    EXPECT_THAT(done, testing::ElementsAreArray(missing));
    EXPECT_EQ(download->done(), download->size());
    must(download->finish(observer));
    return bytes;
  }
};

TEST_F(IdenticalFiles, CopiesAndHardLinksAreFetchedOnceAndArriveAsSeparateFiles) {
  put_twins();
  must(open());
  EXPECT_EQ(fetch_once(), 600 * kKiB);
  expect_identical();
  EXPECT_EQ(fs::hard_link_count(copy() / "c"), 1);
  EXPECT_EQ(must(download->read(block_of("c", 2))), must(seeder->read(block_of("c", 2))));
}

TEST_F(IdenticalFiles, ABlockThatRepeatsInAFileIsFetchedOnce) {
  write_file(source / "erased", Bytes(2 * kMiB + 7, 0xff));
  share();
  must(open());
  EXPECT_EQ(fetch_once(), 256 * kKiB + 7);
  expect_identical();
}

TEST_F(IdenticalFiles, OnlyThePacksThatHoldSomethingNewAreFetched) {
  for (int number = 0; number < 32; ++number) put("a/" + std::to_string(number), 100 * kKiB);
  fs::copy(source / "a", source / "b");
  fs::copy(source / "a", source / "c");
  share();
  must(open());
  // The packs hold ten files each, so the fourth has the last two of `a` and eight of `b`.
  EXPECT_EQ(fetch_once(), 40 * 100 * kKiB);
  expect_identical();
}

TEST_F(IdenticalFiles, FilesThatAreAlreadyThereSupplyTheirTwins) {
  put("small", 1000);
  fs::copy_file(source / "small", source / "tiny");
  put_twins();
  options.only = {"c", "tiny"};
  must(open());
  EXPECT_EQ(fetch_once(), 600 * kKiB + 2000) << "a twin that is not selected cannot stand in";
  options.only.clear();
  EXPECT_EQ(get(), 0);
  expect_identical();
}

TEST_F(IdenticalFiles, ACrashBeforeTheDuplicatesAreWrittenCostsNoFetching) {
  put_twins();
  must(open());
  must(fetch(block_of("a")));
  must(open());
  EXPECT_EQ(fetch_once(), (600 - 256) * kKiB);
  expect_identical();
}

TEST_F(IdenticalFiles, ADamagedSourceIsNeverCopied) {
  put_twins();
  must(open());
  must(fetch(block_of("a")));
  flip_byte(partial() / "share/a", 9);
  EXPECT_EQ(error_of(download->write_duplicates(block_of("a"), {})).kind, Error::Kind::kChanged);
  EXPECT_EQ(download->state(block_of("b")), BlockState::kMissing);
  must(open());
  EXPECT_EQ(fetch_once(), 600 * kKiB);
  expect_identical();
}

TEST_F(IdenticalFiles, AfterAFullDiskOrAStopEveryDuplicateIsStillReportedOnce) {
  put_twins();
  SteppingDisk disk;
  options.disk = &disk;
  must(open());
  must(fetch(block_of("a")));
  disk.before_step = [writes = 0](std::string_view call) mutable {
    return call == "write" && ++writes == 2 ? ENOSPC : 0;
  };
  EXPECT_EQ(error_of(download->write_duplicates(block_of("a"), {})).kind, Error::Kind::kNoSpace);
  std::stop_source stop;
  stop.request_stop();
  EXPECT_EQ(error_of(download->write_duplicates(block_of("a"), stop.get_token())).kind,
            Error::Kind::kCancelled);
  EXPECT_THAT(must(download->write_duplicates(block_of("a"), {})), ElementsAre(block_of("b"), block_of("c")));
  EXPECT_THAT(must(download->write_duplicates(block_of("a"), {})), IsEmpty());
  download.reset();
}

TEST_F(IdenticalFiles, ATwinStandsInForABlockThatNobodyHas) {
  put_twins();
  must(open());
  EXPECT_THAT(download->fetch_duplicates_of(block_of("a", 1)),
              ElementsAre(block_of("b", 1), block_of("c", 1)));
  EXPECT_THAT(download->to_fetch(), SizeIs(5));
  must(fetch(block_of("b", 1)));
  must(open());
  EXPECT_EQ(download->state(block_of("a", 1)), BlockState::kWhole);
}

}  // namespace
}  // namespace spate::storage
