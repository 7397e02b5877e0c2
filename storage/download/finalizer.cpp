#include "storage/download/finalizer.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/download/copy_content.hpp"
#include "storage/download/sync.hpp"
#include "storage/download/update.hpp"
#include "storage/files/parallel.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/manifest/attributes.hpp"
#include "storage/manifest/path_names.hpp"
#include "storage/os/permissions.hpp"

namespace spate::storage {
namespace {

// Whether a target has `..` after a name, as `a/../b` does. Such a symlink is safe only if the file system
// resolves that name to the same folder as the manifest does.
bool has_dot_dot_after_name(std::string_view target) {
  return !std::ranges::is_partitioned(names_in(target), [](std::string_view name) { return name == ".."; });
}

SystemResult<> copy_file(Disk& disk, int from, const std::string& name, int to, const std::string& new_name,
                         Permissions most_open) {
  const SystemResult<Descriptor> source = open_to_read(from, name);
  const SystemResult<FileStatus> status = status_of(source);
  if (!status) return system_failure(status.error());
  const SystemResult<Descriptor> copy =
      disk.open_to_write(to, new_name, OpenMode::kCreateNew, status->permissions & most_open);
  if (!copy) return system_failure(copy.error());
  mark_as_downloaded(copy->get());

  return copy_content(disk, source->get(), copy->get(), status->size).and_then([&] {
    return disk.sync(copy->get());
  });
}

}  // namespace

Result<std::vector<EntryIndex>> Finalizer::prepare(const Observer& observer) {
  const Manifest& manifest = workspace_->manifest();
  Cursor partial(workspace_->partial());
  std::vector<EntryIndex> made;
  skipped_.clear();
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    const Entry entry = manifest.entry(index);
    if (!is_partial(index) || entry.size > 0 || entry.end > index + 1) continue;
    SystemResult<bool> is_there = true;
    if (entry.kind == EntryKind::kSymlink) is_there = make_symlink(partial, index, observer);
    if (is_file(entry.kind)) {
      const SystemResult<Descriptor> file = workspace_->make_partial(partial, index);
      if (!file && file.error() != EEXIST) is_there = system_failure(file.error());
    }
    if (!is_there) return fail(workspace_->cannot_write(index, is_there.error()).error());
    (*is_there ? made : skipped_).push_back(index);
  }
  return made;
}

SystemResult<bool> Finalizer::make_symlink(Cursor& partial, EntryIndex index,
                                           const Observer& observer) const {
  const std::string target(workspace_->manifest().entry(index).target);
  const auto skip = [&](std::string_view reason) {
    observer.notify(fmt::format("skipped {}, a link to {}: {}",
                                printable(workspace_->output().path(index).string()), printable(target),
                                reason));
    return false;
  };
  if (!workspace_->names_are_exact() && has_dot_dot_after_name(target)) {
    return skip("on a file system that folds names it may lead outside the share");
  }
  const SystemResult<> made = partial.folder_of(index).and_then([&](int folder) {
    return workspace_->disk().make_symlink(folder, partial.tree().name(index), target);
  });
  // take_inventory() has removed any symlink of that name that was wrong.
  if (made || made.error() == EEXIST) return true;
  if (made.error() == EPERM || made.error() == EOPNOTSUPP || made.error() == ENOSYS ||
      means_bad_name(made.error())) {
    return skip("the file system cannot hold it");
  }
  return system_failure(made.error());
}

bool Finalizer::is_private(EntryIndex index) const { return attributes_ && attributes_->is_private(index); }

Result<> Finalizer::finalize(std::shared_ptr<const Attributes> attributes, const Observer& observer) {
  attributes_ = std::move(attributes);
  const DiskTree& tree = workspace_->output();
  {
    Cursor partial(workspace_->partial());
    Cursor output(tree);
    while (next_ < actions_.size()) {
      if (observer.stop.stop_requested()) return cancelled();
      const EntryIndex index = next_;
      const SystemResult<EntryIndex> next = finalize_entry(partial, output, index);
      if (!next && actions_[index] == Action::kSetMode) {
        observer.notify(cannot("set the mode of", tree.path(index), next.error()).value().message);
      } else if (!next && next.error() == EEXIST) {
        // Opening an update again leaves that entry out.
        if (workspace_->update() != nullptr) return changed_during_download(tree.path(index));
        return fail(fmt::format("{} appeared during the download and was left alone",
                                printable(tree.path(index).string())),
                    Error::Kind::kAppearedMeanwhile);
      } else if (!next) {
        return workspace_->cannot_write(index, next.error());
      }
      next_ = next.value_or(index + 1);
    }
  }
  const SystemResult<> synced = sync_entries(workspace_->disk(), tree, moved_, SyncScope::kNames);
  if (!synced && means_changed(synced.error())) return changed_during_download(tree.path(kRootEntry));
  if (!synced) return cannot("write", tree.path(kRootEntry), synced.error());
  remove_empty_partial_folders();
  return {};
}

