#include "storage/download/inventory.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/download/comparison.hpp"
#include "storage/download/obstacles.hpp"
#include "storage/download/update.hpp"
#include "storage/files/parallel.hpp"
#include "storage/files/zeros.hpp"
#include "storage/manifest/format.hpp"

namespace spate::storage {
namespace {

class InventoryTaker {
 public:
  InventoryTaker(const Workspace& workspace, BlockStates& block_states, FinalCheck& final_check,
                 const Observer& observer)
      : workspace_(&workspace),
        manifest_(&workspace.manifest()),
        block_states_(&block_states),
        final_check_(&final_check),
        observer_(&observer),
        output_(workspace.output(), workspace.selection()),
        partial_(workspace.partial(), workspace.selection()) {}

  Result<Inventory> run(DownloadDatabase& database) && {
    Result<Claims> claims = database.load_claims();
    if (!claims) return fail(claims.error());
    const Update* const update = workspace_->update();
    const auto scope = workspace_->may_overwrite() || update != nullptr ? Comparison::Scope::kIfAlike
                                                                        : Comparison::Scope::kSameSize;
    // Most files that are in the way can be found without hashing, so check once before that to fail early.
    const Result<> taken =
        output_.look(*observer_, update != nullptr ? update->claims() : Claims())
            .and_then([&] { return refuse_obstacles(*workspace_, output_); })
            .and_then([&] { return output_.hash(*observer_, scope); })
            .and_then([&] { return refuse_obstacles(*workspace_, output_); })
            .and_then([&] { return choose_actions(); })
            .and_then([&] { return refuse_files_of_other_users(*workspace_, inventory_.actions); })
            .and_then([&] { return compare_partial(*claims); })
            .and_then([&] { return record_blocks(database, std::move(claims->blocks)); })
            .and_then([&] { return prepare_partial(); });
    if (!taken) return fail(taken.error());
    warn_of_space();
    // With nothing to fetch, the download ends at once, and the hashing just done can serve as its final
    // check. An update relies on stamps too, so that a small change costs little in a large share.
    if (!is_staged(inventory_.actions[kRootEntry]) || update != nullptr) note_files_that_stay();
    return std::move(inventory_);
  }

 private:
  void note_files_that_stay() {
    std::vector<FileStamp> stamps = output_.stamps();
    for (EntryIndex index = 0; index < stamps.size(); ++index) {
      if (is_staged(inventory_.actions[index])) stamps[index] = {};
    }
    final_check_->note_hashed(std::move(stamps));
  }

  [[nodiscard]] bool has_wrong_mode(EntryIndex index) const {
    const Update* const update = workspace_->update();
    if (update != nullptr && !update->may_set_mode(index) && !workspace_->may_overwrite()) return false;
    const EntryKind kind = manifest_->entry(index).kind;
    if (kind == EntryKind::kExecutable) return !output_.is_executable(index);
    // On a file system such as FAT every file is executable, and that cannot be changed.
    if (workspace_->file_system().may_invent_modes && !workspace_->names_are_exact()) return false;
    return kind == EntryKind::kFile && output_.is_executable(index) &&
           (workspace_->may_overwrite() || update != nullptr);
  }

  // Goes backwards, so that a folder is visited after everything in it.
  Result<> choose_actions() {
    std::vector<Action>& actions = inventory_.actions;
    actions.resize(manifest_->entry_count());
    for (EntryIndex index = manifest_->entry_count(); index-- > 0;) {
      if (!workspace_->selection().contains(index)) continue;
      if (const Match match = output_.match(index); match != Match::kSame) {
        actions[index] = match == Match::kAbsent ? Action::kCreate : Action::kReplace;
      } else if (has_wrong_mode(index)) {
        actions[index] = Action::kSetMode;
      }
      if (index != kRootEntry && is_staged(actions[index]))
        actions[manifest_->entry(index).parent] = Action::kMerge;
    }
    return is_staged(actions[kRootEntry]) ? workspace_->writable() : Result<>();
  }

  Result<> compare_partial(const Claims& claims) {
    if (!workspace_->writable()) return {};
    return partial_.look(*observer_, claims)
        .and_then([&] { return partial_.hash(*observer_, Comparison::Scope::kAnySize); })
        .map([&] { block_states_->note_change(partial_.latest_change()); });
  }

  Result<> record_blocks(DownloadDatabase& database, std::vector<BlockIndex> claimed) {
    std::vector<bool> relied_on(manifest_->block_count());
    for (const BlockIndex block : block_states_->blocks_in(BlockState::kMissing)) {
      const std::vector<Extent> extents = manifest_->extents(block);
      const auto is_here = [&](const Extent& extent) {
        return !is_staged(inventory_.actions[extent.entry]) ||
               (partial_.holds(block, extent.entry) && !must_start_again(extent.entry));
      };
      if (!std::ranges::all_of(extents, is_here)) {
        record_missing(block, extents.front().entry);
        continue;
      }
      // A block that had no valid claim may exist only in the page cache, so it still needs a sync.
      const bool synced = !partial_.was_read(block);
      block_states_->add(block, synced ? BlockStates::Synced::kYes : BlockStates::Synced::kNo);
      if (synced && is_staged(inventory_.actions[extents.front().entry])) final_check_->note_trusted(block);
      relied_on[to_number(block)] = synced && block_states_->state(block) == BlockState::kWhole;
    }
    std::erase_if(claimed, [&](BlockIndex block) {
      return to_number(block) < relied_on.size() && relied_on[to_number(block)];
    });
    return database.drop_claims(claimed);
  }

