// Copies a file's bytes to a file on another file system.
#pragma once

#include <functional>

#include "storage/os/disk.hpp"

namespace spate::storage {

/// `to` is empty and open to write. Holes stay holes. `on_progress`, if given, gets the size of each piece
/// that has been copied, and returns false to make the copy fail with ECANCELED.
[[nodiscard]] SystemResult<> copy_content(Disk& disk, int from, int to, std::uint64_t size,
                                          const std::function<bool(std::size_t)>& on_progress = {});

}  // namespace spate::storage