SystemResult<> Finalizer::check_replaceable(int folder, EntryIndex index) const {
  const Update* const update = workspace_->update();
  const bool may_go =
      update == nullptr || workspace_->may_overwrite() || update->is_as_planned(folder, index);
  return may_go ? SystemResult<>() : system_failure(EEXIST);
}

SystemResult<EntryIndex> Finalizer::finalize_entry(Cursor& partial, Cursor& output, EntryIndex index) {
  const EntryKind kind = workspace_->manifest().entry(index).kind;
  const Action action = actions_[index];
  if (action == Action::kSetMode) {
    return output.open(index)
        .and_then([&](const Descriptor& file) {
          return set_executable(workspace_->disk(), file.get(), kind == EntryKind::kExecutable);
        })
        .map([&] { return index + 1; });
  }
  if (action == Action::kNone || action == Action::kMerge || is_skipped(index)) {
    return index + 1;
  }
  const SystemResult<int> from = partial.folder_of(index);
  const SystemResult<int> to = output.folder_of(index);
  if (!from || !to) return system_failure(from ? to.error() : from.error());
  moved_.push_back(index);
  if (kind == EntryKind::kFolder) return finalize_folder(*from, *to, index);
  return finalize_leaf(*from, *to, index).map([&] {
    written_.push_back(index);
    return index + 1;
  });
}

SystemResult<EntryIndex> Finalizer::finalize_folder(int from, int to, EntryIndex index) {
  Disk& disk = workspace_->disk();
  const std::string name = workspace_->output().name(index);
  if (actions_[index] == Action::kReplace) {
    const SystemResult<> removed =
        check_replaceable(to, index).and_then([&] { return disk.remove(to, name); });
    if (!removed && removed.error() != ENOENT) return system_failure(removed.error());
  }
  const EntryIndex end = workspace_->manifest().entry(index).end;
  if (can_move_whole(index)) {
    const SystemResult<> moved = disk.move(from, workspace_->partial().name(index), to, name, false);
    if (moved) {
      for (EntryIndex inside = index; inside < end; ++inside) {
        if (!is_skipped(inside)) written_.push_back(inside);
      }
      return end;
    }
    if (moved.error() != EEXIST && moved.error() != EXDEV) return system_failure(moved.error());
  }
  const SystemResult<> made =
      disk.make_folder(to, name, is_private(index) ? kPrivateFolderPermissions : kDefaultFolderPermissions);
  if (!made && (made.error() != EEXIST || !open_folder(to, name))) return system_failure(made.error());
  if (made) written_.push_back(index);
  return index + 1;
}

bool Finalizer::can_move_whole(EntryIndex folder) {
  const Manifest& manifest = workspace_->manifest();
  const EntryIndex end = manifest.entry(folder).end;
  // A folder that is only partly selected may hold unfinished files from an earlier run.
  if (std::find(&actions_[folder], actions_.data() + end, Action::kNone) != actions_.data() + end)
    return false;
  Cursor partial(workspace_->partial());
  for (EntryIndex index = folder; index < end; ++index) {
    if (manifest.entry(index).kind != EntryKind::kFolder) continue;
    if (const std::optional<std::string> stray = find_stray_name(partial, index)) {
      stray_file_ = partial.tree().path(index) / *stray;
      return false;
    }
  }
  return true;
}

