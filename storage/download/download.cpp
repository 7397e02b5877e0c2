#include "storage/download/download.hpp"

#include <fmt/core.h>

#include <atomic>
#include <mutex>

#include "storage/base/printable.hpp"
#include "storage/download/attribute_setter.hpp"
#include "storage/download/duplicates.hpp"
#include "storage/download/final_check.hpp"
#include "storage/download/finalizer.hpp"
#include "storage/download/keep_both.hpp"
#include "storage/download/partial_writer.hpp"
#include "storage/download/sync.hpp"
#include "storage/download/update.hpp"
#include "storage/files/checked_read.hpp"
#include "storage/files/parallel.hpp"
#include "storage/files/zeros.hpp"
#include "storage/manifest/format.hpp"

namespace spate::storage {
namespace {

class FolderDownload final : public Download {
 public:
  FolderDownload(std::unique_ptr<Workspace> workspace, std::unique_ptr<BlockStates> block_states,
                 std::unique_ptr<FinalCheck> final_check, std::vector<Action> actions,
                 DownloadDatabase& database)
      : workspace_(std::move(workspace)),
        manifest_(&workspace_->manifest()),
        database_(&database),
        block_states_(std::move(block_states)),
        final_check_(std::move(final_check)),
        duplicates_(*manifest_, workspace_->selection(), actions, *block_states_),
        finalizer_(*workspace_, std::move(actions)),
        writer_(*workspace_, *block_states_, *final_check_) {}

  const Selection& selection() const override { return workspace_->selection(); }
  BlockState state(BlockIndex block) const override { return block_states_->state(block); }
  std::vector<BlockIndex> missing() const override { return block_states_->blocks_in(BlockState::kMissing); }
  std::uint64_t size() const override { return workspace_->selection().size(); }
  std::uint64_t done() const override { return block_states_->done(); }

  std::filesystem::path path(EntryIndex entry) const override {
    return (finalizer_.is_partial(entry) ? workspace_->partial() : workspace_->output()).path(entry);
  }

  std::string saved_name() const override { return workspace_->output().name(kRootEntry); }

  std::vector<BlockIndex> to_fetch() const override {
    std::vector<BlockIndex> blocks = missing();
    std::erase_if(blocks, [&](BlockIndex block) { return duplicates_.is_waiting(block); });
    return blocks;
  }

  std::vector<BlockIndex> fetch_duplicates_of(BlockIndex block) override {
    if (state(block) != BlockState::kMissing) return {};
    return duplicates_.take(duplicates_.waiting_for(block));
  }

  Bytes attributes() const override {
    const std::shared_ptr<const Attributes> known = known_attributes();
    return known ? known->encode() : Bytes();
  }

  bool prefers_blocks_in_order() const override { return !workspace_->has_holes(); }

  Result<> write(BlockIndex block, ByteView bytes) override {
    const std::scoped_lock one_writer(block_locks_[to_number(block) % block_locks_.size()]);
    if (is_released_) return released();
    if (state(block) != BlockState::kMissing) return {};
    if (bytes.size() != manifest_->block_size(block)) {
      return fail(fmt::format("block {} has {} bytes, not {}", to_number(block), bytes.size(),
                              manifest_->block_size(block)));
    }
    Cursor cursor(workspace_->partial());
    const std::vector<Extent> extents = manifest_->extents(block);
    for (const Extent& extent : extents) {
      if (!finalizer_.is_partial(extent.entry)) continue;
      if (Result<> written = writer_.write(cursor, extent, bytes); !written) return written;
    }
    final_check_->note_written(block, extents.front().entry, bytes);
    block_states_->add(block, BlockStates::Synced::kNo);
    return {};
  }

