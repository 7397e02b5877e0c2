#include "storage/download/move_tree.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/download/copy_content.hpp"
#include "storage/download/sync.hpp"
#include "storage/files/names.hpp"
#include "storage/files/parallel.hpp"
#include "storage/os/file_stamp.hpp"
#include "storage/os/permissions.hpp"
#include "storage/share/root.hpp"

namespace spate::storage {
namespace {

bool is_of_kind(const FileStatus& status, EntryKind kind) {
  if (is_file(kind)) return status.is_file();
  return kind == EntryKind::kFolder ? status.is_folder() : status.is_symlink();
}

SystemResult<std::string> symlink_target(Cursor& cursor, EntryIndex index) {
  return cursor.folder_of(index).and_then(
      [&](int folder) { return read_symlink(folder, cursor.tree().name(index)); });
}

// With only one name, the two are the same entry of a folder that is mounted twice.
bool are_hard_links(const FileStatus& one, const FileStatus& other) {
  return is_same_file(one, other) && one.name_count > 1;
}

class TreeMover {
 public:
  TreeMover(const TreeMove& move, const Observer& observer, int from, int to)
      : move_(&move),
        manifest_(move.manifest),
        disk_(move.disk),
        observer_(&observer),
        staging_name_(fmt::format(".spate-{}.move", tag_of(manifest_->id()).hex)),
        old_tree_{manifest_, &move.from.renames, from, move.from.folder},
        new_tree_{manifest_, &new_names_, to, move.to},
        old_(old_tree_),
        new_(new_tree_) {}

  Result<bool> run(const Selection& selection) {
    if (const auto root = old_.status(kRootEntry);
        !root && (old_tree_.folder < 0 || means_absent(root.error()))) {
      new_names_ = find_substitutes(*manifest_, new_tree_.folder, move_->root_name);
      remove_staging();
      return new_.status(kRootEntry).has_value();
    }
    if (Result<> ready = refuse_overlap().and_then([&] { return survey(selection); }); !ready)
      return fail(ready.error());
    const std::string name = old_tree_.name(kRootEntry);
    if (!has_strays_ && disk_->move(old_tree_.folder, name, new_tree_.folder, name, false)) {
      // The rename cannot be taken back safely, and either outcome of a power cut leaves the tree whole.
      for (const int folder : {new_tree_.folder, old_tree_.folder}) std::ignore = sync_base(*disk_, folder);
      return true;
    }
    const Result<> placed = open_staging()
                                .and_then([&] { return for_each_item(&TreeMover::check_new_place); })
                                .and_then([&] { return for_each_item(&TreeMover::stage); })
                                .and_then([&] { return sync_staging(); })
                                .and_then([&] { return for_each_item(&TreeMover::place); })
                                .and_then([&] { return sync_new_tree(); });
    if (!placed) take_back();
    remove_staging();
    return placed.map([&] {
      keep_folder_modes();
      delete_originals();
      return true;
    });
  }

 private:
  struct Item {
    enum class Step : std::uint8_t { kListed, kAlreadyThere, kLinked, kCopied, kLeftBehind };

    EntryIndex entry = 0;
    FileStatus status;
    Step step = Step::kListed;
    bool is_placed = false;  ///< This run has given it its new name.
  };
  using Step = Item::Step;

  Result<> for_each_item(Result<> (TreeMover::*work)(Item&)) {
    for (Item& item : items_) {
      if (observer_->stop.stop_requested()) return cancelled();
      if (Result<> done = (this->*work)(item); !done) return done;
    }
    return {};
  }

  [[nodiscard]] Result<> refuse(std::string_view reason, Error::Kind kind) const {
    return fail(fmt::format("cannot move {} to {}: {}", printable(old_tree_.path(kRootEntry).string()),
                            printable(move_->to.string()), reason),
                kind);
  }

  [[nodiscard]] Result<> refuse_overlap() const {
    std::error_code error;
    const std::string name = old_tree_.name(kRootEntry);
    const std::filesystem::path from = std::filesystem::canonical(move_->from.folder, error) / name;
    const std::filesystem::path to = std::filesystem::canonical(move_->to, error) / name;
    if (!is_within(from, to) && !is_within(to, from)) return {};
    return refuse("one would be inside the other", Error::Kind::kUsage);
  }

