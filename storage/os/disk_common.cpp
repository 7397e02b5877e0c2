// The parts of disk.hpp that are the same on every system.
#include <algorithm>

#include "storage/os/disk.hpp"

namespace spate::storage {

Disk& Disk::real() {
  static Disk disk;
  return disk;
}

SystemResult<> write_sparse(Disk& disk, int file, std::uint64_t offset, ByteView bytes) {
  constexpr std::size_t kSmallestHole = std::size_t{64} << 10U;
  const auto hole_at = [&](std::size_t at) {
    return bytes.size() - at >= kSmallestHole && is_all_zeros(bytes.subspan(at, kSmallestHole));
  };
  for (std::size_t start = 0, end = 0; start < bytes.size(); start = end) {
    const bool hole = hole_at(start);
    do {
      end = std::min(end + kSmallestHole, bytes.size());
    } while (end < bytes.size() && hole_at(end) == hole);
    // The range cannot just be skipped, since it may hold bytes of an earlier write that a power cut
    // interrupted.
    if (hole && disk.punch_hole(file, offset + start, end - start)) continue;
    if (auto written = disk.write(file, offset + start, bytes.subspan(start, end - start)); !written) {
      return written;
    }
  }
  return {};
}

}  // namespace spate::storage
