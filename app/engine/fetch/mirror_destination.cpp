#include "app/engine/fetch/mirror_destination.hpp"

#include <fmt/core.h>

#include "codec/raptorq.hpp"
#include "net/protocol/api/served_block.hpp"

namespace spate::app {
namespace {

/// Every block is read once after a start, and then daily, so that damage is found while the swarm still has
/// the data to repair it.
constexpr net::Duration kScrubPeriod = std::chrono::hours(24);
constexpr net::Duration kPauseBetweenBlocks = std::chrono::milliseconds(25);

Result<net::SharedRuns> load_part(storage::MirrorDatabase& database, BlockIndex block) {
  return database.load(block).map([](std::vector<SymbolRun> loaded) {
    net::SharedRuns runs;
    for (SymbolRun& run : loaded) {
      run.sender.second_hand = true;  // they come from our own disk, so no sender is to blame
      runs.push_back(std::make_shared<const SymbolRun>(std::move(run)));
    }
    return runs;
  });
}

}  // namespace

MirrorDestination::MirrorDestination(Setup setup, const FetchRequest& request)
    : context_(&setup.context),
      swarm_(&setup.swarm),
      results_(&setup.results),
      listener_(std::move(setup.listener)),
      manifest_(std::move(setup.manifest)),
      scrub_timer_(context_->loop, [this] { scrub_next(); }),
      tasks_(context_->loop) {
  tasks_.run(
      context_->workers.general,
      [state = context_->state, manifest = manifest_, millionths = request.millionths,
       earlier = request.earlier, stop = tasks_.token(), ticket = context_->ticket]() -> Result<Opened> {
        auto opened = storage::MirrorDatabase::open(state, manifest, millionths, earlier, stop);
        auto counts = opened ? (*opened)->symbol_counts() : fail(opened.error());
        if (!counts) return fail(counts.error());
        Bytes attributes = (*opened)->load_attributes().value_or(Bytes());
        return Opened{WaitGroup::attach(ticket, std::move(*opened)), std::move(*counts),
                      *storage::Selection::of(*manifest, {}), std::move(attributes)};
      },
      [this](Result<Opened> opened) {
        opened ? start(std::move(*opened)) : listener_.on_error(opened.error());
      });
}

MirrorDestination::~MirrorDestination() { context_->workers.database.dispose_of(std::move(database_)); }

void MirrorDestination::start(Opened opened) {
  database_ = std::move(opened.database);
  everything_ = std::move(opened.everything);
  offered_ = database_->earlier();
  // Attributes that a peer has just sent replace those that were stored.
  if (const Bytes received = std::exchange(attributes_, std::move(opened.attributes)); !received.empty())
    set_attributes(received);
  missing_ = net::BlockSet::range(to_number(manifest_->first_content_block()), manifest_->block_count());
  for (const auto& [block, symbols] : opened.counts) {
    if (symbols >= offered_.symbols_of(k_of(block))) kept_.insert(block);
    if (symbols < database_->goal().symbols_of(k_of(block))) {
      held_[block] = symbols;
    } else {
      missing_.erase(block);
      done_ += manifest_->block_size(block);
    }
  }
  ask_for_missing();
  swarm_->keep_part(offered_, kept_);
  scrub_timer_.start(kept_.empty() ? kScrubPeriod : kPauseBetweenBlocks);
  finish_if_whole();
}

void MirrorDestination::set_attributes(const Bytes& attributes) {
  if (std::exchange(attributes_, attributes) == attributes || !database_) return;
  // If they cannot be stored, they are still passed on until the mirror stops.
  tasks_.run(
      context_->workers.database,
      [database = database_, attributes] { return database->store_attributes(attributes); },
      [](const Result<>& /*stored*/) {});
}

void MirrorDestination::ask_for_missing() {
  Inventory inventory{.have = net::BlockSet::range(0, to_number(manifest_->first_content_block())),
                      .wanted = missing_,
                      .serve = std::bind_front(&MirrorDestination::serve, this),
                      .load_symbols = std::bind_front(&MirrorDestination::load, this),
                      .hash_slices = std::bind_front(&MirrorDestination::load_slice_table, this)};
  for (const auto& [block, symbols] : held_) inventory.held_symbols.push_back({block, symbols});
  inventory.attributes = attributes_;
  listener_.on_open(std::move(inventory));
}

Destination::Writer MirrorDestination::writer() const {
  return [database = database_](BlockIndex block, ByteView bytes) {
    const MirrorPart& part = database->goal();
    Bytes symbols(part.symbols_of(symbols_in(bytes.size())) * kSymbolSize);
    codec::raptorq::Encoder::create(bytes, kSymbolSize)->encode_run(part.first, symbols);
    // A mirror cannot make a slice table from its part. The finest level would make the table four times
    // larger.
    return database->store(block, symbols, make_slice_table(bytes, SliceLevel::kMedium)).map([] {
      return false;
    });
  };
}

void MirrorDestination::on_written(BlockIndex block) {
  missing_.erase(block);
  held_.erase(block);
  kept_.insert(block);
  done_ += manifest_->block_size(block);
  swarm_->keep_part(offered_, net::BlockSet::range(to_number(block), to_number(block) + 1));
  finish_if_whole();
}

void MirrorDestination::finish_if_whole() {
  if (!missing_.empty()) return;
  listener_.on_finishing([] {});
  tasks_.run(
      context_->workers.syncs, [database = database_] { return database->settle(); },
      [this](const Result<>& synced) {
        if (!synced) return listener_.on_error(synced.error());
        if (!missing_.empty()) return;
        offered_ = database_->goal();
        swarm_->keep_part(offered_, {});
        listener_.on_complete();
      });
}

void MirrorDestination::load(BlockIndex block) {
  tasks_.run(
      context_->workers.blocks, [database = database_, block] { return load_part(*database, block); },
      [this, block](Result<net::SharedRuns> runs) {
        runs ? results_->handle_symbols_loaded(block, std::move(*runs)) : listener_.on_error(runs.error());
      });
}

void MirrorDestination::load_slice_table(BlockIndex block) {
  tasks_.run(
      context_->workers.blocks, [database = database_, block] { return database->load_slice_table(block); },
      [this, block](const Result<Bytes>& table) {
        results_->handle_slice_table(block, table.value_or(Bytes()));
      });
}

void MirrorDestination::serve(const net::work::Read& read) {
  const auto answer = [this, read](std::shared_ptr<const net::ServedBlock> block) {
    results_->handle_block_read(read, std::move(block));
  };
  if (read.block >= manifest_->first_content_block()) return inspect(read.block, answer);
  tasks_.run(
      context_->workers.blocks,
      [manifest = manifest_, read] {
        const ByteView bytes = manifest->manifest_block(read.block);
        return net::serve_block({bytes.begin(), bytes.end()}, read.repair);
      },
      answer);
}

void MirrorDestination::inspect(BlockIndex block,
                                std::function<void(std::shared_ptr<const net::ServedBlock>)> use) {
  if (!kept_.contains(block)) return use(nullptr);
  const std::uint32_t due = (missing_.contains(block) ? offered_ : database_->goal()).symbols_of(k_of(block));
  tasks_.run(
      context_->workers.blocks, [database = database_, block] { return load_part(*database, block); },
      [this, block, due, use = std::move(use)](Result<net::SharedRuns> runs) {
        if (!runs) return listener_.on_error(runs.error());
        std::uint32_t symbols = 0;
        for (const auto& run : *runs) symbols += static_cast<std::uint32_t>(run->esis.size());
        auto part = symbols < due ? nullptr : net::serve_runs(std::move(*runs), offered_.first, symbols);
        if (!part) on_damage(block, symbols);
        use(std::move(part));
      });
}

void MirrorDestination::on_damage(BlockIndex block, std::uint32_t left) {
  if (!kept_.erase(block)) return;
  results_->handle_block_read({block, true}, nullptr);
  if (missing_.empty())
    context_->notify(
        fmt::format("the disk has spoiled symbols of block {}; mending it from the swarm", to_number(block)));
  if (missing_.insert(block)) done_ -= manifest_->block_size(block);
  left > 0 ? void(held_[block] = left) : void(held_.erase(block));
  ask_for_missing();
}

void MirrorDestination::scrub_next() {
  while (scrubbed_up_to_ < manifest_->block_count() && !kept_.contains(BlockIndex{scrubbed_up_to_}))
    ++scrubbed_up_to_;
  if (scrubbed_up_to_ == manifest_->block_count()) {
    scrubbed_up_to_ = 0;
    return scrub_timer_.start(kScrubPeriod);
  }
  inspect(BlockIndex{scrubbed_up_to_++},
          [this](const auto& /*part*/) { scrub_timer_.start(kPauseBetweenBlocks); });
}

void MirrorDestination::cancel() {
  scrub_timer_.stop();
  tasks_.cancel();
}

}  // namespace spate::app