  Result<std::vector<EntryIndex>> salvage(BlockIndex pack, ByteView bytes) override {
    const std::scoped_lock one_writer(block_locks_[to_number(pack) % block_locks_.size()]);
    std::vector<EntryIndex> lacking;
    if (is_released_) return fail(released().error());
    if (state(pack) != BlockState::kMissing) return lacking;
    Cursor cursor(workspace_->partial());
    for (const Extent& extent : manifest_->extents(pack)) {
      if (!finalizer_.is_partial(extent.entry) || holds_packed_file(cursor, extent)) continue;
      if (!is_packed(manifest_->entry(extent.entry).size) || !manifest_->matches(extent, bytes)) {
        lacking.push_back(extent.entry);
        continue;
      }
      if (Result<> written = writer_.write(cursor, extent, bytes); !written) return fail(written.error());
    }
    if (lacking.empty()) block_states_->add(pack, BlockStates::Synced::kNo);
    return lacking;
  }

  Result<std::vector<BlockIndex>> write_duplicates(BlockIndex block, const std::stop_token& stop) override {
    std::vector<BlockIndex> targets = duplicates_.waiting_for(block);
    std::erase_if(targets, [&](BlockIndex target) { return !duplicates_.is_ready(target); });
    Bytes buffer;
    for (const BlockIndex target : targets) {
      if (stop.stop_requested()) return cancelled();
      // All the duplicates of a large file's block have the same bytes, which are read only once.
      const Result<> written =
          buffer.empty() || is_pack(target) ? copy_block(target, buffer) : write(target, buffer);
      if (!written) return fail(written.error());
    }
    return duplicates_.take(std::move(targets));
  }

  Result<> set_attributes(ByteView encoding) override {
    return take_attributes(encoding).and_then(
        [&] { return is_released_ ? released() : database_->store_attributes(encoding); });
  }

  Result<Bytes> read(BlockIndex block) override {
    if (state(block) != BlockState::kWhole)
      return fail(fmt::format("block {} is not here", to_number(block)), Error::Kind::kNotFound);
    if (block >= manifest_->first_content_block()) writer_.keep_cached();
    auto bytes = read_files(block);
    if (bytes) return std::move(*bytes);
    const ReadFailure& failure = bytes.error();
    const Error error = failure.to_error(path(failure.entry));
    // A file under its final name is the user's to edit, so only a partial one is fetched again.
    if (failure.file_changed() && finalizer_.is_partial(failure.entry) && !finalizer_.has_begun()) {
      if (Result<> lost = lose({&block, 1}); !lost) return fail(lost.error());
    }
    return fail(error);
  }

  Result<> checkpoint() override {
    final_check_->note_accesses();
    return sync_and_claim({});
  }

  Result<> finish(const Observer& observer) override {
    const std::scoped_lock one_finish(finish_mutex_);
    if (is_released_) return released();
    if (const std::size_t count = missing().size(); count > 0) {
      // A caller that has written every block gets here if read() has just found one of them damaged.
      return fail(fmt::format("cannot finish {}: {} blocks are missing", printable(manifest_->name()), count),
                  Error::Kind::kChanged);
    }
    writer_.close_files();
    const std::shared_ptr<const Attributes> attributes = known_attributes();
    std::optional<AttributeSetter> setter;
    if (attributes) setter.emplace(*workspace_, finalizer_, *attributes, observer);
    Update* const update = workspace_->update();
    Result<> outcome =
        workspace_->check_still_there()
            .and_then([&] { return complete_partial_folder(setter, observer); })
            .and_then([&] { return check_files(observer); })
            .and_then([&] { return check_name_is_still_free(); })
            .and_then([&] { return update != nullptr ? update->begin(workspace_->disk()) : Result<>(); })
            .and_then([&] { return finalizer_.finalize(attributes, observer); });
    // Moving entries one by one takes time, and a file that went to another file system is a new copy.
    if (outcome && !finalizer_.written().empty() && !finalizer_.took_one_rename())
      outcome = check_files(observer);
    if (outcome) outcome = workspace_->check_still_there();
    if (outcome && update != nullptr) outcome = update->complete(workspace_->disk(), final_check_->checked());
    if (!outcome) return outcome;
    if (setter) setter->restore_times();
    if (!workspace_->remove_partial_if_empty()) report_leftovers(observer);
    // The files are in place, so a full or failing state folder no longer fails the download.
    if (Result<> cleared = database_->clear_progress(); !cleared) observer.notify(cleared.error().message);
    return {};
  }

