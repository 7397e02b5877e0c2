#include "storage/files/stamp_digest.hpp"

#include <xxhash.h>

#include "storage/base/bytes.hpp"

namespace spate::storage {

StampDigest stamp_digest_of(const FileStatus& status) {
  Bytes parts;
  ByteWriter writer(parts);
  writer.varint(status.inode);
  if (status.is_folder()) {
    writer.varint(status.device);
  } else {
    // The device is left out, since it may change with a remount.
    writer.varint(status.size);
    writer.varint(static_cast<std::uint64_t>(status.modified));
    writer.varint(static_cast<std::uint64_t>(status.changed));
  }
  return XXH3_64bits(parts.data(), parts.size()) | 1U;
}

}  // namespace spate::storage