std::optional<std::string> Finalizer::find_stray_name(Cursor& partial, EntryIndex folder) const {
  const Manifest& manifest = workspace_->manifest();
  std::vector<std::string> expected;
  for (EntryIndex index = folder + 1; index < manifest.entry(folder).end; index = manifest.entry(index).end) {
    if (!is_skipped(index)) expected.push_back(partial.tree().name(index));
  }
  const auto names = list_folder(partial.open(folder));
  // Compare counts and not names, since a file system may list a name in another spelling than it was given.
  if (!names || names->size() <= expected.size()) return std::nullopt;
  std::ranges::sort(expected);
  return *std::ranges::find_if(
      *names, [&](const std::string& name) { return !std::ranges::binary_search(expected, name); });
}

SystemResult<> Finalizer::keep_permissions(int folder, const std::string& name, int to,
                                           EntryIndex index) const {
  const EntryKind kind = workspace_->manifest().entry(index).kind;
  if (actions_[index] != Action::kReplace || !is_file(kind)) return {};
  const std::string old_name = workspace_->output().name(index);
  if (const auto status = status_of(to, old_name); !status || !status->is_file()) return {};
  const SystemResult<Descriptor> old = open_to_read(to, old_name);
  const SystemResult<Descriptor> file = open_to_read(folder, name);
  if (!old || !file) return system_failure(old ? file.error() : old.error());
  return copy_permissions(workspace_->disk(), old->get(), file->get(), kind == EntryKind::kExecutable,
                          is_private(index));
}

SystemResult<> Finalizer::finalize_leaf(int from, int to, EntryIndex index) {
  Disk& disk = workspace_->disk();
  const std::string name = workspace_->output().name(index);
  const bool replace = actions_[index] == Action::kReplace;
  // A rename replaces a file or symlink in one step, but not an empty folder.
  if (const auto old = replace ? status_of(to, name) : system_failure(ENOENT); old && old->is_folder()) {
    const SystemResult<> removed =
        check_replaceable(to, index).and_then([&] { return disk.remove(to, name); });
    if (!removed) return removed;
  }
  const std::string partial_name = workspace_->partial().name(index);
  const SystemResult<> moved =
      keep_permissions(from, partial_name, to, index)
          .and_then([&] { return check_replaceable(to, index); })
          .and_then([&] { return disk.move(from, partial_name, to, name, replace); });
  // The partial folder's file system may be unable to hold the access control list of a file on another one.
  const bool is_elsewhere = !moved && (moved.error() == EXDEV || moved.error() == EOPNOTSUPP);
  return is_elsewhere ? copy_across(from, to, index).map([&] { copied_.push_back(index); }) : moved;
}

// Copies an entry to another file system, which is needed if one of the share's folders is a mount point
// here. The copy gets its final name only once it is complete.
SystemResult<> Finalizer::copy_across(int from, int to, EntryIndex index) const {
  Disk& disk = workspace_->disk();
  const Entry entry = workspace_->manifest().entry(index);
  const std::string name = workspace_->output().name(index);
  const std::string copy = partial_folder_name(tag_of(workspace_->manifest().id()));
  const std::string partial_name = workspace_->partial().name(index);
  const bool replace = actions_[index] == Action::kReplace;
  // Nobody else may open a replacement until it has the old file's permissions.
  const SystemResult<FileStatus> old = status_of(to, name);
  const Permissions most_open =
      replace && old && old->is_file() ? kPrivateFolderPermissions : kAllPermissions;
  std::ignore = disk.remove(to, copy);
  const SystemResult<> made = entry.kind == EntryKind::kSymlink
                                  ? disk.make_symlink(to, copy, std::string(entry.target))
                                  : copy_file(disk, from, partial_name, to, copy, most_open);
  const SystemResult<> named = made.and_then([&] { return keep_permissions(to, copy, to, index); })
                                   .and_then([&] { return check_replaceable(to, index); })
                                   .and_then([&] { return disk.move(to, copy, to, name, replace); })
                                   .and_then([&] { return disk.sync(to); });
  std::ignore = named ? disk.remove(from, partial_name) : disk.remove(to, copy);
  return named;
}

void Finalizer::remove_empty_partial_folders() const {
  const DiskTree& tree = workspace_->partial();
  Cursor partial(tree);
  if (!workspace_->writable() || !partial.status(kRootEntry)) return;
  for (EntryIndex index = tree.manifest->entry_count(); index-- > 0;) {
    if (tree.manifest->entry(index).kind == EntryKind::kFolder)
      std::ignore = workspace_->remove(partial, index);
  }
}

}  // namespace spate::storage
