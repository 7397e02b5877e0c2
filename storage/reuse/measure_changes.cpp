#include "storage/reuse/measure_changes.hpp"

#include <set>

#include "storage/files/parallel.hpp"
#include "storage/files/zeros.hpp"
#include "storage/reuse/batch_search.hpp"

namespace spate::storage {
namespace {

Result<> measure_batch(BatchSearch search, const Manifest& manifest, BlockReader& reader, SliceLevel finest,
                       const std::stop_token& stop, std::map<BlockIndex, std::uint32_t>& changes) {
  std::set<BlockIndex> lacking(search.blocks().begin(), search.blocks().end());
  const auto on_whole = [&](BlockIndex block, ByteView /*bytes*/) { lacking.erase(block); };
  std::map<BlockIndex, Bytes> tables;
  std::vector<Bytes> answers;
  for (auto queries = search.advance({}, on_whole, stop); !queries.empty();
       queries = search.advance(answers, on_whole, stop)) {
    answers.clear();
    for (const SliceQuery& query : queries) {
      if (!tables.contains(query.block)) {
        const Result<Bytes> block = reader.read(query.block);
        if (!block) return fail(block.error());
        tables[query.block] = make_slice_table(*block, finest);
      }
      answers.push_back(look_up_slices(tables[query.block], manifest.block_size(query.block), query));
    }
  }
  std::map<BlockIndex, Recipe> recipes = search.take_recipes();
  for (const BlockIndex block : lacking) {
    const KnownSlices known = recipes[block].known_slices(manifest.block_size(block));
    changes[block] = std::max(changes[block], known.symbols() - known.worth());
  }
  return stop.stop_requested() ? Result<>(cancelled()) : Result<>();
}

}  // namespace

Result<std::map<BlockIndex, std::uint32_t>> measure_changes(const std::shared_ptr<const Manifest>& manifest,
                                                            BlockReader& reader,
                                                            std::span<const std::filesystem::path> earlier,
                                                            SliceLevel finest, const Observer& observer) {
  std::vector<BlockIndex> blocks;
  for (std::uint32_t number = to_number(manifest->first_content_block()); number < manifest->block_count();
       ++number)
    blocks.push_back(BlockIndex{number});

  std::map<BlockIndex, std::uint32_t> changes;
  std::uint64_t done = 0;
  for (const std::filesystem::path& path : earlier) {
    const auto matcher = std::make_shared<ExactMatcher>(
        manifest,
        std::make_shared<const OldFiles>(*manifest, blocks, ReusePlaces{.named = {path}}, observer.stop));
    for (auto next = blocks.begin(); next != blocks.end();) {
      std::vector<BlockIndex> batch;
      for (const std::uint64_t end = done + BatchSearch::kBatchSize; next != blocks.end() && done < end;
           ++next) {
        if (!is_zero_block(*manifest, *next)) batch.push_back(*next);
        done += manifest->block_size(*next);
      }
      const Result<> measured = measure_batch({matcher, std::move(batch), BatchSearch::Depth::kFull},
                                              *manifest, reader, finest, observer.stop, changes);
      if (!measured) return fail(measured.error());
      if (observer.on_progress) observer.on_progress(done, earlier.size() * manifest->size());
    }
  }
  return changes;
}

}  // namespace spate::storage
