#include "storage/share/read_attributes.hpp"

namespace spate::storage {

Attributes read_attributes(const Manifest& manifest, const TreeLocation& location,
                           ShareOptions::Origin origin) {
  constexpr Permissions kReadableByAll = 0004;
  Attributes attributes(manifest);
  if (origin == ShareOptions::Origin::kText && Attributes::can_be_text(manifest)) attributes.set_text();
  if (origin != ShareOptions::Origin::kFiles) return attributes;

  const SystemResult<Descriptor> base = open_base(location.folder);
  DiskTree tree = location.tree(manifest, base);
  tree.access.reads_devices = false;
  Cursor cursor(tree);
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    const SystemResult<FileStatus> status = cursor.status(index);
    if (!status) continue;
    const bool is_device = status->kind == FileKind::kBlockDevice;
    const bool is_private = is_device ? (status->permissions & kReadableByAll) == 0 : status->is_private();
    if (is_private && manifest.entry(index).kind != EntryKind::kSymlink) attributes.set_private(index);
    if (!is_device)
      attributes.set_modified(index, status->modified_seconds, split_time(status->modified).nanoseconds);
  }
  return attributes;
}

}  // namespace spate::storage
