// Lists what can be shared of a file or folder, without reading any file.
#pragma once

#include <filesystem>

#include "storage/base/observer.hpp"
#include "storage/manifest/builder.hpp"
#include "storage/os/disk.hpp"
#include "storage/share/root.hpp"

namespace spate::storage {

class Filter;

struct WalkOptions {
  Symlinks symlinks = Symlinks::kDoNotFollow;
  /// If given, it has been started for this root. What it leaves out gets no notice.
  Filter* filter = nullptr;
  /// If given, it is raised for each symlink that is skipped for leading outside.
  std::size_t* escaping_symlinks = nullptr;
};

/// Gives a notice for all that it skips. It holds at most three descriptors, however deep the tree.
/// `base` is root.folder, open.
[[nodiscard]] Result<Listing> walk(const ShareRoot& root, int base, const std::filesystem::path& state_folder,
                                   const Observer& observer, Disk& disk = Disk::real(),
                                   const WalkOptions& options = {});

/// The notice for something that is left out of a share.
[[nodiscard]] std::string skip_notice(const std::filesystem::path& path, std::string_view reason);

/// Takes out the files and symlinks at these positions.
void remove_entries(Listing& listing, const std::vector<EntryIndex>& positions);

}  // namespace spate::storage
