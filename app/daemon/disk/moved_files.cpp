#include "app/daemon/disk/moved_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "storage/base/printable.hpp"
#include "storage/files/names.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/state/download_database.hpp"

namespace spate::app {
namespace {

/// Counts the share's entries that are at `root` with the right kind and size. It stops at a thousand, which
/// is enough to recognise a folder.
std::size_t count_entries_at(const storage::Manifest& manifest, const std::filesystem::path& root,
                             const storage::ShareOptions& sharing) {
  constexpr std::size_t kEnough = 1000;
  const Result<storage::TreeLocation> location =
      storage::locate_copy(manifest, {.path = root, .sharing = sharing});
  if (!location) return 0;
  const auto base = storage::open_base(location->folder);
  const storage::DiskTree tree = location->tree(manifest, base);
  storage::Cursor cursor(tree);
  std::size_t found = 0;
  // Any folder would match the root of a share of several entries, so that does not count.
  for (storage::EntryIndex index = manifest.entry_count() > 1 ? 1 : 0;
       index < manifest.entry_count() && found < kEnough; ++index) {
    const storage::Entry entry = manifest.entry(index);
    const auto status = cursor.status(index);
    if (status && status->is_file() == storage::is_file(entry.kind) &&
        (!status->is_file() || status->size == entry.size)) {
      ++found;
    }
  }
  return found;
}

Result<storage::CopyLocation> find_unfinished_download(const ShareOnDisk& share,
                                                       const std::filesystem::path& path) {
  storage::CopyLocation location = share.record.location;
  const std::string partial = storage::partial_folder_name(tag_of(*share.id));
  for (const std::filesystem::path& folder : {path, path.parent_path()}) {
    location.path = folder;
    if (storage::status_of_target(folder / partial)) return location;
  }
  location.path = path;
  if (!share.record.has_files) return location;
  return fail(fmt::format("{} does not hold the unfinished download, which is the hidden folder {}",
                          printable(path.string()), partial),
              Error::Kind::kNotFound);
}

/// The parts of a share of several paths are known by their last names, so they cannot have been renamed.
Result<storage::CopyLocation> find_moved_parts(storage::CopyLocation location,
                                               const std::filesystem::path& path) {
  bool has_found_any = false;
  const auto look_for = [&](std::filesystem::path& part) {
    const std::filesystem::path name = (part / "").parent_path().filename();
    for (const std::filesystem::path& candidate : {path, path / name}) {
      if (storage::status_of_target(part) || candidate.filename() != name ||
          !storage::status_of_target(candidate))
        continue;
      part = candidate;
      has_found_any = true;
    }
  };
  look_for(location.path);
  std::ranges::for_each(location.sharing.more_paths, look_for);
  if (has_found_any) return location;
  return fail(
      fmt::format("{} holds none of this share's missing files and folders; they must keep their names",
                  printable(path.string())),
      Error::Kind::kNotFound);
}

}  // namespace

Result<storage::CopyLocation> find_moved_files(const ShareOnDisk& share, const std::filesystem::path& path,
                                               const storage::StateFolder& state) {
  const std::filesystem::path given = (path / "").lexically_normal().parent_path();
  if (const auto status = storage::status_of_target(given); !status)
    return storage::cannot("find", given, status.error());
  const ShareRecord& record = share.record;
  storage::CopyLocation location = record.location;
  if (!location.sharing.more_paths.empty()) return find_moved_parts(std::move(location), given);
  if (!share.is_finished) {
    location.path = given;
    if (!location.is_download) return location;
    return find_unfinished_download(share, given).map([&](const storage::CopyLocation& found) {
      // Without its database the download still goes on, after hashing what it has.
      if (found.path != record.location.path)
        std::ignore = storage::DownloadDatabase::relocate(state, *share.id, record.location.path, found.path,
                                                          [] { return Result<>(); });
      return found;
    });
  }

  const std::filesystem::path name = (record.root() / "").parent_path().filename();
  std::filesystem::path root;
  std::size_t most = 0;
  for (const std::filesystem::path& candidate :
       {given, given / name, given / storage::substitute_for(name.string())}) {
    if (const std::size_t found = count_entries_at(*share.manifest, candidate, location.sharing);
        found > most) {
      most = found;
      root = candidate;
    }
  }
  if (root.empty()) {
    return fail(
        printable(fmt::format("{} is not {}, and does not hold it; choose the place that it was moved to",
                              given.string(), name.string())),
        Error::Kind::kNotFound);
  }
  location.path = location.is_download ? root.parent_path() : root;
  if (location.is_download && root.filename() != name) location.name = root.filename().string();
  return location;
}

}  // namespace spate::app
