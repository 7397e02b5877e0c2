// Finding a share's bytes in old files.
#include <numeric>

#include "storage/reuse/batch_search.hpp"
#include "storage/reuse/measure_changes.hpp"
#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

Bytes with_insertion(Bytes bytes, std::size_t offset, std::size_t size) {
  const Bytes added = random_bytes(size, offset);
  bytes.insert(bytes.begin() + static_cast<std::ptrdiff_t>(offset), added.begin(), added.end());
  return bytes;
}

class Reuse : public TransferTest {
 protected:
  struct Outcome {
    std::size_t whole_blocks = 0;
    std::size_t symbols_lacking = 0;
    std::size_t hashes_asked = 0;
  };

  /// Searches for all the share's blocks, and checks every byte that is said to be found.
  Outcome search(BatchSearch::Depth depth = BatchSearch::Depth::kFull) {
    share();
    std::vector<BlockIndex> blocks;
    for (auto number = to_number(manifest->first_content_block()); number < manifest->block_count(); ++number)
      blocks.push_back(BlockIndex{number});
    const auto files = std::make_shared<const OldFiles>(
        *manifest, blocks, ReusePlaces{old, std::string(manifest->name()), named}, std::stop_token());
    BatchSearch batch(std::make_shared<ExactMatcher>(manifest, files), blocks, depth);

    Outcome outcome;
    const auto on_whole = [&](BlockIndex block, ByteView bytes) {
      EXPECT_EQ(sha256(bytes), manifest->block_hash(block));
      outcome.whole_blocks += std::erase(blocks, block);
    };
    std::vector<Bytes> answers;
    for (auto queries = batch.advance({}, on_whole, {}); !queries.empty();
         queries = batch.advance(answers, on_whole, {})) {
      answers.clear();
      for (const SliceQuery& query : queries) {
        const Bytes block = must(seeder->read(query.block));
        answers.push_back(look_up_slices(make_slice_table(block, SliceLevel::kFine), block.size(), query));
        outcome.hashes_asked += query.slices.size();
      }
    }
    bytes_found = batch.bytes_found();
    std::map<BlockIndex, Recipe> recipes = batch.take_recipes();
    for (const BlockIndex block : blocks) outcome.symbols_lacking += check(block, recipes[block], *files);
    return outcome;
  }

  std::size_t check(BlockIndex block, const Recipe& recipe, const OldFiles& files) const {
    const Bytes truth = must(seeder->read(block));
    const Bytes found = recipe.read(files, truth.size());
    for (const auto& [offset, range] : recipe.parts())
      EXPECT_EQ(sha256(ByteView(found).subspan(offset, range.size)),
                sha256(ByteView(truth).subspan(offset, range.size)));
    return symbols_in(truth.size()) - recipe.known_slices(truth.size()).worth();
  }

  void put_old(const std::string& path, ByteView content) const {
    write_file(old / source.filename() / path, content);
  }

  TempFolder receiver;
  const fs::path old = receiver / "out";
  std::vector<fs::path> named;
  std::uint64_t bytes_found = 0;
  const Bytes large = random_bytes(4 * kMiB, 1);
};

TEST(SliceHash, RollsToTheValueThatTheTableHas) {
  const Bytes bytes = random_bytes(40 * kKiB, 1);
  const Bytes table = make_slice_table(bytes, SliceLevel::kFine);
  ASSERT_EQ(table.size(), (2 + 40 + 160) * kSliceHashSize);
  for (const SliceLevel level : kSliceLevels) {
    const std::size_t size = slice_size(level);
    RollingHash hash(level);
    hash.reset(ByteView(bytes).first(size));
    for (std::size_t offset = 0; offset < size; ++offset) hash.roll(bytes[offset], bytes[offset + size]);
    const Bytes second = look_up_slices(table, bytes.size(), {kHeadBlock, level, {SliceIndex{1}}});
    EXPECT_EQ(ByteReader(second).fixed(kSliceHashSize), hash.value());
  }
}

TEST(SliceHash, HasTheDocumentedValue) {
  Bytes bytes(256);
  std::iota(bytes.begin(), bytes.end(), 0);
  EXPECT_EQ(to_hex(make_slice_table(bytes, SliceLevel::kFine)), "c318a72c5df2");
}

TEST(SliceHash, IsNotLookedUpPastTheBlockOrTheTable) {
  const Bytes table = make_slice_table(random_bytes(3000, 1), SliceLevel::kMedium);
  EXPECT_THAT(look_up_slices(table, 3000, {kHeadBlock, SliceLevel::kMedium, {SliceIndex{1}}}),
              SizeIs(kSliceHashSize));
  EXPECT_THAT(look_up_slices(table, 3000, {kHeadBlock, SliceLevel::kMedium, {SliceIndex{2}}}), IsEmpty());
  EXPECT_THAT(look_up_slices(table, 3000, {kHeadBlock, SliceLevel::kFine, {SliceIndex{0}}}), IsEmpty());
}

