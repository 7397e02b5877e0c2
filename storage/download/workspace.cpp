#include "storage/download/workspace.hpp"

#include <fmt/core.h>

#include <utility>

#include "storage/base/printable.hpp"
#include "storage/download/update.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/os/durable.hpp"
#include "storage/state/download_database.hpp"

namespace spate::storage {

tl::unexpected<Error> changed_during_download(const std::filesystem::path& path) {
  return fail(fmt::format("{} was changed or removed during the download", printable(path.string())),
              Error::Kind::kChanged);
}

Workspace::Workspace(std::shared_ptr<const Manifest> manifest, Selection selection,
                     const DownloadOptions& options, Descriptor output)
    : manifest_(std::move(manifest)),
      selection_(std::move(selection)),
      disk_(options.disk != nullptr ? options.disk : &Disk::real()),
      overwrite_(options.overwrite && !options.keep_both),
      keeps_both_(options.keep_both),
      keeps_times_(!options.no_times),
      root_name_(options.name),
      partial_name_(partial_folder_name(tag_of(manifest_->id()))),
      output_folder_(std::move(output)),
      file_system_(disk_->file_system(output_folder_.get())),
      output_{manifest_.get(), &output_renames_, output_folder_.get(), options.output},
      partial_{manifest_.get(), &names_.renames, -1, options.output / partial_name_} {}

Workspace::~Workspace() { remove_partial_if_empty(); }

Result<std::unique_ptr<Workspace>> Workspace::open(std::shared_ptr<const Manifest> manifest,
                                                   const DownloadOptions& options, const Observer& observer) {
  Result<Selection> selection = Selection::of(*manifest, globs_in_force(*manifest, options), options.entries);
  if (!selection) return fail(selection.error());
  if (Result<> named = options.name.empty() ? Result<>() : check_name(options.name); !named)
    return fail(named.error());
  const std::filesystem::path path = options.output.empty() ? "." : options.output;
  const SystemResult<> made = make_folders_durably(path);
  SystemResult<Descriptor> output = open_base(path);
  if (!output) return cannot("make the folder", path, made ? output.error() : made.error());

  std::unique_ptr<Workspace> workspace(
      new Workspace(std::move(manifest), std::move(*selection), options, std::move(*output)));
  if (const SystemResult<> opened = workspace->open_partial_folder(); !opened) {
    if (opened.error() == EWOULDBLOCK) return fail(already_fetching(path));
    workspace->writable_ = workspace->cannot_use_partial_folder(opened.error());
    workspace->names_.renames =
        find_substitutes(workspace->manifest(), workspace->output_folder_.get(), options.name);
  }
  Renames renames = workspace->names_.renames;
  if (!options.name.empty()) renames[kRootEntry] = workspace->root_name_;
  workspace->output_renames_ =
      add_other_normal_forms(workspace->manifest(), workspace->output_folder_.get(), renames);
  for (const auto& [entry, name] : renames) {
    const bool is_chosen = entry == kRootEntry && !options.name.empty();
    const bool is_substitute =
        name == substitute_for(is_chosen ? options.name : workspace->manifest().entry(entry).name);
    if (!is_substitute || !workspace->selection_.contains(entry)) continue;
    observer.notify(fmt::format(
        "{} is saved as {}: the file system cannot hold its name, or tell it from another",
        printable(is_chosen ? options.name : workspace->manifest().path(entry)), printable(name)));
  }
  const Result<> planned = options.history ? workspace->plan_update(options, observer) : Result<>();
  return planned.map([&] { return std::move(workspace); });
}

Result<> Workspace::plan_update(const DownloadOptions& options, const Observer& observer) {
  return Update::plan(manifest_, output_, selection_, options, observer)
      .map([&](std::unique_ptr<Update> update) {
        update_ = std::move(update);
        selection_ = update_->selection();
      });
}

SystemResult<Descriptor> Workspace::make_and_open(int parent) const {
  const SystemResult<> made = disk_->make_folder(parent, partial_name_, kPrivateFolderPermissions);
  if (!made && made.error() != EEXIST) return system_failure(made.error());
  return open_folder(parent, partial_name_);
}

SystemResult<> Workspace::open_partial_folder() {
  SystemResult<Descriptor> folder = make_and_open(output_folder_.get());
  if (!folder) return system_failure(folder.error());
  partial_folder_ = std::move(*folder);
  partial_.folder = partial_folder_.get();
  // The lock keeps out a process that uses another state folder. If the file system cannot lock folders, we
  // continue without it.
  const SystemResult<> locked = try_lock(partial_.folder);
  if (!locked && locked.error() == EWOULDBLOCK) return locked;
  owns_partial_ = true;

  // The scratch folder reuses the partial folder's name. That is derived from the content id, so it cannot
  // clash with the share's own name.
  const SystemResult<> probed = make_and_open(partial_.folder).and_then([&](const Descriptor& scratch) {
    return probe_file_system(scratch.get());
  });
  const SystemResult<> removed = disk_->remove(partial_.folder, partial_name_);
  return probed ? removed : probed;
}

SystemResult<> Workspace::probe_file_system(int scratch) {
  SystemResult<NamePlan> plan = plan_names(*manifest_, *disk_, scratch);
  if (!plan) return system_failure(plan.error());
  names_ = std::move(*plan);
  // The file systems without holes, such as FAT, also restrict names. So one that takes every name needs no
  // test.
  if (names_.exact) return {};

  if (!root_name_.empty()) {
    const SystemResult<Descriptor> tried = disk_->make_file(scratch, root_name_, kPrivateFilePermissions);
    if (tried) std::ignore = disk_->remove(scratch, root_name_);
    if (!tried && means_bad_name(tried.error())) root_name_ = substitute_for(root_name_);
  }

  constexpr std::uint64_t kProbeSize = std::uint64_t{64} << 10U;
  const std::string name = "holes";
  // If the probe fails, for lack of space say, the first real write will name the cause.
  if (const auto file = disk_->open_to_write(scratch, name, OpenMode::kCreate, kPrivateFilePermissions)) {
    const auto status =
        disk_->resize(file->get(), kProbeSize).and_then([&] { return status_of(file->get()); });
    has_holes_ = status && status->allocated < kProbeSize;
  }
  std::ignore = disk_->remove(scratch, name);
  return {};
}

Result<> Workspace::cannot_use_partial_folder(int code) const {
  if (Result<> there = check_still_there(); !there) return there;
  const SystemResult<FileStatus> status = status_of(output_.folder, partial_name_);
  if (status && !status->is_folder()) {
    return fail(fmt::format("{} should be the download's own folder, but is a file or link",
                            printable(partial_.folder_path.string())),
                Error::Kind::kInTheWay);
  }
  // Whoever is deleting the folder may not have finished when it is made again.
  if (owns_partial_ && (!status || code == ENOENT)) return changed_during_download(partial_.folder_path);
  return cannot("write in", output_.folder_path.empty() ? "." : output_.folder_path, code);
}

Permissions Workspace::mode_of(EntryIndex entry) const {
  return manifest_->entry(entry).kind == EntryKind::kExecutable ? kAllPermissions : kDefaultFilePermissions;
}

SystemResult<Descriptor> Workspace::open_partial(Cursor& partial, EntryIndex entry,
                                                 OpenMode open_mode) const {
  return partial.folder_of(entry).and_then([&](int folder) {
    SystemResult<Descriptor> file =
        disk_->open_to_write(folder, partial_.name(entry), open_mode, mode_of(entry));
    if (file && open_mode != OpenMode::kExisting) mark_as_downloaded(file->get());
    return file;
  });
}

SystemResult<Descriptor> Workspace::make_partial(Cursor& partial, EntryIndex entry) const {
  return partial.folder_of(entry).and_then([&](int folder) {
    SystemResult<Descriptor> file = disk_->make_file(folder, partial_.name(entry), mode_of(entry));
    if (file) mark_as_downloaded(file->get());
    return file;
  });
}

SystemResult<> Workspace::remove(Cursor& cursor, EntryIndex entry) const {
  const SystemResult<> removed = cursor.folder_of(entry).and_then(
      [&](int folder) { return disk_->remove(folder, cursor.tree().name(entry)); });
  return !removed && means_absent(removed.error()) ? SystemResult<>() : removed;
}

Result<> Workspace::check_still_there() const {
  const SystemResult<FileStatus> opened = status_of(output_.folder);
  const SystemResult<FileStatus> named = status_of(kWorkingFolder, (output_.folder_path / ".").string());
  if (opened && named && is_same_file(*opened, *named)) return {};
  return fail(fmt::format("the folder {} was moved or removed during the download",
                          printable(output_.folder_path.string())),
              Error::Kind::kNotFound);
}

Result<> Workspace::cannot_write(EntryIndex entry, int code) const {
  if (Result<> there = check_still_there(); !there) return there;
  if (means_changed(code) || code == EEXIST) return changed_during_download(partial_.path(entry));
  return cannot("write", output_.path(entry), code);
}

bool Workspace::remove_partial_if_empty() {
  if (!owns_partial_) return true;
  // If the folder has been moved, whatever has its name now is somebody else's.
  const SystemResult<FileStatus> opened = status_of(partial_.folder);
  const SystemResult<FileStatus> named = status_of(output_.folder, partial_name_);
  if (!opened || !named || !is_same_file(*opened, *named) || disk_->remove(output_.folder, partial_name_)) {
    owns_partial_ = false;
  }
  return !owns_partial_;
}

void Workspace::release() {
  if (std::exchange(owns_partial_, false)) unlock(partial_.folder);
}

}  // namespace spate::storage