  // Lists the selected entries that are on disk, and notes whether their folders hold anything else.
  Result<> survey(const Selection& selection) {
    std::size_t names = 1;
    for (EntryIndex index = 0; index < manifest_->entry_count();) {
      if (observer_->stop.stop_requested()) return cancelled();
      const Entry entry = manifest_->entry(index);
      const SystemResult<FileStatus> status =
          selection.contains(index) ? old_.status(index) : system_failure(ENOENT);
      if (!status && !means_absent(status.error()))
        return cannot("read", old_tree_.path(index), status.error());
      if (!status || !is_of_kind(*status, entry.kind)) {
        index = entry.end;
        continue;
      }
      if (status->is_folder()) {
        const auto inside = list_folder(old_.open(index));
        if (!inside) return cannot("read", old_tree_.path(index), inside.error());
        names += inside->size();
      }
      if (status->is_file()) total_ += status->size;
      items_.push_back({index++, *status});
    }
    has_strays_ = names != items_.size();
    return items_.empty()
               ? refuse("a link or another kind of file has taken its place", Error::Kind::kInTheWay)
               : Result<>();
  }

  Result<> open_staging() {
    const SystemResult<> made =
        disk_->make_folder(new_tree_.folder, staging_name_, kPrivateFolderPermissions);
    SystemResult<Descriptor> folder = made || made.error() == EEXIST
                                          ? open_folder(new_tree_.folder, staging_name_)
                                          : system_failure(made.error());
    // This also clears away what a run that was killed has left there.
    SystemResult<NamePlan> plan =
        folder ? plan_names(*manifest_, *disk_, folder->get()) : system_failure(folder.error());
    if (!plan) return cannot("write in", move_->to, plan.error());
    staging_ = std::move(*folder);
    new_names_ = std::move(plan->renames);
    if (!move_->may_substitute && !new_names_.empty())
      return refuse("the file system there cannot hold some of its names", Error::Kind::kFailed);
    if (!move_->root_name.empty()) new_names_[kRootEntry] = move_->root_name;
    return {};
  }

  Result<> check_new_place(Item& item) {
    const SystemResult<FileStatus> there = new_.status(item.entry);
    if (!there)
      return means_absent(there.error()) ? Result<>()
                                         : cannot("read", new_tree_.path(item.entry), there.error());
    item.step = Step::kAlreadyThere;
    if (there->kind == item.status.kind && is_equal_copy(item, *there)) return {};
    if (observer_->stop.stop_requested()) return cancelled();
    return refuse(printable(new_tree_.path(item.entry).string()) + " already exists and is different",
                  Error::Kind::kNameTaken);
  }

  bool is_equal_copy(const Item& item, const FileStatus& there) {
    if (is_same_file(item.status, there)) return !there.is_folder() && are_hard_links(item.status, there);
    if (there.is_folder()) return true;
    if (there.is_symlink())
      return symlink_target(old_, item.entry).value_or("") == symlink_target(new_, item.entry);
    if (there.size != item.status.size) return false;
    Bytes original;
    Bytes copy;
    for (std::uint64_t offset = 0; offset < there.size; offset += copy.size()) {
      copy.resize(std::min<std::uint64_t>(kMaxBlockSize, there.size - offset));
      original.resize(copy.size());
      const Extent extent{item.entry, offset, 0, copy.size()};
      if (!old_.read(extent, original) || !new_.read(extent, copy) || copy != original ||
          !advance(copy.size()))
        return false;
    }
    return true;
  }

  // Returns whether to go on.
  bool advance(std::uint64_t bytes) {
    done_ += bytes;
    if (observer_->on_progress) observer_->on_progress(done_, total_);
    return !observer_->stop.stop_requested();
  }