  std::vector<EntryIndex> written_entries() override {
    const std::scoped_lock one_finish(finish_mutex_);
    return finalizer_.written();
  }

  void release() override {
    is_released_ = true;
    for (std::mutex& mutex : block_locks_) const std::scoped_lock writer_has_left(mutex);
    const std::scoped_lock all_have_left(finish_mutex_, sync_mutex_, claim_mutex_);
    writer_.close_files();
    workspace_->release();
  }

  // Writes the blocks that need no fetching: those of zeros, and those that an old file in the output folder
  // holds.
  Result<> write_local_blocks(std::span<const BlockIndex> blocks, const Observer& observer) {
    return for_each_block(*manifest_, blocks, observer, [&](BlockIndex block, Bytes& zeros) -> Result<> {
      if (is_zero_block(*manifest_, block)) {
        zeros.resize(manifest_->block_size(block));
        return write(block, zeros);
      }
      Cursor old(workspace_->output());
      const auto bytes = read_checked(*manifest_, block, [&](EntryIndex entry) { return old.open(entry); });
      return bytes ? write(block, *bytes) : Result<>();
    });
  }

  // Writes the duplicates whose sources were here when the download was opened.
  Result<> write_ready_duplicates(const Observer& observer) {
    std::vector<BlockIndex> blocks = missing();
    std::erase_if(blocks, [&](BlockIndex block) {
      return !duplicates_.is_waiting(block) || !duplicates_.is_ready(block);
    });
    if (blocks.empty()) return {};
    // Whichever is still missing afterwards is fetched.
    return for_each_block(
        *manifest_, duplicates_.take(std::move(blocks)), observer, [&](BlockIndex block, Bytes& buffer) {
          const Result<> copied = copy_block(block, buffer);
          return copied || copied.error().kind == Error::Kind::kChanged ? Result<>() : copied;
        });
  }

  // A stored encoding that has been damaged counts as absent.
  Result<> load_attributes() {
    return database_->load_attributes().map([&](const Bytes& encoding) {
      if (!encoding.empty()) std::ignore = take_attributes(encoding);
    });
  }

 private:
  Result<> released() const { return changed_during_download(workspace_->partial().path(kRootEntry)); }

  Result<> take_attributes(ByteView encoding) {
    return Attributes::parse(encoding, *manifest_).map([&](Attributes parsed) {
      const std::scoped_lock lock(attributes_mutex_);
      attributes_ = std::make_shared<const Attributes>(std::move(parsed));
    });
  }

  std::shared_ptr<const Attributes> known_attributes() const {
    const std::scoped_lock lock(attributes_mutex_);
    return attributes_;
  }

  bool is_pack(BlockIndex duplicate) const {
    return is_packed(manifest_->entry(duplicates_.copies_into(duplicate).front().to).size);
  }

  // Gathers a duplicate into `buffer` from the files that hold its bytes, checks it, and writes it.
  Result<> copy_block(BlockIndex target, Bytes& buffer) {
    buffer.assign(manifest_->block_size(target), 0);
    Cursor partial(workspace_->partial());
    Cursor output(workspace_->output());
    const bool packed = is_pack(target);
    const std::vector<Extent> extents = manifest_->extents(target);
    for (const Duplicates::Copy& copy : duplicates_.copies_into(target)) {
      const Extent& to = *std::ranges::lower_bound(extents, copy.to, {}, &Extent::entry);
      const Extent from = packed ? Extent{copy.from, 0, 0, to.size} : manifest_->extents(copy.source).front();
      Cursor& cursor = finalizer_.is_partial(copy.from) ? partial : output;
      const SystemResult<> read = cursor.read(from, std::span(buffer).subspan(to.block_offset, to.size));
      if (!read && !means_changed(read.error())) return cannot("read", path(copy.from), read.error());
      if (read && (packed ? manifest_->matches(to, buffer) : sha256(buffer) == manifest_->block_hash(target)))
        continue;
      return lose({&copy.source, 1}).and_then([&]() -> Result<> {
        return changed_during_download(path(copy.from));
      });
    }
    return packed ? salvage(target, buffer).map([](const auto& /*lacking*/) {}) : write(target, buffer);
  }

