#include "app/daemon/disk/presence.hpp"

#include "storage/files/names.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/os/durable.hpp"
#include "storage/share/source.hpp"

namespace spate::app {
namespace {

bool is_mount_point(const std::filesystem::path& folder) {
  const auto status = storage::status_of_target(folder);
  const auto above = storage::status_of_target(folder.parent_path());
  return status && above && (!folder.has_relative_path() || status->device != above->device);
}

std::string mount_point_of(const std::filesystem::path& path) {
  std::error_code unreadable;
  std::filesystem::path folder = std::filesystem::canonical(path, unreadable);
  while (folder.has_relative_path() && !is_mount_point(folder)) folder = folder.parent_path();
  return folder.string();
}

}  // namespace

Result<> prepare_location(const storage::CopyLocation& location) {
  if (!location.is_download)
    return storage::ShareSource::resolve(location.path, location.sharing).map([](const auto& /*source*/) {});
  const storage::SystemResult<> made = storage::make_folders_durably(location.path);
  return made ? Result<>() : storage::cannot("make the folder", location.path, made.error());
}

PresencePaths presence_paths_of(const ShareRecord& record, const std::optional<ContentId>& id,
                                const storage::Manifest* manifest) {
  const std::filesystem::path& path = record.location.path;
  PresencePaths presence_paths{.paths = {path.string()}, .mount_point = record.mount_point.string()};
  if (!record.location.is_download) {
    const std::vector<std::filesystem::path>& more = record.location.sharing.more_paths;
    for (const std::filesystem::path& other : more) presence_paths.paths.push_back(other.string());
    presence_paths.must_not_be_empty = more.empty() && manifest != nullptr && manifest->entry_count() > 1;
    presence_paths.follows_symlinks = true;
  }
  if (!record.location.is_download || !record.has_files) return presence_paths;
  presence_paths.paths = {storage::path_in(path, record.saved_name()).string(),
                          (path / storage::substitute_for(record.saved_name())).string()};
  presence_paths.follows_symlinks = manifest != nullptr;
  // The partial folder is checked first. Finalizing moves the files from there to one of the other paths, so
  // in this order a move between two checks cannot hide them.
  if (manifest == nullptr)
    presence_paths.paths.insert(presence_paths.paths.begin(),
                                (path / storage::partial_folder_name(tag_of(*id))).string());
  return presence_paths;
}

std::optional<Presence> find_presence(const PresencePaths& presence_paths,
                                      const std::optional<Presence>& last_seen) {
  for (const std::string& path : presence_paths.paths) {
    const auto status = storage::status_of_target(path);
    if (!status) continue;
    std::error_code unreadable;
    const bool is_on_new_device = !last_seen || status->device != last_seen->device;
    if (presence_paths.must_not_be_empty && is_on_new_device && std::filesystem::is_empty(path, unreadable))
      continue;
    Presence presence{.device = status->device,
                      .mount_point = is_on_new_device ? mount_point_of(path) : last_seen->mount_point};
    if (presence_paths.follows_symlinks) {
      presence.real_path = std::filesystem::canonical(path, unreadable).string();
      presence.is_symlink = std::filesystem::is_symlink(path, unreadable);
    }
    return presence;
  }
  return std::nullopt;
}

bool is_drive_missing(const PresencePaths& presence_paths) {
  if (!presence_paths.mount_point.empty()) return !is_mount_point(presence_paths.mount_point);
  // The drive is not known, as in a catalog of the first release. An unmounted drive leaves an empty folder
  // behind, or none.
  const std::filesystem::path root = (std::filesystem::path(presence_paths.paths.back()) / "").parent_path();
  std::error_code error;
  return std::filesystem::exists(root, error) || std::filesystem::is_empty(root.parent_path(), error) ||
         error;
}

bool has_lost_files(const ShareRecord& record, const PresencePaths& presence_paths,
                    const std::optional<storage::CopyRecord>& copy, const Observer& observer) {
  const std::optional<Presence> presence = find_presence(presence_paths, std::nullopt);
  if (!presence || !copy) return !presence;
  const Result<storage::OpenedCopy> opened =
      storage::open_copy(*copy, location_to_serve(record, *presence), observer);
  return !opened || !opened->changes.changed.empty();
}

storage::CopyLocation location_to_serve(const ShareRecord& record, const Presence& presence) {
  const storage::CopyLocation& location = record.location;
  if (!location.is_download || !presence.is_symlink) return location;
  // Symlinks inside an output folder are never followed, so the symlink's target is served like a shared
  // path.
  return {presence.real_path, false, location.only, location.entries};
}

}  // namespace spate::app
