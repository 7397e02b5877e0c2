#include "storage/download/delete_download.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "storage/download/comparison.hpp"
#include "storage/files/names.hpp"
#include "storage/os/disk.hpp"

namespace spate::storage {
namespace {

/// FAT rounds a modification time down by as much as this many seconds.
constexpr std::int64_t kCoarsestTimeStep = 2;

/// Decides what to do with each entry of a download, and then does it.
class DownloadDeleter {
 public:
  DownloadDeleter(const DiskTree& tree, const Selection& selection, const WriteHistory& history)
      : tree_(&tree),
        manifest_(tree.manifest),
        selection_(&selection),
        history_(&history),
        decisions_(manifest_->entry_count(), Decision::kAbsent),
        change_times_(manifest_->entry_count()) {}

  Result<> decide(const Observer& observer) {
    Cursor cursor(*tree_);
    for (EntryIndex index = 0; index < manifest_->entry_count();) {
      if (observer.stop.stop_requested()) return fail("interrupted", Error::Kind::kCancelled);
      index = look_at(cursor, index) ? index + 1 : manifest_->entry(index).end;
    }
    if (Result<> compared = compare_contents(observer); !compared) return compared;
    // Backwards, so that a kept entry keeps every folder above it.
    for (EntryIndex index = manifest_->entry_count(); index-- > 1;) {
      if (decisions_[index] == Decision::kKeep) decisions_[manifest_->entry(index).parent] = Decision::kKeep;
    }
    return {};
  }

  void list_deletable() {
    for (EntryIndex index = 0; index < manifest_->entry_count();) {
      const bool is_deletable = decisions_[index] == Decision::kDelete;
      if (is_deletable) report_.deletable.push_back(tree_->path(index));
      index = is_deletable ? manifest_->entry(index).end : index + 1;
    }
  }

  void delete_entries() {
    Cursor cursor(*tree_);
    // Backwards, so that a folder comes after all that is inside it.
    for (EntryIndex index = manifest_->entry_count(); index-- > 0;) {
      if (decisions_[index] == Decision::kDelete) delete_entry(cursor, index);
    }
  }

  DeletionReport take_report() {
    for (auto& [index, kept] : kept_) report_.kept.push_back(std::move(kept));
    return std::move(report_);
  }

 private:
  enum class Decision : std::uint8_t { kAbsent, kDelete, kKeep };
  using Reason = KeptEntry::Reason;

  [[nodiscard]] bool is_folder(EntryIndex index) const {
    return manifest_->entry(index).kind == EntryKind::kFolder;
  }

  [[nodiscard]] bool was_written(EntryIndex index, const FileStatus& status) const {
    if (history_->written) return std::ranges::binary_search(*history_->written, index);
    return selection_->contains(index) && status.modified_seconds >= history_->added - kCoarsestTimeStep;
  }

  void keep(EntryIndex index, Reason reason) {
    decisions_[index] = Decision::kKeep;
    kept_.emplace(index, KeptEntry{tree_->path(index), reason});
  }

  /// Returns whether the entry is a folder whose contents must be looked at too.
  bool look_at(Cursor& cursor, EntryIndex index) {
    const SystemResult<FileStatus> status = cursor.status(index);
    if (!status) {
      if (!means_absent(status.error()) && !means_bad_name(status.error())) keep(index, Reason::kUnreadable);
      return false;
    }
    const bool is_ours = was_written(index, *status);
    if (is_folder(index) && status->is_folder()) {
      decisions_[index] = is_ours ? Decision::kDelete : Decision::kKeep;
      return look_inside(cursor, index);
    }
    if (is_ours && !is_folder(index)) {
      decisions_[index] = Decision::kDelete;
      change_times_[index] = status->changed;
    } else {
      keep(index, is_ours ? Reason::kChanged : Reason::kNotWritten);
    }
    return false;
  }