  // Makes the entries that have no blocks, sets the attributes, and syncs it all.
  Result<> complete_partial_folder(std::optional<AttributeSetter>& setter, const Observer& observer) {
    if (!finalizer_.is_partial(kRootEntry)) return {};
    Result<std::vector<EntryIndex>> to_sync = finalizer_.prepare(observer);
    if (!to_sync) return fail(to_sync.error());
    if (!setter) return sync_and_claim(std::move(*to_sync));
    const Result<std::vector<EntryIndex>> made_private = setter->set_in_partial_folder(*block_states_);
    if (!made_private) return fail(made_private.error());
    to_sync->insert(to_sync->end(), made_private->begin(), made_private->end());
    // Even if no block is new, the claims need the files' new change times to stay valid.
    to_sync->push_back(kRootEntry);
    return sync_and_claim(std::move(*to_sync));
  }

  // Opening the download again then chooses another name.
  Result<> check_name_is_still_free() const {
    const DiskTree& output = workspace_->output();
    if (!workspace_->keeps_both() || !finalizer_.creates_root() || finalizer_.has_begun() ||
        !Cursor(output).status(kRootEntry)) {
      return {};
    }
    return fail(fmt::format("{} appeared during the download and was left alone",
                            printable(output.path(kRootEntry).string())),
                Error::Kind::kChanged);
  }

  void report_leftovers(const Observer& observer) const {
    const std::string folder = printable(workspace_->partial().folder_path.string());
    if (const auto& stray = finalizer_.stray_file()) {
      observer.notify(
          fmt::format("kept {}, because {} is not part of the share", folder, printable(stray->string())));
    } else if (selection().size() < manifest_->size()) {
      observer.notify(
          fmt::format("kept {}, which holds unfinished files that were not selected this time", folder));
    } else {
      observer.notify(fmt::format("kept {}, which holds files that are not part of the share", folder));
    }
  }

  bool holds_packed_file(Cursor& cursor, const Extent& extent) const {
    if (!is_packed(manifest_->entry(extent.entry).size)) return false;
    Bytes buffer;
    const SystemResult<Digest> hash = cursor.hash(extent, buffer);
    return hash && fingerprint_from(*hash) == manifest_->fingerprint(extent.entry);
  }

  tl::expected<Bytes, ReadFailure> read_files(BlockIndex block) const {
    Cursor partial(workspace_->partial());
    Cursor output(workspace_->output());
    // A file only moves from the partial folder to the output folder, so looking in that order cannot miss
    // it.
    return read_checked(*manifest_, block, [&](EntryIndex entry) {
      if (!finalizer_.is_partial(entry)) return output.open(entry);
      SystemResult<Descriptor> file = partial.open(entry);
      return !file && means_absent(file.error()) ? output.open(entry) : std::move(file);
    });
  }

  Result<> lose(std::span<const BlockIndex> blocks) {
    const std::scoped_lock one_claimer(claim_mutex_);
    if (is_released_) return {};
    for (const BlockIndex block : blocks) block_states_->lose(block);
    return database_->drop_claims(blocks);
  }

  Result<> sync_and_claim(std::vector<EntryIndex> entries) {
    const std::scoped_lock one_sync(sync_mutex_);
    if (is_released_) return released();
    if (!sync_outcome_) return sync_outcome_;
    Claims claims = block_states_->take_unsynced();
    for (const BlockIndex block : claims.blocks) {
      if (state(block) == BlockState::kMissing) continue;
      for (const Extent& extent : manifest_->extents(block)) {
        if (finalizer_.is_partial(extent.entry)) entries.push_back(extent.entry);
      }
    }
    if (entries.empty()) return {};

    Disk& disk = workspace_->disk();
    SystemResult<> synced = sync_entries(disk, workspace_->partial(), entries, SyncScope::kNamesAndContent);
    if (synced && !output_synced_) synced = sync_base(disk, workspace_->output().folder);
    if (!synced && means_changed(synced.error())) {
      block_states_->put_back_unsynced(claims.blocks);
      return workspace_->cannot_write(first_absent(entries), synced.error());
    }
    if (!synced) {
      Result<> failure = workspace_->cannot_write(kRootEntry, synced.error());
      // Linux reports a failed write-back once, so a second sync would succeed with the data gone.
      if (!is_shortage(synced.error())) sync_outcome_ = failure;
      block_states_->put_back_unsynced(claims.blocks);
      return failure;
    }
    output_synced_ = true;
    const std::scoped_lock one_claimer(claim_mutex_);
    block_states_->keep_claimable(claims.blocks);
    return database_->add_claims(claims);
  }

