#include "app/engine/fetch/reuser.hpp"

#include <utility>

#include "app/engine/serve/block_server.hpp"
#include "net/protocol/reuse/completion.hpp"

namespace spate::app {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kBlocksSampled = 12;
/// A batch in which less than this part is found casts doubt on the rest.
constexpr double kLeastUsefulYield = 1.0 / 32;

constexpr net::Duration kWaitForSources = 20ms;
/// Peers that have no whole blocks may still have symbols to pool, which needs the blocks to be released.
constexpr net::Duration kLongestWithholdingUnoffered = 10s;

constexpr net::Duration kPauseAfterMiss = 1s;
/// A search runs at several times this rate.
constexpr double kFastNetworkRate = 48e6;

/// This bounds the memory of recipes whose blocks are waiting for symbols, at about 32 MiB.
constexpr std::size_t kMostRecipeParts = 400'000;

std::vector<BlockIndex> in_order(const net::BlockSet& blocks) {
  std::vector<BlockIndex> list;
  blocks.for_each([&](BlockIndex block) { list.push_back(block); });
  return list;
}

/// Evenly spaced, with the first and the last, whose bytes are the likeliest to be where they are expected.
std::vector<BlockIndex> sample_of(const std::vector<BlockIndex>& blocks) {
  if (blocks.size() <= kBlocksSampled) return blocks;
  std::vector<BlockIndex> sample;
  for (std::size_t i = 0; i < kBlocksSampled; ++i)
    sample.push_back(blocks[i * (blocks.size() - 1) / (kBlocksSampled - 1)]);
  return sample;
}

std::vector<BlockIndex> first_batch_of(std::vector<BlockIndex> blocks, const storage::Manifest& manifest) {
  std::size_t count = 0;
  for (std::uint64_t size = 0; count < blocks.size() && size < storage::BatchSearch::kBatchSize; ++count)
    size += manifest.block_size(blocks[count]);
  blocks.resize(count);
  std::ranges::sort(blocks);
  return blocks;
}

}  // namespace

Reuser::Reuser(const Context& context, net::SwarmHandle& swarm, Feeds& feeds,
               std::shared_ptr<const storage::Manifest> manifest, const net::BlockSet& blocks,
               storage::ReusePlaces places, Destination::Writer write, OnWritten on_written)
    : context_(&context),
      swarm_(&swarm),
      manifest_(std::move(manifest)),
      write_(std::move(write)),
      on_written_(std::move(on_written)),
      sources_(context.loop, swarm, feeds),
      unsearched_(blocks),
      last_offer_at_(context.loop.now()),
      retry_(context.loop, [this] { plan(); }),
      pause_(context.loop, [this] { search_if_network_is_slow(); }),
      tasks_(context.loop) {
  update_swarm();
  tasks_.run(
      context.workers.general,
      [manifest = manifest_, blocks, places = std::move(places), stop = tasks_.token()] {
        const auto matcher = std::make_shared<storage::ExactMatcher>(
            manifest, std::make_shared<const storage::OldFiles>(*manifest, in_order(blocks), places, stop));
        return std::pair(matcher,
                         matcher->files()->empty() ? net::BlockSet() : blocks.filter([&](BlockIndex block) {
                           return matcher->has_candidates(block);
                         }));
      },
      [this](auto found) {
        std::tie(matcher_, unsearched_) = std::move(found);
        update_swarm();
        plan();
      });
}

