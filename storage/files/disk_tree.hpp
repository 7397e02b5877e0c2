// Locates a share's entries on disk, and opens them.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "storage/manifest/manifest.hpp"
#include "storage/os/system.hpp"

namespace spate::storage {

/// The entries whose names on disk are not those in the manifest. If a share is made of several paths, its
/// root is not on disk and has an empty name, and each entry directly inside it has its absolute path as its
/// name.
using Renames = std::map<EntryIndex, std::string>;

/// What may stand for an entry on disk. Only a tree that the user shares departs from the defaults.
struct TreeAccess {
  Symlinks symlinks = Symlinks::kDoNotFollow;
  /// Whether a block device counts as a file, if it is an entry that has been renamed.
  bool reads_devices = false;
};

/// A share's tree of files on disk, given by the open folder that holds its root. It owns nothing: the
/// manifest, the renames and the descriptor must outlive it. Any thread may use it.
struct DiskTree {
  const Manifest* manifest = nullptr;
  const Renames* renames = nullptr;
  int folder = -1;
  std::filesystem::path folder_path;  ///< For messages only.
  TreeAccess access;

  [[nodiscard]] std::string name(EntryIndex entry) const;
  /// For messages only: it may be too long to open.
  [[nodiscard]] std::filesystem::path path(EntryIndex entry) const;
};

/// Where a tree is, for those who keep no descriptor open between their visits.
struct TreeLocation {
  std::filesystem::path folder;  ///< It holds the root.
  Renames renames;
  TreeAccess access;

  /// `base` is the result of opening `folder`. If that failed, so does every call on the tree.
  [[nodiscard]] DiskTree tree(const Manifest& manifest, const SystemResult<Descriptor>& base) const {
    return {&manifest, &renames, base ? base->get() : -1, folder, access};
  }
};

/// Opens the entries of a tree one name at a time, so that no symlink is followed unasked and no path is too
/// long. It keeps the last folder open, which makes visits in the manifest's order cheap. Only one thread may
/// use it at a time.
class Cursor {
 public:
  explicit Cursor(const DiskTree& tree) : tree_(&tree) {}

  [[nodiscard]] const DiskTree& tree() const { return *tree_; }

  /// The open folder that holds `entry`. It is good until the next call.
  [[nodiscard]] SystemResult<int> folder_of(EntryIndex entry);
  [[nodiscard]] SystemResult<FileStatus> status(EntryIndex entry);
  [[nodiscard]] SystemResult<Descriptor> open(EntryIndex entry);
  /// Reads an extent from its file into `into`, which has the extent's size.
  [[nodiscard]] SystemResult<> read(const Extent& extent, MutableBytes into);
  /// Hashes an extent of its file, using `buffer` as hash_range() does.
  [[nodiscard]] SystemResult<Digest> hash(const Extent& extent, Bytes& buffer);

 private:
  const DiskTree* tree_;
  Descriptor open_;
  EntryIndex open_entry_ = kRootEntry;
};

}  // namespace spate::storage
