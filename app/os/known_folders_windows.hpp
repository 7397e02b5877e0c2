// Folders whose place only the Windows shell knows.
#pragma once

#include <filesystem>

namespace spate::app::os {

/// The user's Downloads folder, wherever it has been moved. Empty if there is none.
[[nodiscard]] std::filesystem::path known_download_folder();

}  // namespace spate::app::os