  Result<> stage(Item& item) {
    if (item.step == Step::kAlreadyThere || item.status.is_folder()) return {};
    const std::string name = std::to_string(item.entry);
    const SystemResult<int> folder = old_.folder_of(item.entry);
    if (!folder) return cannot("read", old_tree_.path(item.entry), folder.error());
    if (disk_->make_hard_link(*folder, old_tree_.name(item.entry), staging_.get(), name)) {
      item.step = Step::kLinked;
      if (item.status.is_file()) advance(item.status.size);
      return {};
    }
    item.step = Step::kCopied;
    const SystemResult<> copied =
        item.status.is_file() ? copy_to_staging(item, name)
                              : symlink_target(old_, item.entry).and_then([&](const std::string& target) {
                                  return disk_->make_symlink(staging_.get(), name, target);
                                });
    if (copied) {
      std::ignore = disk_->set_time(staging_.get(), name, item.status.modified);
      return {};
    }
    if (copied.error() == ECANCELED) return cancelled();
    if (item.status.is_symlink() &&
        (copied.error() == EPERM || copied.error() == EOPNOTSUPP || copied.error() == ENOSYS)) {
      item.step = Step::kLeftBehind;
      return {};
    }
    return cannot("copy " + printable(old_tree_.path(item.entry).string()) + " to", move_->to,
                  copied.error());
  }

  SystemResult<> copy_to_staging(const Item& item, const std::string& name) {
    FileStamp::of(item.status).wait_until_settled();
    const SystemResult<Descriptor> original = old_.open(item.entry);
    if (!original) return system_failure(original.error());
    const SystemResult<Descriptor> copy =
        disk_->open_to_write(staging_.get(), name, OpenMode::kCreateNew, kPrivateFilePermissions);
    if (!copy) return system_failure(copy.error());
    const auto on_progress = [this](std::size_t bytes) { return advance(bytes); };
    return copy_content(*disk_, original->get(), copy->get(), item.status.size, on_progress).and_then([&] {
      keep_owner_and_mode(original->get(), copy->get(), item.status);
      return syncs_one_by_one() ? disk_->sync(copy->get()) : SystemResult<>();
    });
  }

  // As far as this user and the file system allow.
  void keep_owner_and_mode(int original, int copy, const FileStatus& status) const {
    if (!copy_permissions(*disk_, original, copy, status.is_executable()) && status.is_executable())
      std::ignore = set_executable(*disk_, copy, true);
  }

  [[nodiscard]] bool syncs_one_by_one() const {
    constexpr std::size_t kMostFilesToSyncSingly = 16;
    return items_.size() <= kMostFilesToSyncSingly || !disk_->file_system(staging_.get()).is_local;
  }

  [[nodiscard]] Result<> sync_staging() const {
    const SystemResult<> synced = syncs_one_by_one() ? SystemResult<>() : disk_->sync_all(staging_.get());
    return synced ? Result<>() : cannot("write in", move_->to, synced.error());
  }

  // Whether deleting the original would lose nothing.
  bool is_unchanged(const Item& item) {
    const SystemResult<FileStatus> now = old_.status(item.entry);
    if (!now) return false;
    if (item.step == Step::kLinked) return is_same_file(*now, item.status);
    // Linking or deleting another name of the file moves its change time.
    if (item.status.name_count > 1)
      return now->modified == item.status.modified && now->size == item.status.size;
    return FileStamp::of(*now) == FileStamp::of(item.status);
  }

  Result<> place(Item& item) {
    if (item.step == Step::kAlreadyThere || item.step == Step::kLeftBehind) return {};
    if (!item.status.is_folder() && !is_unchanged(item))
      return refuse(printable(old_tree_.path(item.entry).string()) + " changed while it was copied",
                    Error::Kind::kChanged);
    const std::string name = new_tree_.name(item.entry);
    const SystemResult<> placed = new_.folder_of(item.entry).and_then([&](int folder) {
      const Permissions mode = (item.status.permissions & kAllPermissions) | kPrivateFolderPermissions;
      return item.status.is_folder()
                 ? disk_->make_folder(folder, name, mode)
                 : disk_->move(staging_.get(), std::to_string(item.entry), folder, name, false);
    });
    item.is_placed = placed.has_value();
    return placed ? Result<>() : cannot("write", new_tree_.path(item.entry), placed.error());
  }

