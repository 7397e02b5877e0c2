// Completing a block from reused slices and a few symbols, and the slice hashes in a broadcast.
#include "net/protocol/reuse/completion.hpp"

#include <gmock/gmock.h>

#include <set>

#include "net/protocol/api/served_block.hpp"
#include "net/protocol/broadcast/schedule.hpp"
#include "net/protocol/broadcast/slice_blocks.hpp"
#include "net/protocol/download/open_block.hpp"
#include "tests/support/random_bytes.hpp"

namespace spate::net {
namespace {

class Completion : public testing::Test {
 protected:
  static constexpr std::uint32_t kK = 100;

  /// It lacks ten slices in each column, each in a symbol of its own.
  Completion() {
    for (std::size_t slice = 0; slice < std::size_t{kK} * KnownSlices::kColumns; ++slice) {
      const std::size_t offset = slice * KnownSlices::kSize;
      if (slice < 200 && slice % 5 == 0) {
        std::fill_n(&old[offset], KnownSlices::kSize, 0);
      } else {
        known.add(offset, offset + KnownSlices::kSize);
      }
    }
    block.reuse(known);
  }

  void receive(std::uint32_t first, std::uint32_t count) {
    Bytes scratch(kSymbolSize);
    for (std::uint32_t esi = first; esi < first + count; ++esi)
      block.buffer.add({}, Esi{esi}, served->symbol(Esi{esi}, scratch), 1);
  }

  DecodeResult decode() {
    const work::Decode job = block.start_decoding();
    EXPECT_TRUE(job.needs_reused);
    DecodeResult result = complete_and_verify(job, sha256(truth), known, old);
    if (result.outcome != DecodeResult::Outcome::kVerified) block.on_failure({}, result);
    return result;
  }

  const Bytes truth = test::random_bytes(kK * kSymbolSize, 1);
  const std::shared_ptr<const ServedBlock> served = serve_block(truth, true);
  Bytes old = truth;
  KnownSlices known{kK};
  OpenBlock block{BlockIndex{1}, truth.size(), 0, false};
};

TEST_F(Completion, TakesOnlyAsManySymbolsAsOneColumnLacks) {
  EXPECT_EQ(block.shortfall(), 10);
  receive(5000, 11);
  EXPECT_EQ(decode().outcome, DecodeResult::Outcome::kVerified);
  EXPECT_EQ(old, truth);
}

TEST_F(Completion, AsksAtOnceForAllThatRepeatedSourceSymbolsLeaveLacking) {
  receive(90, 10);
  EXPECT_EQ(decode().outcome, DecodeResult::Outcome::kShort);
  EXPECT_EQ(block.shortfall(), 10);
}

TEST_F(Completion, AWrongOldByteBlamesNobodyAndKeepsTheSymbols) {
  ++old.back();
  receive(5000, 12);
  const DecodeResult result = decode();
  EXPECT_EQ(result.outcome, DecodeResult::Outcome::kSpoiled);
  EXPECT_TRUE(result.liars.empty());
  EXPECT_FALSE(block.liar_search);
  EXPECT_EQ(block.shortfall(), kK - 12);
}

class UpdateBroadcast : public testing::Test {
 protected:
  static constexpr std::size_t kBlockSize = 64 * kSymbolSize;
  static constexpr BlockIndex kChanged{7};

  /// Returns how many symbols each block got.
  std::map<BlockIndex, int> listen(const broadcast::Changes& changes, int symbols) {
    const broadcast::SliceBlocks slice_blocks(table, BlockIndex{1});
    Bytes tables(broadcast::SliceBlocks::kPrefixSize);
    for (std::uint32_t number = 1; number < table.count; ++number)
      ByteWriter(tables).bytes(make_slice_table(content(BlockIndex{number}), SliceLevel::kMedium));

    broadcast::Schedule schedule(table, BlockIndex{1}, 1000, Random::from_seed(1), changes);
    std::map<BlockIndex, int> counts;
    std::set<std::pair<BlockIndex, Esi>> sent;
    Bytes scratch(kSymbolSize);
    while (symbols-- > 0) {
      while (const std::optional<BlockIndex> block = schedule.wanted())
        schedule.put(*block,
                     serve_block(slice_blocks.find(*block) != nullptr ? tables : content(*block), true));
      const auto [label, block] = schedule.next().value();
      collector.add({label, block->symbol(label.esi, scratch)});
      EXPECT_TRUE(sent.emplace(label.block, label.esi).second);
      ++counts[label.block];
    }
    return counts;
  }

  static Bytes content(BlockIndex block) { return test::random_bytes(kBlockSize, to_number(block)); }

  const BlockTable table{21, [](BlockIndex /*block*/) { return kBlockSize; }, true};
  const SliceQuery query{kChanged, SliceLevel::kMedium, {SliceIndex{3}, SliceIndex{60}}};
  broadcast::SliceCollector collector{table, BlockIndex{1}};
};

TEST_F(UpdateBroadcast, SendsMostlyWhatChangedButNeverStopsSendingTheRest) {
  const std::map<BlockIndex, int> counts =
      listen(broadcast::Changes({{kChanged, 30}, {BlockIndex{9}, 1}}), 4000);
  EXPECT_GT(counts.at(kChanged), 4 * counts.at(BlockIndex{9}));
  EXPECT_GT(counts.at(BlockIndex{9}), 4 * counts.at(BlockIndex{8}));
}

TEST_F(UpdateBroadcast, CarriesTheHashesOfSlices) {
  EXPECT_EQ(collector.look_up(query), std::nullopt);
  listen(broadcast::Changes({{kChanged, 30}}), 200);
  EXPECT_EQ(collector.look_up(query),
            look_up_slices(make_slice_table(content(kChanged), SliceLevel::kFine), kBlockSize, query));
}

TEST_F(UpdateBroadcast, AnOrdinaryBroadcastIsNotWaitedForLong) {
  listen(std::nullopt, 3000);
  EXPECT_EQ(collector.look_up(query), Bytes());
}

}  // namespace
}  // namespace spate::net