void Reuser::plan() {
  unsearched_ = unsearched_.filter([&](BlockIndex block) { return swarm_->lacks(block); });
  if (unsearched_.empty()) return stop();
  const net::TimePoint now = context_->loop.now();
  const std::vector<BlockIndex> offered = in_order(sources_.offered_among(unsearched_));
  if (!offered.empty() || !sources_.has_peers()) last_offer_at_ = now;
  const bool has_room = recipe_parts_ < kMostRecipeParts;
  if (const bool withholds = now - last_offer_at_ < kLongestWithholdingUnoffered;
      std::exchange(is_withholding_, withholds) != withholds) {
    update_swarm();
  }
  if (offered.empty() || !has_room) {
    // The search of a large set takes time, so it is repeated less often.
    return retry_.start(kWaitForSources * (1 + unsearched_.size() / 10'000));
  }
  needs_sample_ ? start(sample_of(offered), Depth::kSample)
                : start(first_batch_of(offered, *manifest_), Depth::kFull);
}

void Reuser::start(std::vector<BlockIndex> blocks, Depth depth) {
  search_ = std::make_shared<storage::BatchSearch>(matcher_, std::move(blocks), depth);
  advance({});
}

void Reuser::advance(std::vector<Bytes> answers) {
  tasks_.run(
      context_->workers.general,
      [search = search_, answers = std::move(answers), write = write_, stop = tasks_.token()] {
        Step step;
        const auto on_whole = [&](BlockIndex block, ByteView bytes) {
          const Result<bool> is_servable = write(block, bytes);
          is_servable ? void(step.written.insert(block)) : void(step.has_failed = true);
          if (is_servable.value_or(false)) step.servable.insert(block);
        };
        step.queries = search->advance(answers, on_whole, stop);
        return step;
      },
      std::bind_front(&Reuser::on_step, this));
}

void Reuser::on_step(Step step) {
  step.written.for_each([&](BlockIndex block) {
    if (swarm_->lacks(block)) symbols_saved_ += symbols_in(manifest_->block_size(block));
  });
  if (!step.written.empty()) on_written_(step.written, step.servable);
  if (tasks_.token().stop_requested()) return;  // those blocks were the download's last
  // The download meets the same error when it writes a block, and reports it or recovers.
  if (step.has_failed) return stop();
  if (step.queries.empty()) return on_searched(*std::exchange(search_, nullptr));
  sources_.ask(std::move(step.queries), std::bind_front(&Reuser::advance, this));
}

void Reuser::on_searched(storage::BatchSearch& search) {
  net::BlockUpdate update;
  if (search.depth() == Depth::kSample) {
    needs_sample_ = search.bytes_found() == 0;
    is_withholding_ = !needs_sample_;
  } else {
    std::uint64_t size = 0;
    for (const BlockIndex block : search.blocks()) {
      unsearched_.erase(block);
      size += manifest_->block_size(block);
    }
    needs_sample_ = static_cast<double>(search.bytes_found()) < kLeastUsefulYield * static_cast<double>(size);
    is_withholding_ = is_withholding_ || !needs_sample_;
    for (auto& [block, recipe] : search.take_recipes()) {
      KnownSlices known = recipe.known_slices(manifest_->block_size(block));
      if (known.worth() == 0 || !swarm_->lacks(block)) continue;
      recipe_parts_ += recipe.parts().size();
      recipes_[block] = std::make_shared<const storage::Recipe>(std::move(recipe));
      update.reused.emplace_back(block, std::move(known));
    }
  }
  update_swarm(std::move(update));
  if (is_withholding_) return plan();
  symbols_before_pause_ = sources_.symbols_received();
  pause_.start(kPauseAfterMiss);
}

void Reuser::search_if_network_is_slow() {
  const std::uint64_t symbols = sources_.symbols_received();
  const std::uint64_t bytes = (symbols - std::exchange(symbols_before_pause_, symbols)) * kSymbolSize;
  unsearched_ = unsearched_.filter([&](BlockIndex block) { return swarm_->lacks(block); });
  if (unsearched_.empty()) return stop();
  std::vector<BlockIndex> offered = in_order(sources_.offered_among(unsearched_));
  if (offered.empty() || static_cast<double>(bytes) > kFastNetworkRate * net::to_seconds(kPauseAfterMiss))
    return pause_.start(kPauseAfterMiss);
  // A lone receiver fetches from the start, so the search begins at the end.
  std::ranges::reverse(offered);
  start(first_batch_of(std::move(offered), *manifest_), Depth::kFull);
}

void Reuser::update_swarm(net::BlockUpdate update) {
  update.table = table_of(manifest_);
  update.withheld = is_withholding_ ? unsearched_ : net::BlockSet();
  swarm_->update_blocks(update);
}

DecodeTask Reuser::task_for(const net::work::Decode& job, Destination::Writer write) const {
  return [job, hash = manifest_->block_hash(job.block), recipe = recipes_.at(job.block),
          files = matcher_->files(), write = std::move(write)]() -> Result<Decoded> {
    Bytes block = recipe->read(*files, job.size);
    const net::DecodeResult result =
        net::complete_and_verify(job, hash, recipe->known_slices(job.size), block);
    if (result.outcome != net::DecodeResult::Outcome::kVerified) return Decoded{result};
    return write(job.block, ByteView(block).first(job.size)).map([&](bool is_servable) {
      return Decoded{result, is_servable};
    });
  };
}

void Reuser::note_decoded(const net::work::Decode& job, net::DecodeResult::Outcome outcome) {
  if (outcome == net::DecodeResult::Outcome::kShort || !recipes_.contains(job.block)) return;
  const std::shared_ptr<const storage::Recipe> recipe = recipes_.extract(job.block).mapped();
  recipe_parts_ -= recipe->parts().size();
  if (job.needs_reused && outcome == net::DecodeResult::Outcome::kVerified)
    symbols_saved_ += recipe->known_slices(job.size).worth();
}

void Reuser::stop() {
  if (tasks_.token().stop_requested()) return;
  tasks_.cancel();
  sources_.cancel();
  retry_.stop();
  pause_.stop();
  write_ = nullptr;  // it keeps the download's files open
  unsearched_ = {};
  update_swarm();
}

}  // namespace spate::app
