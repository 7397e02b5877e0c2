#include "app/daemon/disk/moved_files.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/files/names.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/share/root.hpp"

namespace spate::app {
namespace {

/// Counts the share's entries that are at `root` with the right kind and size. It stops at a thousand, which
/// is enough to recognise a folder.
std::size_t count_entries_at(const storage::Manifest& manifest, const std::filesystem::path& root) {
  constexpr std::size_t kEnough = 1000;
  const Result<storage::ShareRoot> real = storage::resolve_root(root);
  const auto base = storage::open_base(real ? real->folder : std::filesystem::path());
  if (!real || !base) return 0;
  const storage::Renames renames{{storage::kRootEntry, real->name}};
  const storage::DiskTree tree{&manifest, &renames, base->get(), real->folder};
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
                          printable(path.native()), partial),
              Error::Kind::kNotFound);
}

}  // namespace

Result<storage::CopyLocation> find_moved_files(const ShareOnDisk& share, const std::filesystem::path& path) {
  const std::filesystem::path given = (path / "").lexically_normal().parent_path();
  if (const auto status = storage::status_of_target(given); !status)
    return storage::cannot("find", given, status.error());
  const ShareRecord& record = share.record;
  storage::CopyLocation location = record.location;
  if (!share.is_finished) {
    if (location.is_download) return find_unfinished_download(share, given);
    location.path = given;
    return location;
  }

  const std::filesystem::path name = (record.root() / "").parent_path().filename();
  std::filesystem::path root;
  std::size_t most = 0;
  for (const std::filesystem::path& candidate :
       {given, given / name, given / storage::substitute_for(name.native())}) {
    if (const std::size_t found = count_entries_at(*share.manifest, candidate); found > most) {
      most = found;
      root = candidate;
    }
  }
  if (root.empty()) {
    return fail(
        printable(fmt::format("{} is not {}, and does not hold it; choose the place that it was moved to",
                              given.native(), name.native())),
        Error::Kind::kNotFound);
  }
  location.path = location.is_download ? root.parent_path() : root;
  return location;
}

}  // namespace spate::app
