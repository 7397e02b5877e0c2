#include "storage/files/disk_tree.hpp"

#include "storage/files/names.hpp"
#include "storage/files/zeros.hpp"
#include "storage/os/name_rules.hpp"

namespace spate::storage {

std::string DiskTree::name(EntryIndex entry) const {
  const auto found = renames->find(entry);
  return found != renames->end() ? found->second : name_for_path(manifest->entry(entry).name);
}

std::filesystem::path DiskTree::path(EntryIndex entry) const {
  std::string inside = name(entry);
  while (entry != kRootEntry && !is_absolute_path(inside)) {
    entry = manifest->entry(entry).parent;
    inside.insert(0, name(entry) + '/');
  }
  return folder_path / inside;
}

SystemResult<int> Cursor::folder_of(EntryIndex entry) {
  if (entry == kRootEntry) return tree_->folder;
  // Going up by `..` would be shorter, but leads elsewhere once someone has moved the open folder.
  std::vector<EntryIndex> way_down;
  for (EntryIndex folder = tree_->manifest->entry(entry).parent; !open_ || folder != open_entry_;
       folder = tree_->manifest->entry(folder).parent) {
    way_down.push_back(folder);
    if (folder == kRootEntry) {
      open_ = Descriptor();
      break;
    }
  }
  for (; !way_down.empty(); way_down.pop_back()) {
    const std::string name = tree_->name(way_down.back());
    if (way_down.back() == kRootEntry && name.empty()) continue;
    auto next = open_folder(open_ ? open_.get() : tree_->folder, name, tree_->access.symlinks);
    if (!next) return system_failure(next.error());
    open_ = std::move(*next);
    open_entry_ = way_down.back();
  }
  return open_ ? open_.get() : tree_->folder;
}

SystemResult<FileStatus> Cursor::status(EntryIndex entry) {
  const auto [symlinks, reads_devices] = tree_->access;
  const SystemResult<int> folder = folder_of(entry);
  if (!folder) return system_failure(folder.error());
  if (reads_devices && tree_->renames->contains(entry))
    return status_with_device_as_file(*folder, tree_->name(entry), symlinks);
  return status_of(*folder, tree_->name(entry), symlinks);
}

SystemResult<Descriptor> Cursor::open(EntryIndex entry) {
  return folder_of(entry).and_then(
      [&](int folder) { return open_to_read(folder, tree_->name(entry), tree_->access.symlinks); });
}

SystemResult<> Cursor::read(const Extent& extent, MutableBytes into) {
  return open(extent.entry).and_then([&](const Descriptor& file) {
    return read_exactly(file.get(), extent.file_offset, into);
  });
}

SystemResult<Digest> Cursor::hash(const Extent& extent, Bytes& buffer) {
  return open(extent.entry).and_then([&](const Descriptor& file) {
    return hash_range(file.get(), extent.file_offset, extent.size, buffer);
  });
}

}  // namespace spate::storage
