// The locks of system.hpp on Windows, which has none for folders.
#pragma once

namespace spate::storage {

/// Call it before closing any descriptor. It does nothing unless try_lock() has locked a folder through that
/// one.
void release_folder_lock(int descriptor);

}  // namespace spate::storage
