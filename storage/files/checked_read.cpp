#include "storage/files/checked_read.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/files/checksums.hpp"

namespace spate::storage {
namespace {

EntryIndex first_wrong_file(const Manifest& manifest, const std::vector<Extent>& extents, ByteView bytes) {
  for (const Extent& extent : std::span(extents).first(extents.size() - 1)) {
    if (!manifest.matches(extent, bytes)) return extent.entry;
  }
  return extents.back().entry;
}

}  // namespace

bool ReadFailure::file_changed() const { return code == 0 || means_changed(code); }

Error ReadFailure::to_error(const std::filesystem::path& path) const {
  if (!file_changed()) return cannot("read", path, code).value();
  const std::string_view how = code == 0 ? "edited" : code == ENODATA ? "shortened" : "removed or replaced";
  return {fmt::format("{} has changed: it was {}", printable(path.string()), how), Error::Kind::kChanged};
}

tl::expected<Bytes, ReadFailure> read_checked(const Manifest& manifest, BlockIndex block,
                                              const std::function<SystemResult<Descriptor>(EntryIndex)>& open,
                                              Checksums* checksums) {
  const std::size_t size = manifest.block_size(block);
  Bytes bytes;
  bytes.reserve(symbols_in(size) * kSymbolSize);
  if (block < manifest.first_content_block()) {
    ByteWriter(bytes).bytes(manifest.manifest_block(block));
    return bytes;
  }
  bytes.resize(size);
  const std::vector<Extent> extents = manifest.extents(block);
  for (const Extent& extent : extents) {
    const SystemResult<> read = open(extent.entry).and_then([&](const Descriptor& file) {
      return read_exactly(file.get(), extent.file_offset,
                          std::span(bytes).subspan(extent.block_offset, extent.size));
    });
    if (!read) return tl::unexpected(ReadFailure{extent.entry, read.error()});
  }
  if (checksums != nullptr && checksums->matches(block, bytes)) return bytes;
  if (sha256(bytes) != manifest.block_hash(block)) {
    return tl::unexpected(ReadFailure{first_wrong_file(manifest, extents, bytes), 0});
  }
  if (checksums != nullptr) checksums->remember(block, bytes);
  return bytes;
}

}  // namespace spate::storage
