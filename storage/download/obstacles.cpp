#include "storage/download/obstacles.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/download/update.hpp"
#include "storage/os/process.hpp"

namespace spate::storage {
namespace {

bool is_in_the_way(Match match) {
  return match == Match::kOtherSize || match == Match::kOtherContent || match == Match::kOtherKind;
}

bool is_folder_in_use(Cursor& cursor, EntryIndex index) {
  const SystemResult<Descriptor> folder = cursor.folder_of(index).and_then(
      [&](int parent) { return open_folder(parent, cursor.tree().name(index)); });
  return folder && !list_folder(folder->get(), 0);
}

}  // namespace

Result<> refuse_obstacles(const Workspace& workspace, const Comparison& output) {
  const DiskTree& tree = workspace.output();
  Cursor cursor(tree);
  std::vector<EntryIndex> obstacles;
  for (EntryIndex index = 0; index < workspace.manifest().entry_count(); ++index) {
    const Match match = output.match(index);
    if (match == Match::kUnreadable) return cannot("read", tree.path(index), output.error(index));
    if (const Update* const update = workspace.update(); update != nullptr && is_in_the_way(match)) {
      if (update->may_replace(index)) continue;
      // The update has left out every edit that it found, so this one is newer.
      if (update->keeps_edits()) return changed_during_download(tree.path(index));
    }
    if (match == Match::kOtherKind && is_folder_in_use(cursor, index)) {
      return fail(fmt::format("{} is a folder that is not empty, where the share has a file or link",
                              printable(tree.path(index).string())),
                  Error::Kind::kInTheWay);
    }
    if (is_in_the_way(match)) obstacles.push_back(index);
  }
  if (obstacles.empty() || workspace.may_overwrite()) return {};
  const std::string others = obstacles.size() > 1 ? fmt::format(" (and {} more)", obstacles.size() - 1) : "";
  return fail(fmt::format("{} already exists and is different{}",
                          printable(tree.path(obstacles.front()).string()), others),
              Error::Kind::kWouldOverwrite);
}

Result<> refuse_files_of_other_users(const Workspace& workspace, std::span<const Action> actions) {
  if (effective_user() == kSuperuser || !workspace.writable()) return {};
  // Some file systems show one owner for all files, which need not be us.
  const SystemResult<FileStatus> ours = status_of(workspace.partial().folder);
  Cursor cursor(workspace.output());
  for (EntryIndex index = 0; ours && index < workspace.manifest().entry_count(); ++index) {
    if (actions[index] != Action::kReplace || !is_file(workspace.manifest().entry(index).kind)) continue;
    const SystemResult<FileStatus> old = cursor.status(index);
    if (!old || !old->is_file() || old->owner == ours->owner || old->owner == effective_user()) continue;
    return fail(fmt::format("{} belongs to another user, who would lose it if it were replaced",
                            printable(cursor.tree().path(index).string())),
                Error::Kind::kOwnedByOtherUser);
  }
  return {};
}

}  // namespace spate::storage
