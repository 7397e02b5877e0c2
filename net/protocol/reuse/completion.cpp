#include "net/protocol/reuse/completion.hpp"

#include "codec/raptorq.hpp"

namespace spate::net {
namespace {

/// The same `size` bytes, from `offset` on, of every symbol.
struct Columns {
  std::size_t offset = 0;
  std::size_t size = 0;
  std::function<bool(std::uint32_t)> is_known;
};

/// The known parts of the source symbols, and then those of the received symbols that add to them.
std::vector<codec::Symbol> gather(const work::Decode& job, ByteView block, const Columns& columns) {
  const std::uint32_t k = symbols_in(job.size);
  std::vector<codec::Symbol> symbols;
  std::vector<bool> has_source(k);
  for (std::uint32_t symbol = 0; symbol < k; ++symbol) {
    has_source[symbol] = columns.is_known(symbol);
    if (has_source[symbol])
      symbols.push_back({Esi{symbol}, block.subspan(symbol * kSymbolSize + columns.offset, columns.size)});
  }
  for (const auto& run : job.runs) {
    for (std::size_t i = 0; i < run->esis.size(); ++i) {
      const std::uint32_t esi = to_number(run->esis[i]);
      if (esi < k && has_source[esi]) continue;
      if (esi < k) has_source[esi] = true;
      symbols.push_back({run->esis[i], run->symbol(i).subspan(columns.offset, columns.size)});
    }
  }
  return symbols;
}

/// Returns how many more symbols are needed, which is zero if the block is complete.
std::uint32_t complete_by_columns(const work::Decode& job, const KnownSlices& known, MutableBytes block) {
  constexpr std::size_t kWidth = KnownSlices::kSize;
  const std::size_t k = known.symbols();
  std::vector<std::vector<codec::Symbol>> columns;
  std::size_t fewest = k;
  for (std::uint32_t column = 0; column < KnownSlices::kColumns; ++column) {
    const auto is_known = [&](std::uint32_t symbol) { return known.has(symbol, column); };
    columns.push_back(gather(job, block, {column * kWidth, kWidth, is_known}));
    fewest = std::min(fewest, columns.back().size());
  }
  if (fewest < k) return static_cast<std::uint32_t>(k - fewest);

  Bytes decoded(k * kWidth);
  for (std::uint32_t column = 0; column < KnownSlices::kColumns; ++column) {
    if (!codec::raptorq::decode_block(kWidth, columns[column], decoded)) return 1;
    for (std::uint32_t symbol = 0; symbol < k; ++symbol) {
      if (known.has(symbol, column)) continue;
      std::ranges::copy(ByteView(decoded).subspan(symbol * kWidth, kWidth),
                        block.subspan(symbol * kSymbolSize + column * kWidth).begin());
    }
  }
  return 0;
}

}  // namespace

DecodeResult complete_and_verify(const work::Decode& job, const Digest& hash, const KnownSlices& known,
                                 MutableBytes block) {
  // One decode of whole symbols is faster than one for each column, if there are enough.
  const std::vector<codec::Symbol> whole =
      gather(job, block, {0, kSymbolSize, [&](std::uint32_t symbol) { return known.has_whole(symbol); }});
  if (whole.size() < known.symbols() || !codec::raptorq::decode_block(kSymbolSize, whole, block)) {
    if (const std::uint32_t lacking = complete_by_columns(job, known, block); lacking > 0)
      return {.block = job.block, .outcome = DecodeResult::Outcome::kShort, .symbols_lacking = lacking};
  }
  return {job.block, sha256(block.first(job.size)) == hash ? DecodeResult::Outcome::kVerified
                                                           : DecodeResult::Outcome::kSpoiled};
}

}  // namespace spate::net
