// A number that stands for one state of one file, so that a file can be recognised without being read.
#pragma once

#include <cstdint>

#include "storage/os/file_status.hpp"

namespace spate::storage {

/// Equal digests mean the same bytes, if the stamp had settled (see FileStamp) before the bytes were read.
using StampDigest = std::uint64_t;

/// No file has it.
inline constexpr StampDigest kNoStampDigest = 0;

/// A digest of the inode, size and timestamps. A folder's does not change with what it holds.
[[nodiscard]] StampDigest stamp_digest_of(const FileStatus& status);

}  // namespace spate::storage
