// The records of an uncompressed ZIP archive, with ZIP64 fields wherever a value needs them (PKWARE's
// APPNOTE).
#pragma once

#include <chrono>

#include "storage/manifest/manifest.hpp"

namespace spate::app::browser {

struct ZipMember {
  storage::EntryKind kind = storage::EntryKind::kFile;
  std::string path;  ///< As zip_path() gives it.
  std::uint64_t size = 0;
  std::chrono::sys_seconds modified;
  bool is_private = false;

  /// A file's CRC-32 is not known until it has been sent, so it follows the data.
  [[nodiscard]] bool has_descriptor() const { return storage::is_file(kind) && size > 0; }
};

/// Escapes what an extractor on Windows would take for a separator or a drive, and ends a folder with a
/// slash.
[[nodiscard]] std::string zip_path(std::string_view path, storage::EntryKind kind);

/// `crc` is ignored if the member has a descriptor.
[[nodiscard]] Bytes zip_local_header(const ZipMember& member, std::uint32_t crc);
/// Empty unless the member has one.
[[nodiscard]] Bytes zip_descriptor(const ZipMember& member, std::uint32_t crc);
[[nodiscard]] Bytes zip_central_header(const ZipMember& member, std::uint32_t crc,
                                       std::uint64_t local_offset);
[[nodiscard]] Bytes zip_end(std::uint64_t members, std::uint64_t directory_offset,
                            std::uint64_t directory_size);

}  // namespace spate::app::browser
