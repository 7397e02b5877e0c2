// Hashes of slices, as a peer or a broadcast gives them. Whatever they are, a block that is said to be whole
// is right, and a recipe stays inside its block and its old file.
#include "net/protocol/broadcast/slice_blocks.hpp"
#include "storage/reuse/batch_search.hpp"
#include "storage/share/scan.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/random_bytes.hpp"
#include "tests/support/temp_folder.hpp"

namespace spate::fuzz {

using namespace storage;

/// One pack of two files, each of which is longer than its old version.
struct Versions {
  Versions() {
    for (const char* name : {"a", "b"}) {
      const Bytes content = test::random_bytes(18'000, static_cast<std::uint64_t>(*name));
      test::write_file(folder / "new" / name, content);
      test::write_file(folder / "old" / name, ByteView(content).subspan(300));
      ByteWriter(pack).bytes(content);
    }
    manifest = scan(folder / "new").value();
    files = std::make_shared<const OldFiles>(*manifest, blocks, ReusePlaces{.named = {folder / "old"}},
                                             std::stop_token());
  }

  test::TempFolder folder;
  std::vector<BlockIndex> blocks{BlockIndex{1}};
  Bytes pack;
  std::shared_ptr<const Manifest> manifest;
  std::shared_ptr<const OldFiles> files;
};

const Versions& versions() {
  static const Versions made;
  return made;
}

std::vector<Bytes> seeds() { return {make_slice_table(versions().pack, SliceLevel::kFine)}; }

void search_with(ByteView table) {
  const auto& [folder, blocks, pack, manifest, files] = versions();
  BatchSearch search(std::make_shared<ExactMatcher>(manifest, files), blocks, BatchSearch::Depth::kFull);
  const auto on_whole = [](BlockIndex /*block*/, ByteView bytes) {
    require(std::ranges::equal(bytes, versions().pack));
  };
  std::vector<Bytes> answers;
  for (auto queries = search.advance({}, on_whole, {}); !queries.empty();
       queries = search.advance(answers, on_whole, {})) {
    answers.clear();
    for (const SliceQuery& query : queries) answers.push_back(look_up_slices(table, pack.size(), query));
  }
  for (const auto& [block, recipe] : search.take_recipes()) {
    std::uint64_t end = 0;
    for (const auto& [offset, range] : recipe.parts()) {
      require(offset >= end && range.offset + range.size <= files->size(range.file));
      end = offset + range.size;
    }
    require(end <= pack.size() && recipe.known_slices(pack.size()).worth() < symbols_in(pack.size()));
  }
}

/// Each three bytes name a block and an ESI.
void listen_to(ByteView labels) {
  const net::BlockTable table{3, [](BlockIndex /*block*/) { return 200 * kSymbolSize; }, true};
  net::broadcast::SliceCollector collector(table, BlockIndex{1});
  const ByteView symbol = ByteView(versions().pack).first(kSymbolSize);
  for (ByteReader in(labels); in.remaining() >= 3;)
    collector.add({{BlockIndex{in.u8() % 8U}, Esi{static_cast<std::uint32_t>(in.fixed(2))}}, symbol});
  const std::optional<Bytes> hashes =
      collector.look_up({BlockIndex{2}, SliceLevel::kMedium, {SliceIndex{199}}});
  require(!hashes || hashes->empty() || hashes->size() == kSliceHashSize);
}

void run(ByteView input) {
  search_with(input);
  listen_to(input);
}

}  // namespace spate::fuzz
