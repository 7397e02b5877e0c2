#include "storage/state/mirror_database.hpp"

#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

using MirrorDatabaseTest = TransferTest;

TEST_F(MirrorDatabaseTest, KeepsABlocksSignaturesUntilOthersAreStored) {
  put_sample();
  share();
  const auto mirror = must(MirrorDatabase::open(state, manifest, 250'000));
  const BlockIndex block = block_of("big");
  const Bytes symbols = random_bytes(65 * kSymbolSize, 1);
  const Bytes signatures = random_bytes(1500, 2);
  EXPECT_THAT(must(mirror->load_signatures(block)), IsEmpty());

  must(mirror->store(block, symbols, signatures));
  must(mirror->store(block, symbols));
  EXPECT_EQ(must(mirror->load_signatures(block)), signatures);
  EXPECT_THAT(must(mirror->load_signatures(block_of("edge"))), IsEmpty());
}

}  // namespace
}  // namespace spate::storage
