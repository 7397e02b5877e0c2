// Which names Spate gives to files on Windows.
#pragma once

#include <string_view>

namespace spate::storage {

/// Whether a file of this name is one that other programs can open and delete. NTFS itself takes more, such
/// as `aux.h` and names that end in a dot.
[[nodiscard]] bool is_ordinary_name(std::string_view name);

}  // namespace spate::storage