TEST_F(Reuse, RenamedAndMovedFilesAreFoundWithoutAskingAnybody) {
  write_file(source / "video", large);
  put("notes/today", 5000);
  put_old("archive/film", large);
  write_file(old / "elsewhere/memo", read_file(source / "notes/today"));
  const Outcome outcome = search();
  EXPECT_EQ(outcome.symbols_lacking, 0);
  EXPECT_EQ(outcome.hashes_asked, 0);
}

TEST_F(Reuse, BlocksAfterASingleInsertionNeedNoHashes) {
  put_old("data", large);
  write_file(source / "data", with_insertion(large, 0, 1));
  const Outcome outcome = search();
  EXPECT_EQ(outcome.whole_blocks, 16);
  EXPECT_EQ(outcome.symbols_lacking, 1);
  EXPECT_LE(outcome.hashes_asked, 16 + 16 + 4);
}

TEST_F(Reuse, EachOfSeveralInsertionsCostsAboutItsOwnSize) {
  put_old("data", large);
  write_file(source / "data",
             with_insertion(with_insertion(with_insertion(large, 3'000'001, 10), 1'700'000, 5000), 99, 7));
  EXPECT_LE(search().symbols_lacking, 1 + 6 + 1 + 1);
}

TEST_F(Reuse, HalvesThatHaveSwappedPlacesAreFound) {
  put_old("data", large);
  Bytes swapped = large;
  std::rotate(swapped.begin(), swapped.begin() + 2'000'003, swapped.end());
  write_file(source / "data", swapped);
  EXPECT_LE(search().symbols_lacking, 1);
}

TEST_F(Reuse, SmallEditsInDifferentColumnsShareOneSymbol) {
  put_old("data", large);
  Bytes edited = large;
  for (std::size_t column = 0; column < KnownSlices::kColumns; ++column) ++edited[column * (20 * kKiB + 256)];
  write_file(source / "data", edited);
  EXPECT_EQ(search().symbols_lacking, 1);
}

TEST_F(Reuse, AnEditedFileInAPackCostsOnlyItsEdit) {
  for (std::uint64_t number = 0; number < 30; ++number) {
    const Bytes content = random_bytes(7001, number);
    put_old("file" + std::to_string(number), content);
    write_file(source / ("file" + std::to_string(number)),
               number == 12 ? with_insertion(content, 3000, 20) : content);
  }
  const Outcome outcome = search();
  EXPECT_EQ(outcome.symbols_lacking, 1);
  EXPECT_LE(outcome.hashes_asked, 20);
}

TEST_F(Reuse, AVersionIsKnownByItsNameByItsPathsOrAsAPartialFolder) {
  write_file(source / "dir/data", with_insertion(large, 5000, 3));
  for (const fs::path& place :
       {old / "other-name", old / ".spate-0123456789abcdef.part/x", receiver / "named"}) {
    write_file(place / "dir/data", large);
    if (place.filename() == "named") named = {place};
    EXPECT_LE(search().symbols_lacking, 2) << place;
    fs::remove(place / "dir/data");
  }
}

TEST_F(Reuse, HiddenAndPrivateFilesInTheOutputFolderAreLeftAloneUnlessNamed) {
  write_file(source / "secret", large);
  write_file(old / ".keys/secret", large);
  write_file(old / "papers/secret", large);
  fs::permissions(old / "papers/secret", fs::perms::owner_read);
  fs::create_directory_symlink(".keys", old / "shortcut");
  EXPECT_EQ(search().whole_blocks, 0);
  named = {old / ".keys"};
  EXPECT_EQ(search().symbols_lacking, 0);
}

TEST_F(Reuse, ASampleTellsAnEditedFileFromAnUnrelatedOne) {
  put_old("data", large);
  put("data", large.size());
  EXPECT_LE(search(BatchSearch::Depth::kSample).hashes_asked, 16 * 32);
  EXPECT_EQ(bytes_found, 0);

  Bytes edited = large;
  for (std::size_t offset = 0; offset < edited.size(); offset += 8 * kKiB) ++edited[offset];
  write_file(source / "data", edited);
  search(BatchSearch::Depth::kSample);
  EXPECT_GT(bytes_found, 0);
}

TEST_F(Reuse, ABroadcastersRationIsTheMostThatAnyVersionLacks) {
  write_file(source / "data", large);
  share();
  const std::vector<fs::path> versions{receiver / "one/data", receiver / "two/data"};
  for (std::size_t version = 0; version < 2; ++version) {
    Bytes content = large;
    std::fill_n(content.begin(), (10 + 5 * version) * kKiB, 0);
    if (version == 0) ++content.back();
    write_file(versions[version], content);
  }
  EXPECT_THAT(must(measure_changes(manifest, *seeder, versions, SliceLevel::kMedium, {})),
              ElementsAre(std::pair(BlockIndex{1}, 15U), std::pair(BlockIndex{16}, 1U)));
}

}  // namespace
}  // namespace spate::storage
