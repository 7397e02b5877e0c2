#include "storage/share/share_reader.hpp"

#include "storage/files/checked_read.hpp"

namespace spate::storage {
namespace {

class ShareReader final : public BlockReader {
 public:
  ShareReader(std::shared_ptr<const Manifest> manifest, TreeLocation location,
              std::shared_ptr<Checksums> checksums)
      : manifest_(std::move(manifest)), location_(std::move(location)), checksums_(std::move(checksums)) {}

  Result<Bytes> read(BlockIndex block) override {
    // The folder is opened for each read, so that an idle share holds no descriptor and its drive can be
    // unmounted.
    const SystemResult<Descriptor> base = open_base(location_.folder);
    const DiskTree tree = location_.tree(*manifest_, base);
    Cursor cursor(tree);
    auto bytes = read_checked(
        *manifest_, block,
        [&](EntryIndex entry) { return base ? cursor.open(entry) : system_failure(base.error()); },
        checksums_.get());
    if (!bytes) return fail(bytes.error().to_error(tree.path(bytes.error().entry)));
    return std::move(*bytes);
  }

  Result<Bytes> read_intact_files(BlockIndex pack) override {
    const SystemResult<Descriptor> base = open_base(location_.folder);
    if (!base) return cannot("open", location_.folder, base.error());
    const DiskTree tree = location_.tree(*manifest_, base);
    Cursor cursor(tree);
    Bytes bytes(manifest_->block_size(pack));
    for (const Extent& extent : manifest_->extents(pack)) {
      const MutableBytes content = std::span(bytes).subspan(extent.block_offset, extent.size);
      const SystemResult<> read = cursor.open(extent.entry).and_then([&](const Descriptor& file) {
        return read_exactly(file.get(), 0, content);
      });
      // What a changed file holds now was never shared, and must not leave this host.
      if (!read || !manifest_->matches(extent, bytes)) std::ranges::fill(content, 0);
    }
    return bytes;
  }

 private:
  std::shared_ptr<const Manifest> manifest_;
  TreeLocation location_;
  std::shared_ptr<Checksums> checksums_;
};

}  // namespace

std::unique_ptr<BlockReader> read_in_place(std::shared_ptr<const Manifest> manifest, TreeLocation location,
                                           std::shared_ptr<Checksums> checksums) {
  return std::make_unique<ShareReader>(std::move(manifest), std::move(location), std::move(checksums));
}

}  // namespace spate::storage
