// Downloads that find most of their bytes in old files.
#include <csignal>

#include "storage/base/slices.hpp"
#include "storage/link/link.hpp"
#include "storage/state/schema.hpp"
#include "tests/e2e/fixture.hpp"
#include "tests/e2e/nginx.hpp"
#include "tests/support/random_bytes.hpp"
#include "tests/support/results.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

class Reusing : public EndToEnd {
 protected:
  static constexpr std::size_t kSize = std::size_t{3} << 20U;
  static constexpr std::size_t kSymbols = kSize / kSymbolSize;

  void SetUp() override { write_file(home / "data", current); }

  /// A tenth of every block differs from the current version.
  [[nodiscard]] Bytes tenth_changed() const {
    Bytes old = current;
    for (std::size_t offset = 777; offset + 3000 < old.size(); offset += 30'000)
      std::fill_n(&old[offset], 3000, 1);
    return old;
  }

  [[nodiscard]] Bytes shifted() const { return {current.begin() + 1001, current.end() - 77}; }

  /// Fills a mirror of 26%, stops the sharer, and returns the link.
  std::string leave_only_a_mirror() {
    const Seeder seeder = share("data");
    next_event(start({"mirror", seeder.bare_link, "--peer", seeder.address.to_string(), "--fraction", "26%",
                      "--json", "--listen", mirror, "--state", "mirror"}),
               "complete");
    seeder.process.stop(SIGKILL);
    return seeder.bare_link;
  }

  const Bytes current = random_bytes(kSize, 1);
  const std::string mirror = unused_address();
};

TEST_F(Reusing, AnOldVersionUnderTheSameNameSuppliesShiftedBytes) {
  write_file(home / "out/data", shifted());
  const Json complete = get(share("data").link, {"--overwrite"});
  expect_identical_copy("data");
  EXPECT_LE(complete.at("symbols_needed"), 8 + 3);
  EXPECT_LT(complete.at("symbols_received"), kSymbols / 20);
  EXPECT_GT(complete.at("reused"), kSize - 4096);
}

TEST_F(Reusing, ANamedPlaceIsSearchedAndLeftAsItWas) {
  write_file(home / "backup/2025/data.old", tenth_changed());
  const Outcome outcome = run({"get", share("data").link, "-o", "out", "--reuse", "backup"});
  EXPECT_THAT(outcome.out, testing::ContainsRegex("of which 2\\.[0-9]+ Mi?B reused"));
  expect_identical_copy("data");
  EXPECT_EQ(read_file(home / "backup/2025/data.old"), tenth_changed());
}

TEST_F(Reusing, AMissingPlaceIsAMistake) {
  expect_refusal(run({"get", share("data").link, "--reuse", "bakcup"}), 2, "bakcup");
}

TEST_F(Reusing, ItCanBeTurnedOff) {
  write_file(home / "out/renamed", current);
  EXPECT_EQ(get(share("data").link, {"--no-reuse"}).at("reused"), 0);
  std::filesystem::remove(home / "out/data");
  EXPECT_EQ(get(share("data").link).at("reused"), kSize);
}

TEST_F(Reusing, AnAbandonedDownloadOfAnotherVersionIsUsed) {
  write_file(home / "earlier/data", shifted());
  Process& abandoned = start_get(share("earlier/data").link, {"--down-limit", "2M"});
  await_progress(abandoned, kSize / 2);
  abandoned.stop(SIGKILL);
  EXPECT_GT(get(share("data").link).at("reused"), kSize / 8);
  expect_identical_copy("data");
}

TEST_F(Reusing, SmallFilesWhoseNeighboursChangedAreNotFetched) {
  for (std::uint64_t number = 0; number < 200; ++number) {
    const std::string name = "tree/" + std::to_string(number);
    write_file(home / name, random_bytes(9000, number));
    write_file(home / "out" / (number % 50 == 1 ? name + ".moved" : name),
               random_bytes(9000, number % 50 == 0 ? 999 : number));
  }
  EXPECT_LT(get(share("tree").link, {"--overwrite"}).at("symbols_needed"), 4 * 10 + 8);
  for (const char* name : {"tree/0", "tree/1", "tree/2"}) expect_identical_copy(name);
}

TEST_F(Reusing, AnUnrelatedFileOfTheSameNameIsSimplyReplaced) {
  write_file(home / "out/data", random_bytes(kSize, 2));
  EXPECT_EQ(get(share("data").link, {"--overwrite"}).at("reused"), 0);
  expect_identical_copy("data");
}

TEST_F(Reusing, OneSmallMirrorUpdatesAReceiverWhoseBlocksHaveAllChanged) {
  write_file(home / "out/data", tenth_changed());
  get(leave_only_a_mirror(), {"--overwrite", "--peer", mirror});
  expect_identical_copy("data");
}

TEST_F(Reusing, WrongHashesOnlyCostTime) {
  // The mirror is given the tables of the old version, so that the receiver takes its stale bytes for right.
  const std::string link = leave_only_a_mirror();
  Bytes old = tenth_changed();
  write_file(home / "out/data", old);
  storage::SqlConnection sql(
      storage::mirror_file_of(home / "mirror", tag_of(must(storage::parse_link(link)).id)),
      storage::SqlConnection::Access::kReadWrite);
  constexpr std::size_t kBlockSize = 256 * kSymbolSize;
  for (std::size_t block = 0; block < kSize / kBlockSize; ++block) {
    ++old[block * kBlockSize];
    const Bytes table =
        make_slice_table(ByteView(old).subspan(block * kBlockSize, kBlockSize), SliceLevel::kMedium);
    sql.run("REPLACE INTO slice_tables VALUES (?, ?)",
            {static_cast<std::int64_t>(block + 1), ByteView(table)});
  }
  must(sql.finish());

  // Once the old bytes have proved wrong, the mirror's part is too small, and the receiver needs a seed.
  const std::string listen = unused_address();
  Process& receiver = start_get(link, {"--overwrite", "--peer", mirror, "--listen", listen});
  while (!next_event(receiver, "progress").contains("stall")) {
  }
  share("data", {"--peer", listen});
  EXPECT_EQ(await_completion(receiver).at("reused"), 0);
  expect_identical_copy("data");
}

TEST_F(Reusing, AWebSeedSuppliesTheRestOfAPack) {
  if (!Nginx::is_installed()) GTEST_SKIP() << "needs nginx";
  for (std::uint64_t number = 0; number < 50; ++number) {
    const std::string name = "tree/" + std::to_string(number);
    write_file(home / "www" / name, random_bytes(9001, number));
    write_file(home / "out" / name, random_bytes(9001, number % 10 == 3 ? 999 : number));
  }
  const Seeder seeder = share("www/tree");
  next_event(start({"mirror", seeder.bare_link, "--peer", seeder.address.to_string(), "--fraction", "1%",
                    "--json", "--listen", mirror}),
             "complete");
  seeder.process.stop(SIGKILL);
  const std::string address = unused_address();
  const Nginx nginx(home / "www", "listen " + address + ";");
  const Json complete =
      get(seeder.bare_link, {"--overwrite", "--peer", mirror, "--web-seed", "http://" + address + "/"});
  EXPECT_LT(complete.at("symbols_received"), 120);
  EXPECT_EQ(read_tree(home / "out/tree"), read_tree(home / "www/tree"));
}

}  // namespace
}  // namespace spate::test