  [[nodiscard]] EntryIndex first_absent(std::span<const EntryIndex> entries) const {
    Cursor cursor(workspace_->partial());
    const auto found = std::ranges::find_if(entries, [&](EntryIndex entry) { return !cursor.open(entry); });
    return found == entries.end() ? kRootEntry : *found;
  }

  Result<> check_files(const Observer& observer) {
    const Result<FinalCheck::Damage> damage = final_check_->run(finalizer_, observer);
    if (!damage) return fail(damage.error());
    if (!damage->entry) return {};
    // Without their claims, the next open() hashes these blocks whatever their files' timestamps say.
    return lose(damage->blocks)
        .and_then([&] { return workspace_->check_still_there(); })
        .and_then([&]() -> Result<> { return changed_during_download(path(*damage->entry)); });
  }

  std::unique_ptr<Workspace> workspace_;
  const Manifest* manifest_;
  DownloadDatabase* database_;
  std::unique_ptr<BlockStates> block_states_;
  std::unique_ptr<FinalCheck> final_check_;
  Duplicates duplicates_;
  Finalizer finalizer_;
  PartialWriter writer_;

  // A second write of a block waits for the first, so none is still running when finish() moves its files.
  std::array<std::mutex, 64> block_locks_;
  mutable std::mutex attributes_mutex_;
  std::shared_ptr<const Attributes> attributes_;
  std::atomic<bool> is_released_ = false;
  std::mutex finish_mutex_;  // apart from `sync_mutex_`, so that a checkpoint never waits for the final check
  std::mutex claim_mutex_;   // keeps a block from being lost between being found claimable and being claimed
  std::mutex sync_mutex_;    // guards the two below
  Result<> sync_outcome_;
  bool output_synced_ = false;
};

Result<std::unique_ptr<Download>> open_folder_download(std::shared_ptr<const Manifest> manifest,
                                                       DownloadDatabase& database,
                                                       const DownloadOptions& options,
                                                       const Observer& observer) {
  Result<std::unique_ptr<Workspace>> workspace = Workspace::open(std::move(manifest), options, observer);
  if (!workspace) return fail(workspace.error());
  auto block_states = std::make_unique<BlockStates>((*workspace)->manifest(), (*workspace)->selection());
  auto final_check = std::make_unique<FinalCheck>(**workspace);
  Result<Inventory> found = take_inventory(**workspace, database, *block_states, *final_check, observer);
  if (!found) return fail(found.error());

  auto download =
      std::make_unique<FolderDownload>(std::move(*workspace), std::move(block_states), std::move(final_check),
                                       std::move(found->actions), database);
  const Result<> gathered =
      download->load_attributes()
          .and_then([&] { return download->write_local_blocks(found->local_blocks, observer); })
          .and_then([&] { return download->write_ready_duplicates(observer); });
  if (!gathered) return fail(gathered.error());
  return download;
}

}  // namespace

Result<std::unique_ptr<Download>> Download::open(std::shared_ptr<const Manifest> manifest,
                                                 DownloadDatabase& database, const DownloadOptions& options,
                                                 const Observer& observer) {
  if (!options.keep_both) return open_folder_download(std::move(manifest), database, options, observer);
  return open_keeping_both(*manifest, database, options, observer, [&](const DownloadOptions& named) {
    return open_folder_download(manifest, database, named, observer);
  });
}

}  // namespace spate::storage
