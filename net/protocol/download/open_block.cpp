#include "net/protocol/download/open_block.hpp"

#include <utility>

namespace spate::net {
namespace {

/// A block that stays spoiled starts again rather than grow without end.
constexpr std::uint32_t kMostCopiesHeld = 3;

}  // namespace

OpenBlock::OpenBlock(BlockIndex block, std::size_t block_size, std::uint32_t open_rank, bool has_stored)
    : index(block),
      size(block_size),
      k(symbols_in(block_size)),
      rank(open_rank),
      state(has_stored ? State::kLoading : State::kCollecting),
      need_(k),
      next_source_(has_stored ? k : 0) {}

int OpenBlock::shortfall() const {
  const bool by_reference = liar_search && liar_search->method == LiarSearch::Method::kReference;
  return static_cast<int>(need_) - static_cast<int>(by_reference ? buffer.size_from({liar_search->reference})
                                                                 : buffer.size() + reused_);
}

void OpenBlock::reuse(KnownSlices slices) {
  if (was_spoiled_ || state == State::kDecoding) return;
  reused_ = slices.worth();
  reused_slices_ = std::move(slices);
  next_source_ = k;  // any repair symbol adds to the slices, and most source symbols would not
}

bool OpenBlock::is_overfull() const { return buffer.size() > kMostCopiesHeld * k + 64; }

bool OpenBlock::counts(const Sender& sender) const {
  if (!liar_search || liar_search->method == LiarSearch::Method::kPool) return true;
  return liar_search->method == LiarSearch::Method::kReference && sender == Sender{liar_search->reference};
}

Esi OpenBlock::take_lane(std::uint32_t& count, bool source_symbols, Random& random) {
  if (source_symbols && next_source_ < k) {
    count = std::min(count, k - next_source_);
    return Esi{std::exchange(next_source_, next_source_ + count)};
  }
  if (next_repair_ + count > codec::kEsiCount) next_repair_ = k + random.below(codec::kEsiCount - k - count);
  return Esi{std::exchange(next_repair_, next_repair_ + count)};
}

void OpenBlock::add_run(const SymbolRun& run) {
  if (state == State::kLoading) return early_runs_.push_back(run);
  // Source symbols are the same from every sender, so a duplicate is skipped: it would count toward K and add
  // nothing. A liar search does need each sender's own copy.
  const auto is_source = [this](Esi esi) { return to_number(esi) < k; };
  const std::vector<Esi> held =
      !liar_search && std::ranges::any_of(run.esis, is_source) ? buffer.esis() : std::vector<Esi>();
  for (std::size_t i = 0; i < run.esis.size(); ++i) {
    if (!std::ranges::binary_search(held, run.esis[i])) {
      buffer.add(run.sender, run.esis[i], run.symbol(i), static_cast<std::uint32_t>(run.esis.size() - i));
    }
    for (PendingAssignment& pending : assignments) {
      if (pending.sender == run.sender.key &&
          to_number(run.esis[i]) - to_number(pending.first) < pending.count)
        ++pending.kept;
    }
  }
}

void OpenBlock::on_loaded(const SharedRuns& runs) {
  for (const auto& run : runs) buffer.restore(run);
  state = State::kCollecting;
  for (const SymbolRun& run : std::exchange(early_runs_, {})) add_run(run);
}

std::uint32_t OpenBlock::assigned() const {
  std::uint32_t symbols = 0;
  for (const PendingAssignment& pending : assignments) {
    if (counts({pending.sender})) symbols += pending.count - std::min(pending.kept, pending.count);
  }
  return symbols;
}

work::Decode OpenBlock::start_decoding() {
  state = State::kDecoding;
  try_needs_reused_ = reused_ > 0 && buffer.size() < k;
  if (!try_needs_reused_) reused_ = 0;
  tried_with_ = buffer.size() + reused_;
  try_is_stale_ = false;
  return {index, size, buffer.runs(), was_spoiled_, try_needs_reused_};
}

void OpenBlock::on_failure(TimePoint now, const DecodeResult& result) {
  state = State::kCollecting;
  const bool is_spoiled = result.outcome == DecodeResult::Outcome::kSpoiled;
  if (is_spoiled && try_needs_reused_) {
    // The likely cause is a false match or an old file that has changed, so go on as if nothing was found.
    reused_ = 0;
    return reset_search();
  }
  was_spoiled_ = was_spoiled_ || is_spoiled;
  if (try_is_stale_) return;

  if (is_overfull()) {
    buffer = {};
    reset_search();
  } else if (liar_search && liar_search->method == LiarSearch::Method::kReference) {
    need_ = std::max(k, need_ + 1);
  } else if (liar_search) {
    pool();
  } else {
    // Each failure asks for more symbols, so a sender that pads its lanes with repeats only delays itself.
    need_ = tried_with_ + result.symbols_lacking;
    if (is_spoiled) liar_search = LiarSearch{.since = now};
  }
}

void OpenBlock::drop(const PeerKey& liar) {
  const std::uint32_t before = buffer.size();
  buffer.drop(liar);
  std::erase_if(early_runs_, [&](const SymbolRun& run) { return run.sender.key == liar; });
  std::erase_if(assignments, [&](const PendingAssignment& pending) { return pending.sender == liar; });
  if (buffer.size() < before) reset_search();
}

void OpenBlock::reset_search() {
  liar_search.reset();
  need_ = k;
  tried_with_ = 0;
  try_is_stale_ = true;
}

void OpenBlock::set_reference(const PeerKey& reference, TimePoint deadline) {
  liar_search = LiarSearch{LiarSearch::Method::kReference, liar_search->since, reference, deadline};
  // At first, ask only for enough symbols to replace those of any one other sender. That finds a single liar
  // cheaply.
  std::uint32_t largest_other = 0;
  for (const auto& [sender, count] : buffer.senders()) {
    if (sender != Sender{reference}) largest_other = std::max(largest_other, count);
  }
  need_ = std::min(k, buffer.size_from({reference}) + largest_other + 2);
}

void OpenBlock::pool() {
  liar_search->method = LiarSearch::Method::kPool;
  need_ = tried_with_ + std::max(8U, k / 8);
}

void OpenBlock::retry_with_fewer() {
  if (buffer.size() > tried_with_) need_ = buffer.size();
}

}  // namespace spate::net
