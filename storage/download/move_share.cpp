#include "storage/download/move_share.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/download/move_tree.hpp"
#include "storage/files/names.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/os/durable.hpp"
#include "storage/share/root.hpp"
#include "storage/state/download_database.hpp"

namespace spate::storage {
namespace {

Disk& disk_of(const MoveRequest& request) { return request.disk != nullptr ? *request.disk : Disk::real(); }

Result<> move_partial_folder(const Manifest& manifest, const MoveRequest& request, const Observer& observer) {
  Disk& disk = disk_of(request);
  const std::string name = partial_folder_name(tag_of(request.id));
  const std::filesystem::path from = request.location.path / name;
  const std::filesystem::path to = request.folder / name;
  const SystemResult<Descriptor> old_folder = open_folder(kWorkingFolder, from.string());
  if (!old_folder)
    return means_absent(old_folder.error()) ? Result<>() : cannot("open", from, old_folder.error());
  const SystemResult<Descriptor> new_folder =
      make_folders_durably(to, kPrivateFolderPermissions, disk).and_then([&] {
        return open_folder(kWorkingFolder, to.string());
      });
  if (!new_folder) return cannot("write in", request.folder, new_folder.error());
  // A process with another state folder holds only these locks.
  if (try_lock(old_folder->get()) == system_failure(EWOULDBLOCK))
    return fail(already_fetching(request.location.path));
  if (try_lock(new_folder->get()) == system_failure(EWOULDBLOCK))
    return fail(already_fetching(request.folder));

  const TreeLocation tree{from, find_substitutes(manifest, old_folder->get())};
  const TreeMove move{&manifest, tree, to, &disk};
  const Result<bool> moved = move_tree(move, *Selection::of(manifest, {}), observer);
  std::ignore = disk.remove(kWorkingFolder, to.string());  // only if it is empty
  if (moved) std::ignore = disk.remove(kWorkingFolder, from.string());
  return moved.map([](bool /*was_found*/) {});
}

Result<> move_finished_copy(const TreeMove& move, const CopyLocation& location, const Observer& observer) {
  const Result<Selection> selection = Selection::of(*move.manifest, location.only, location.entries);
  if (!selection) return fail(selection.error());
  const Result<bool> is_there = move_tree(move, *selection, observer);
  if (!is_there) return fail(is_there.error());
  const DiskTree tree{move.manifest, &move.from.renames, -1, move.from.folder};
  return *is_there ? Result<>() : cannot("move", tree.path(kRootEntry), ENOENT);
}

Result<> move_download_files(const Manifest& manifest, const MoveRequest& request, const Observer& observer) {
  if (!request.is_finished) return move_partial_folder(manifest, request, observer);
  const CopyLocation& location = request.location;
  const SystemResult<Descriptor> base = open_base(location.path);
  const TreeLocation tree{location.path, find_substitutes(manifest, base ? base->get() : -1, location.name)};
  const TreeMove move{&manifest, tree, request.folder, &disk_of(request), location.name};
  return move_finished_copy(move, location, observer).map([&] {
    // This holds only files that were not selected in the end, and the rest has already moved.
    if (Result<> moved = move_partial_folder(manifest, request, observer); !moved)
      observer.notify(moved.error().message);
  });
}

Result<> refuse_scattered_share(const MoveRequest& request) {
  const ShareOptions& options = request.location.sharing;
  std::string_view reason;
  if (!options.exclude.empty() || options.gitignore)
    reason = "the files that it leaves out would stay behind";
  if (options.follow_links) reason = "it follows symbolic links to files that are elsewhere";
  if (!options.more_paths.empty()) reason = "it is made of several paths";
  if (options.origin != ShareOptions::Origin::kFiles) reason = "it has no file of its own";
  if (!request.manifest) reason = "it has not been hashed yet";
  if (reason.empty()) return {};
  return fail(fmt::format("cannot move {}: {}", printable(request.location.path.string()), reason),
              Error::Kind::kUsage);
}

Result<CopyLocation> move_original(const MoveRequest& request, const Observer& observer) {
  CopyLocation location = request.location;
  // The path is gone if a crash came just after the move.
  const ShareRoot root =
      resolve_root(location.path)
          .value_or(ShareRoot{{}, location.path.parent_path(), location.path.filename().string()});
  const TreeLocation tree{root.folder, {{kRootEntry, root.name}}};
  const TreeMove move{request.manifest.get(), tree, request.folder, &disk_of(request), root.name, false};
  location.path = request.folder / root.name;
  return move_finished_copy(move, request.location, observer).map([&] { return location; });
}

}  // namespace

Result<CopyLocation> move_share(const StateFolder& state, const MoveRequest& request,
                                const Observer& observer) {
  const bool is_download = request.location.is_download;
  if (Result<> movable = is_download ? Result<>() : refuse_scattered_share(request); !movable)
    return fail(movable.error());
  if (request.folder.empty()) return fail("cannot move a share to an empty path", Error::Kind::kUsage);
  const SystemResult<> made =
      make_folders_durably(request.folder, kDefaultFolderPermissions, disk_of(request));
  if (!made) return cannot("make the folder", request.folder, made.error());
  if (!is_download) return move_original(request, observer);

  CopyLocation location = request.location;
  location.path = request.folder;
  std::error_code absent;
  if (std::filesystem::equivalent(request.location.path, request.folder, absent)) return location;
  // A download that has no manifest yet has no files either.
  const std::shared_ptr<const Manifest> manifest =
      request.manifest ? request.manifest : state.find_manifest(request.id);
  const auto move_files = [&] {
    return manifest ? move_download_files(*manifest, request, observer) : Result<>();
  };
  return DownloadDatabase::relocate(state, request.id, request.location.path, request.folder, move_files)
      .map([&] { return location; });
}

}  // namespace spate::storage
