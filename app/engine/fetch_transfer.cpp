#include "app/engine/fetch_transfer.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/engine/base/file_names.hpp"
#include "app/engine/feeds/web_seed_lists.hpp"
#include "app/engine/fetch/priorities.hpp"
#include "app/engine/fetch/reuser.hpp"
#include "net/protocol/base/overloaded.hpp"
#include "storage/base/printable.hpp"
#include "storage/manifest/attributes.hpp"
#include "storage/versions/copy_history.hpp"

namespace spate::app {

constexpr net::Duration kLongestWaitForSharer = std::chrono::seconds(5);
/// Attributes take far less time than the files do, unless a peer is holding them back.
constexpr net::Duration kLongestWaitForAttributes = std::chrono::seconds(30);

FetchTransfer::FetchTransfer(Context context, net::Node& node, FetchRequest request, storage::Link link)
    : Transfer(std::move(context), node),
      request_(std::move(request)),
      link_(std::move(link)),
      plan_(plan_fetch(request_)),
      started_(context_.loop.now()) {
  std::vector<WebSeedOptions> web_seeds;
  if (plan_.uses_web_seeds) web_seeds = choose_web_seeds(request_, link_, context_);
  // A web seed can give only source symbols, so peers are asked for repair symbols to avoid duplicates.
  if (!web_seeds.empty()) plan_.policy.repair_only = true;
  // Join now, so that the handshakes run while the database opens.
  if (!join(secret_of(link_.id), plan_.policy, request_.peers)) return;
  finder_->add_link(link_);
  journal_.emplace(
      context_, *swarm_, link_.id, plan_.resumes_in, request_.manifest,
      [this](const Journal::Stage& stage) { on_stage(stage); }, [this](const Error& error) { fail(error); });
  feeds_.emplace(context_, secret_of(link_.id), *swarm_);
  if (const Result<> opened = feeds_->open(std::move(web_seeds), request_.group); !opened) {
    fail(opened.error());
    return;
  }
  context_.report(event::Link{storage::format_link(link_), to_hex(link_.id.bytes)});
}

FetchTransfer::~FetchTransfer() = default;

void FetchTransfer::on_stage(const Journal::Stage& stage) {
  stage_ = stage;
  for (const PeerKey& liar : stage.banned) swarm_->ban(context_.loop.now(), liar);
  if (stage.manifest) {
    name_ = printable(stage.manifest->name());
    progress_->set_manifest(stage.manifest);
    context_.report(event::Manifest{stage.manifest});
    set_priorities(priorities_);
    if (!plan_.open_destination) return complete();
    open_destination();
    return take_attributes(std::exchange(attributes_, {}));
  }

  net::BlockUpdate update;
  std::vector<std::size_t> sizes(to_number(stage.missing.back().index) + 1);
  for (const Journal::Stage::Block& block : stage.missing) {
    update.wanted.insert(block.index);
    sizes[to_number(block.index)] = block.size;
  }
  update.table = {static_cast<std::uint32_t>(sizes.size()),
                  [sizes](BlockIndex block) { return sizes[to_number(block)]; }};
  want(std::move(update));
}

void FetchTransfer::open_destination() {
  phase_ = Phase::kChecking;
  Destination::Listener listener{
      .on_open = std::bind_front(&FetchTransfer::on_open, this),
      .on_reopening = [this] { on_reopening(); },
      .on_copied = std::bind_front(&FetchTransfer::on_copied, this),
      .on_finishing = std::bind_front(&FetchTransfer::on_finishing, this),
      .on_complete =
          [this] { report_text(stage_.manifest, attributes_, reader_.lock(), [this] { announce_done(); }); },
      .on_error = [this](const Error& error) { fail(error); },
      .observe = [this] { return observe(); }};
  destination_ = plan_.open_destination(
      {context_, *swarm_, *swarm_, std::move(listener), stage_.manifest, journal_->database()});
}

void FetchTransfer::on_open(Destination::Inventory inventory) {
  phase_ = Phase::kFetching;
  const bool is_first_open = !std::exchange(is_open_, true);
  if (is_first_open) bytes_found_ = inventory.bytes_found;
  net::BlockSet missing = inventory.wanted;
  inventory.duplicates.for_each([&](BlockIndex block) { missing.insert(block); });
  progress_->set_inventory(destination_->selection(), missing);
  if (std::exchange(saved_name_, inventory.saved_name) != saved_name_)
    context_.report(event::SavedAs{saved_name_});
  if (attributes_.empty()) take_attributes(std::move(inventory.attributes));
  reader_ = inventory.reader;
  if (inventory.reader)
    browsers_.set_files({stage_.manifest, inventory.reader, destination_->selection(), std::move(missing)});
  std::ranges::copy(inventory.held_symbols, std::back_inserter(stage_.stored));
  if (inventory.serve) serve_ = std::move(inventory.serve);
  if (inventory.load_symbols) load_symbols_ = std::move(inventory.load_symbols);
  if (inventory.hash_slices) hash_slices_ = std::move(inventory.hash_slices);
  if (server_) {
    server_->read_from(std::move(inventory.reader));
  } else if (inventory.reader) {
    server_.emplace(context_, *swarm_, *swarm_, stage_.manifest, std::move(inventory.reader),
                    std::bind_front(&FetchTransfer::on_unreadable, this));
  }
  if (is_first_open) start_reusing(inventory.wanted);
  want({.table = table_of(stage_.manifest),
        .have = std::move(inventory.have),
        .wanted = std::move(inventory.wanted),
        .in_order = inventory.prefers_blocks_in_order});
  for (const net::work::Decode& job : std::exchange(held_decodes_, {})) decode(job);
}

bool FetchTransfer::on_unreadable(BlockIndex block) {
  if (Transfer::on_unreadable(block)) return true;
  if (!destination_->on_lost(block)) return false;
  progress_->note_lost(block);
  browsers_.note_lost(block);
  want({table_of(stage_.manifest), {}, net::BlockSet::range(to_number(block), to_number(block) + 1)});
  return true;
}

void FetchTransfer::on_copied(const net::BlockSet& written, const net::BlockSet& servable) {
  written.for_each([&](BlockIndex block) {
    progress_->note_verified(block, {});
    browsers_.note_arrived(block);
  });
  swarm_->update_blocks({.table = table_of(stage_.manifest), .have = servable, .unwanted = written});
}

void FetchTransfer::start_reusing(const net::BlockSet& blocks) {
  if (request_.goal != FetchRequest::Goal::kFiles || !request_.reuses || blocks.empty()) return;
  reuser_ =
      std::make_unique<Reuser>(context_, *swarm_, *feeds_, stage_.manifest, blocks,
                               storage::ReusePlaces{request_.output, saved_name_, request_.reuse},
                               destination_->writer(), std::bind_front(&FetchTransfer::on_reused, this));
}

void FetchTransfer::on_reused(const net::BlockSet& written, const net::BlockSet& servable) {
  swarm_->update_blocks({.table = table_of(stage_.manifest), .have = servable, .unwanted = written});
  written.for_each([&](BlockIndex block) {
    if (awaited_.contains(block)) finish_block(block, {}, {});
  });
}

void FetchTransfer::on_finishing(std::function<void()> finish) {
  phase_ = Phase::kFinishing;
  if (reuser_) reuser_->stop();
  journal_->keep_symbols(false);
  wait_.until([this] { return !swarm_->is_fetching_attributes(); }, kLongestWaitForAttributes,
              std::move(finish));
}

void FetchTransfer::take_attributes(Bytes attributes) {
  if (attributes.empty() || (stage_.manifest && !storage::Attributes::parse(attributes, *stage_.manifest)))
    return;
  attributes_ = std::move(attributes);
  if (!destination_) return;
  destination_->set_attributes(attributes_);
  swarm_->set_attributes(attributes_);
  browsers_.set_attributes(attributes_);
}

void FetchTransfer::on_reopening() {
  wait_.cancel();
  if (reuser_) reuser_->stop();
  phase_ = Phase::kChecking;
  ++reopenings_;
}

void FetchTransfer::want(net::BlockUpdate update) {
  update.wanted.for_each([&](BlockIndex block) {
    if (awaited_.insert(block)) symbols_needed_ += symbols_in(update.table.size_of(block));
  });
  for (const storage::SymbolCount& count : std::exchange(stage_.stored, {})) {
    if (!update.wanted.contains(count.block)) continue;
    update.stored.emplace_back(count.block, count.symbols);
    symbols_needed_ -= std::min(count.symbols, symbols_in(update.table.size_of(count.block)));
  }
  if (!update.wanted.empty()) finder_->set_interest({.seeks = true, .advertises = plan_.serves_others});
  swarm_->update_blocks(update);
  journal_->keep_symbols(true);
  feeds_->on_wanted(is_open_ ? stage_.manifest : nullptr);
}

void FetchTransfer::perform(const net::work::Task& task) {
  std::visit(Overloaded{
                 [&](const net::work::Read& read) { serve_(read); },
                 [&](const net::work::Decode& job) { decode(job); },
                 [&](const net::work::Unavailable& unavailable) { on_unavailable(unavailable.blocks); },
                 [&](const net::work::Load& load) { load_symbols_(load.block); },
                 [&](const net::work::Ban& ban) { on_ban(ban); },
                 [&](const net::work::Delivered& delivered) { report_delivery(delivered); },
                 [&](const net::work::Attributes& attributes) { take_attributes(attributes.bytes); },
                 [&](const net::work::HashSlices& job) { hash_slices_(job.block); },
                 [&](const net::work::SliceHashes& hashes) { reuser_->handle_slice_hashes(hashes.answers); },
             },
             task);
}

void FetchTransfer::on_unavailable(const net::BlockSet& blocks) {
  // A web seed or a broadcast may still bring them.
  if (phase_ != Phase::kFetching || status().swarm.stall != net::Stall::kBlocksMissing) return;
  if (net::BlockSet twins = destination_->release_duplicates_of(blocks); !twins.empty())
    return want({.table = table_of(stage_.manifest), .wanted = std::move(twins)});
  constexpr std::size_t kMostNamed = 10;
  const std::vector<storage::EntryIndex> files = progress_->files_lacking(blocks);
  if (files.empty()) return;
  unavailable_ = {files.size(), name_files(*stage_.manifest, files, kMostNamed)};
  destination_->deliver_all_but(files);
}

void FetchTransfer::on_ban(const net::work::Ban& ban) {
  const std::string reason = fmt::format("it sent a wrong symbol of block {}", to_number(ban.block));
  const std::string name = feeds_->on_ban(ban.key).value_or(ban.address.to_string());
  journal_->ban({ban.key, name, reason});
  context_.report(event::Banned{name, reason});
}

void FetchTransfer::set_priorities(const FilePriorities& priorities) {
  priorities_ = priorities;
  if (!stage_.manifest) return;
  const net::BlockSet urgent = block_priorities_.urgent;
  block_priorities_ = blocks_by_priority(*stage_.manifest, priorities_);
  set_urgent(urgent);
}

void FetchTransfer::set_urgent(const net::BlockSet& blocks) {
  block_priorities_.urgent = blocks;
  if (swarm_ != nullptr) swarm_->set_priorities(block_priorities_);
}

void FetchTransfer::announce_done() {
  if (request_.goal == FetchRequest::Goal::kMirror) return complete();
  swarm_->announce_done(destination_->size() == stage_.manifest->size());
  wait_.until([this] { return swarm_->is_done_heard(); }, kLongestWaitForSharer, [this] { complete(); });
}

void FetchTransfer::complete() {
  phase_ = Phase::kSeeding;
  finder_->set_interest({.advertises = plan_.serves_others});
  feeds_->close();
  journal_->keep_symbols(false);
  whole_size_ = is_open_ ? destination_->size() : stage_.manifest->size();
  const std::uint64_t saved = reuser_ ? reuser_->symbols_saved() : 0;
  context_.report(event::Complete{whole_size_, context_.loop.now() - started_,
                                  symbols_needed_ - std::min(symbols_needed_, saved), status().swarm,
                                  std::min(bytes_found_ + saved * kSymbolSize, whole_size_)});
  if (!request_.keep) return;
  // An update may have left the receiver's edits in place, which its stamps tell apart.
  const storage::UpdateOutcome update =
      request_.history ? request_.history->outcome() : storage::UpdateOutcome{.only = request_.only};
  tasks_.run(
      context_.workers.copies,
      [record = storage::CopyRecord{stage_.manifest, update.stamps, attributes_},
       location = storage::CopyLocation{request_.output, true, update.only, request_.entries, saved_name_},
       stop = tasks_.token()] { return storage::open_copy(record, location, {.stop = stop}); },
      std::bind_front(&FetchTransfer::serve_copy, this));
}

void FetchTransfer::serve_copy(const Result<storage::OpenedCopy>& copy) {
  if (!copy) return fail(copy.error());
  server_->read_from(copy->reader);
  browsers_.set_files({stage_.manifest, copy->reader, copy->selection});
  std::vector<storage::EntryIndex> written = destination_->written_entries();
  destination_.reset();
  journal_.reset();
  context_.report(event::Copy{copy->record, copy->changes, storage::format_link(link_), std::move(written)});
  copy_.emplace(context_, *swarm_, *progress_, *copy,
                [this](storage::CopyRecord record, const storage::CopyChanges& changes) {
                  context_.report(event::Copy{std::move(record), changes, storage::format_link(link_)});
                });
}

TransferStatus FetchTransfer::status() const {
  TransferStatus status = Transfer::status();
  if (feeds_) feeds_->report(status.swarm);
  const net::Stall stall = status.swarm.stall;
  if (request_.group && (stall == net::Stall::kNoAddresses || stall == net::Stall::kNoAnswer)) {
    status.swarm.stall = net::Stall::kNoBroadcast;
    status.swarm.stalled_at = {*request_.group};
  }
  if (status.swarm.stall == net::Stall::kBlocksMissing) status.unavailable = unavailable_;
  if (copy_) return status;
  if (phase_ == Phase::kSeeding) {
    status.size = status.done = whole_size_;
  } else if (is_open_ && destination_) {
    status.size = destination_->size();
    status.done = std::min(status.size, destination_->done() + status.swarm.symbols_pending * kSymbolSize);
  }
  return status;
}

void FetchTransfer::stop(const std::function<void()>& done) {
  wait_.cancel();
  if (reuser_) reuser_->stop();
  if (feeds_) feeds_->close();
  if (destination_) destination_->cancel();
  if (!journal_) return Transfer::stop(done);
  journal_->stop(done);
  Transfer::stop([] {});
}

}  // namespace spate::app
