#include "storage/download/attribute_setter.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/files/parallel.hpp"
#include "storage/os/permissions.hpp"

namespace spate::storage {

Result<std::vector<EntryIndex>> AttributeSetter::set_in_partial_folder(BlockStates& block_states) {
  const Manifest& manifest = workspace_->manifest();
  Cursor partial(workspace_->partial());
  std::vector<EntryIndex> made_private;
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    if (observer_->stop.stop_requested()) return cancelled();
    if (!finalizer_->is_partial(index)) continue;
    // The final check reports an entry that is gone. A hard link may lead to one of the user's own files.
    const SystemResult<FileStatus> status = partial.status(index);
    if (!status || (status->is_file() && status->name_count > 1)) continue;
    if (attributes_->is_private(index) && !status->is_private() && set_private(partial, index))
      made_private.push_back(index);
    set_time(partial, index, *status);
    if (const SystemResult<FileStatus> after = partial.status(index))
      block_states.note_change(after->changed);
  }
  return made_private;
}

void AttributeSetter::restore_times() {
  Cursor output(workspace_->output());
  for (const EntryIndex index : finalizer_->written()) {
    if (workspace_->manifest().entry(index).kind != EntryKind::kFolder && !finalizer_->was_copied(index))
      continue;
    if (const SystemResult<FileStatus> status = output.status(index)) set_time(output, index, *status);
  }
}

void AttributeSetter::set_time(Cursor& cursor, EntryIndex index, const FileStatus& status) {
  const std::optional<std::int64_t> time = attributes_->modified(index);
  if (!time || *time == status.modified || !workspace_->keeps_times()) return;
  const SystemResult<> set = cursor.folder_of(index).and_then(
      [&](int folder) { return workspace_->disk().set_time(folder, cursor.tree().name(index), *time); });
  if (!set && !std::exchange(has_reported_time_, true))
    observer_->notify(
        cannot("set the time of", workspace_->output().path(index), set.error()).value().message);
}

bool AttributeSetter::set_private(Cursor& cursor, EntryIndex index) {
  const SystemResult<> set = cursor.open(index).and_then(
      [&](const Descriptor& file) { return make_private(workspace_->disk(), file.get()); });
  if (!set && !std::exchange(has_reported_privacy_, true)) {
    observer_->notify(fmt::format("{} is private where it came from, but cannot be made so here: {}",
                                  printable(workspace_->output().path(index).string()),
                                  cause_of(set.error())));
  }
  return set.has_value();
}

}  // namespace spate::storage