  Result<> sync_new_tree() {
    std::vector<EntryIndex> entries;
    std::vector<EntryIndex> found;
    for (const Item& item : items_) {
      if (item.step != Step::kLeftBehind) (item.is_placed ? entries : found).push_back(item.entry);
      if (!item.is_placed || !item.status.is_folder()) continue;
      std::ignore = new_.folder_of(item.entry).and_then([&](int folder) {
        return disk_->set_time(folder, new_tree_.name(item.entry), item.status.modified);
      });
    }
    // Whoever put an equal copy there may not have synced it.
    const SystemResult<> synced =
        sync_entries(*disk_, new_tree_, found, SyncScope::kNamesAndContent).and_then([&] {
          return sync_entries(*disk_, new_tree_, entries, SyncScope::kNames);
        });
    return synced ? Result<>() : cannot("write in", move_->to, synced.error());
  }

  // It comes last, since a folder may be read-only.
  void keep_folder_modes() {
    for (const Item& item : items_) {
      if (!item.is_placed || !item.status.is_folder()) continue;
      const SystemResult<Descriptor> original = old_.open(item.entry);
      const SystemResult<Descriptor> copy = new_.open(item.entry);
      if (original && copy) keep_owner_and_mode(original->get(), copy->get(), item.status);
    }
  }

  SystemResult<> remove(Cursor& cursor, EntryIndex entry) const {
    return cursor.folder_of(entry).and_then(
        [&](int folder) { return disk_->remove(folder, cursor.tree().name(entry)); });
  }

  void take_back() {
    for (auto item = items_.rbegin(); item != items_.rend(); ++item) {
      if (item->is_placed) std::ignore = remove(new_, item->entry);
    }
  }

  void remove_staging() const {
    const SystemResult<Descriptor> folder = open_folder(new_tree_.folder, staging_name_);
    if (!folder) return;
    for (const std::string& name : list_folder(folder).value_or(std::vector<std::string>()))
      std::ignore = disk_->remove(folder->get(), name);
    std::ignore = disk_->remove(new_tree_.folder, staging_name_);
  }

  // Backwards, so that a folder comes after all that is inside it.
  void delete_originals() {
    std::string reason = "it holds files that are not part of the share";
    for (auto item = items_.rbegin(); item != items_.rend(); ++item) {
      const std::string path = printable(old_tree_.path(item->entry).string());
      if (item->step == Step::kLeftBehind) {
        reason = "the new file system cannot hold the link " + path;
      } else if (!item->status.is_folder() && !is_unchanged(*item)) {
        reason = path + " changed while it was moved";
      } else if (const auto removed = remove(old_, item->entry); !removed && removed.error() != ENOTEMPTY) {
        reason = fmt::format("{} cannot be deleted: {}", path, cause_of(removed.error()));
      }
    }
    if (old_.status(kRootEntry))
      observer_->notify(
          fmt::format("kept {}, because {}", printable(old_tree_.path(kRootEntry).string()), reason));
  }

  const TreeMove* move_;
  const Manifest* manifest_;
  Disk* disk_;
  const Observer* observer_;
  std::string staging_name_;
  Descriptor staging_;
  Renames new_names_;
  DiskTree old_tree_;
  DiskTree new_tree_;
  Cursor old_;
  Cursor new_;
  std::vector<Item> items_;
  bool has_strays_ = false;
  std::uint64_t done_ = 0;
  std::uint64_t total_ = 0;
};

}  // namespace

Result<bool> move_tree(const TreeMove& move, const Selection& selection, const Observer& observer) {
  const SystemResult<Descriptor> from = open_base(move.from.folder);
  if (!from && !means_absent(from.error())) return cannot("open", move.from.folder, from.error());
  const SystemResult<Descriptor> to = open_base(move.to);
  if (!to) return cannot("open", move.to, to.error());
  std::error_code absent;
  if (std::filesystem::equivalent(move.from.folder, move.to, absent)) return true;
  return TreeMover(move, observer, from ? from->get() : -1, to->get()).run(selection);
}

}  // namespace spate::storage