  // A hard link in the partial folder may lead to one of the user's own files, which must not be written to.
  [[nodiscard]] bool must_start_again(EntryIndex index) const { return partial_.has_other_names(index); }

  void record_missing(BlockIndex block, EntryIndex file) {
    const bool packed = is_packed(manifest_->entry(file).size);
    const bool zeros = !packed && is_zero_block(*manifest_, block);
    if (zeros && workspace_->has_holes() && partial_.match(file) == Match::kAbsent) {
      block_states_->add(block, BlockStates::Synced::kNo);  // the file is about to be made as one hole
      return;
    }
    if (zeros || (!packed && output_.holds(block, file))) inventory_.local_blocks.push_back(block);
    if (!packed) {
      missing_bytes_[file] += manifest_->block_size(block);
      return;
    }
    for (const Extent& extent : manifest_->extents(block)) {
      if (is_staged(inventory_.actions[extent.entry])) missing_packed_bytes_ += extent.size;
    }
  }

  Result<> prepare_partial() {
    if (!workspace_->writable()) return {};
    Cursor cursor(workspace_->partial());
    for (EntryIndex index = 0; index < manifest_->entry_count(); ++index) {
      if (observer_->stop.stop_requested()) return cancelled();
      if (const SystemResult<> prepared = prepare(cursor, index); !prepared) {
        if (prepared.error() != ENOTEMPTY) return workspace_->cannot_write(index, prepared.error());
        return fail(fmt::format("{} is a folder that the download did not make",
                                printable(cursor.tree().path(index).string())),
                    Error::Kind::kInTheWay);
      }
    }
    return {};
  }

  SystemResult<> prepare(Cursor& cursor, EntryIndex index) {
    const Entry entry = manifest_->entry(index);
    const Match match = must_start_again(index) ? Match::kOtherKind : partial_.match(index);
    const bool staged = is_staged(inventory_.actions[index]);
    const bool has_own_blocks = entry.size >= kMinBlockSize;
    const bool folder = entry.kind == EntryKind::kFolder;
    if (match == Match::kSame && (staged || folder)) return {};
    if (staged && has_own_blocks && match == Match::kOtherContent) return {};

    const bool is_resizable = staged && has_own_blocks && match == Match::kOtherSize;
    if (match != Match::kAbsent && !is_resizable) {
      if (SystemResult<> removed = workspace_->remove(cursor, index); !removed) return removed;
    }
    if (staged && folder) {
      return cursor.folder_of(index).and_then([&](int parent) {
        return workspace_->disk().make_folder(parent, cursor.tree().name(index), kDefaultFolderPermissions);
      });
    }
    if (!staged || !has_own_blocks) return {};
    if (!is_resizable) {
      const SystemResult<Descriptor> made = workspace_->make_partial(cursor, index);
      if (!made) return system_failure(made.error());
      final_check_->note_created(cursor, index);
    }
    return set_size(cursor, index);
  }

  // Gives a partial file its full size, or only checks that size if the file system has no holes. Both fail
  // at once if the file is too large for the file system.
  SystemResult<> set_size(Cursor& cursor, EntryIndex index) {
    const std::uint64_t size = manifest_->entry(index).size;
    const SystemResult<FileStatus> before = cursor.status(index);
    if (!workspace_->has_holes() && before && before->size < size) {
      return cursor.open(index).and_then(
          [&](const Descriptor& file) { return check_size_fits(file.get(), size); });
    }
    return workspace_->open_partial(cursor, index, OpenMode::kExisting).and_then([&](const Descriptor& file) {
      return workspace_->disk()
          .resize(file.get(), size)
          .and_then([&] { return status_of(file.get()); })
          .map([&](const FileStatus& status) { block_states_->note_change(status.changed); });
    });
  }

  // Missing bytes need no more space if their file already takes it up, as it does once it is filled with
  // zeros.
  [[nodiscard]] std::uint64_t space_needed() const {
    std::uint64_t needed = missing_packed_bytes_;
    Cursor cursor(workspace_->partial());
    for (const auto& [index, missing] : missing_bytes_) {
      const std::uint64_t size = manifest_->entry(index).size;
      const SystemResult<FileStatus> status = cursor.status(index);
      const std::uint64_t taken = status ? status->allocated : 0;
      needed += std::min(missing, size - std::min(size, taken));
    }
    return needed;
  }

  // Only a warning: the file system may compress, and the user may make room meanwhile.
  void warn_of_space() const {
    const std::optional<std::uint64_t> room = free_space(workspace_->output().folder);
    if (!room) return;
    const std::uint64_t needed = space_needed();
    if (needed <= *room) return;
    observer_->notify(fmt::format("{} needs {} MiB more, but its disk has only {} MiB free",
                                  printable(workspace_->output().path(kRootEntry).string()),
                                  (needed >> 20U) + 1, *room >> 20U));
  }

  const Workspace* workspace_;
  const Manifest* manifest_;
  BlockStates* block_states_;
  FinalCheck* final_check_;
  const Observer* observer_;
  Comparison output_;
  Comparison partial_;
  Inventory inventory_;
  std::map<EntryIndex, std::uint64_t> missing_bytes_;  // of the files that are not packed
  std::uint64_t missing_packed_bytes_ = 0;
};

}  // namespace

Result<Inventory> take_inventory(const Workspace& workspace, DownloadDatabase& database,
                                 BlockStates& block_states, FinalCheck& final_check,
                                 const Observer& observer) {
  return InventoryTaker(workspace, block_states, final_check, observer).run(database);
}

}  // namespace spate::storage
