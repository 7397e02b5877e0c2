#include "app/os/known_folders_windows.hpp"
#include "app/settings/user_folders.hpp"
#include "storage/os/system.hpp"

namespace spate::app {

std::filesystem::path user_config_folder() { return storage::absolute_variable("XDG_CONFIG_HOME"); }

std::filesystem::path desktop_download_folder() {
  const std::filesystem::path folder = os::known_download_folder();
  // Never download into the profile's own folder: the sharer chooses a share's name, and could choose
  // "AppData".
  std::error_code ignored;
  return std::filesystem::equivalent(folder, storage::absolute_variable("USERPROFILE"), ignored) ? ""
                                                                                                 : folder;
}

}  // namespace spate::app