  /// Notes what a folder holds beside the share's entries. Returns whether it could be read.
  bool look_inside(Cursor& cursor, EntryIndex folder) {
    const SystemResult<std::vector<std::string>> names = list_folder(cursor.folder_of(folder).and_then(
        [&](int parent) { return open_folder(parent, tree_->name(folder)); }));
    if (!names) {
      keep(folder, Reason::kUnreadable);
      return false;
    }
    if (names->empty() && decisions_[folder] == Decision::kKeep) keep(folder, Reason::kNotWritten);
    std::set<std::string> in_share;
    const EntryIndex end = manifest_->entry(folder).end;
    for (EntryIndex child = folder + 1; child < end; child = manifest_->entry(child).end)
      in_share.insert(tree_->name(child));
    for (const std::string& name : *names) {
      if (in_share.contains(name)) continue;
      decisions_[folder] = Decision::kKeep;
      kept_.emplace(folder, KeptEntry{tree_->path(folder) / name, Reason::kNotInShare});
    }
    return true;
  }

  Result<> compare_contents(const Observer& observer) {
    std::vector<EntryIndex> candidates;
    for (EntryIndex index = 0; index < manifest_->entry_count(); ++index) {
      if (decisions_[index] == Decision::kDelete && !is_folder(index)) candidates.push_back(index);
    }
    if (candidates.empty()) return {};
    const Result<Selection> selection = Selection::of(*manifest_, {}, candidates);
    if (!selection) return fail(selection.error());
    Comparison comparison(*tree_, *selection);
    Result<> compared = comparison.look(observer).and_then(
        [&] { return comparison.hash(observer, Comparison::Scope::kSameSize); });
    if (!compared) return compared;
    for (const EntryIndex index : candidates) {
      const Match match = comparison.match(index);
      if (match == Match::kAbsent) {
        decisions_[index] = Decision::kAbsent;
      } else if (match != Match::kSame) {
        keep(index, match == Match::kUnreadable ? Reason::kUnreadable : Reason::kChanged);
      }
    }
    // Hashing can take minutes, and a file may have been edited after it was hashed.
    Cursor cursor(*tree_);
    for (const EntryIndex index : candidates) {
      if (decisions_[index] != Decision::kDelete) continue;
      const SystemResult<FileStatus> status = cursor.status(index);
      if (status && status->changed != change_times_[index]) keep(index, Reason::kChanged);
    }
    return {};
  }

  void delete_entry(Cursor& cursor, EntryIndex index) {
    const SystemResult<> removed = cursor.folder_of(index).and_then(
        [&](int folder) { return Disk::real().remove(folder, tree_->name(index)); });
    if (removed && !is_folder(index)) ++report_.deleted;
    if (removed || means_absent(removed.error()) || removed.error() == ENOTEMPTY) return;
    if (!report_.failure) report_.failure = cannot("delete", tree_->path(index), removed.error()).value();
  }

  const DiskTree* tree_;
  const Manifest* manifest_;
  const Selection* selection_;
  const WriteHistory* history_;
  std::vector<Decision> decisions_;
  std::vector<std::int64_t>
      change_times_;  // of the files and symlinks to delete, from before they were hashed
  std::multimap<EntryIndex, KeptEntry> kept_;
  DeletionReport report_;
};

}  // namespace

Result<DeletionReport> delete_download(const Manifest& manifest, const CopyLocation& location,
                                       const WriteHistory& history, DeletionMode mode,
                                       const Observer& observer) {
  const SystemResult<Descriptor> output = open_base(location.path);
  if (!output && means_absent(output.error())) return DeletionReport{};
  if (!output) return cannot("open", location.path, output.error());
  // The selection is needed only if there is no list of the entries that were written.
  const Result<Selection> selection = history.written
                                          ? Selection::of(manifest, {})
                                          : Selection::of(manifest, location.only, location.entries);
  if (!selection) return fail(selection.error());

  const Renames renames = find_substitutes(manifest, output->get(), location.name);
  const DiskTree tree{&manifest, &renames, output->get(), location.path};
  DownloadDeleter deleter(tree, *selection, history);
  if (const Result<> decided = deleter.decide(observer); !decided) return fail(decided.error());
  if (mode == DeletionMode::kDelete) {
    deleter.delete_entries();
  } else {
    deleter.list_deletable();
  }
  return deleter.take_report();
}

}  // namespace spate::storage
