// What this operating system makes of names and paths, on every file system.
#pragma once

#include <string_view>

namespace spate::storage {

/// Whether a path that ends in `name` names one entry of its folder. On Windows that is false for `..\x`,
/// `C:x`, `a:stream`, and bytes that are not UTF-8. No file there has such a name.
[[nodiscard]] bool fits_in_path(std::string_view name);

/// Whether `path` means the same in every working folder.
[[nodiscard]] bool is_absolute_path(std::string_view path);

/// Whether programs would open a device in place of a file of this name, as for `aux.h` on Windows.
[[nodiscard]] bool is_device_name(std::string_view name);

}  // namespace spate::storage
