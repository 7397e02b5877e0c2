#include "storage/state/mirror_database.hpp"

#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

using MirrorDatabaseTest = TransferTest;

TEST_F(MirrorDatabaseTest, KeepsABlocksSliceTableUntilAnotherIsStored) {
  put_sample();
  share();
  const auto mirror = must(MirrorDatabase::open(state, manifest, 250'000));
  const BlockIndex block = block_of("big");
  const Bytes symbols = random_bytes(65 * kSymbolSize, 1);
  const Bytes slice_table = random_bytes(1500, 2);
  EXPECT_THAT(must(mirror->load_slice_table(block)), IsEmpty());

  must(mirror->store(block, symbols, slice_table));
  must(mirror->store(block, symbols));
  EXPECT_EQ(must(mirror->load_slice_table(block)), slice_table);
  EXPECT_THAT(must(mirror->load_slice_table(block_of("edge"))), IsEmpty());
}

TEST_F(MirrorDatabaseTest, ANewVersionTakesTheLaneAndTheUnchangedBlocksOfAnEarlierOne) {
  put_sample();
  share();
  const std::vector earlier{ContentId{{1}}, manifest->id()};
  const Bytes symbols = random_bytes(65 * kSymbolSize, 1);
  const Bytes hashes = random_bytes(1500, 2);
  auto mirror = must(MirrorDatabase::open(state, manifest, 250'000));
  const MirrorPart part = mirror->goal();
  must(mirror->store(block_of("big", 0), symbols));
  must(mirror->store(block_of("big", 1), symbols, hashes));
  mirror.reset();

  flip_byte(source / "big", 0);
  put("ahead", 300 * kKiB);
  share();
  mirror = must(MirrorDatabase::open(state, manifest, 250'000, earlier));
  EXPECT_EQ(mirror->goal(), part);
  EXPECT_THAT(must(mirror->symbol_counts()), ElementsAre(SymbolCount{block_of("big", 1), 65}));
  EXPECT_THAT(must(mirror->load(block_of("big", 1))).back().esis, ElementsAre(part.first + 64));
  EXPECT_EQ(must(mirror->load_slice_table(block_of("big", 1))), hashes);
}

}  // namespace
}  // namespace spate::storage
