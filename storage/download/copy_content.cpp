#include "storage/download/copy_content.hpp"

#include "storage/base/block.hpp"

namespace spate::storage {

SystemResult<> copy_content(Disk& disk, int from, int to, std::uint64_t size,
                            const std::function<bool(std::size_t)>& on_progress) {
  SystemResult<> outcome = disk.resize(to, size);
  Bytes buffer;
  for (std::uint64_t offset = 0; outcome && offset < size; offset += buffer.size()) {
    buffer.resize(std::min<std::uint64_t>(kMaxBlockSize, size - offset));
    if (!is_hole(from, offset, buffer.size()))
      outcome =
          read_exactly(from, offset, buffer).and_then([&] { return write_sparse(disk, to, offset, buffer); });
    if (on_progress && !on_progress(buffer.size())) return system_failure(ECANCELED);
  }
  return outcome;
}

}  // namespace spate::storage
