#include "app/os/known_folders_windows.hpp"

#include <memory>

#include "storage/os/native_windows.hpp"

// COM's headers need the word that native_windows.hpp takes back.
#define interface struct
#include <shlobj.h>
#undef interface

namespace spate::app::os {

std::filesystem::path known_download_folder() {
  wchar_t* path = nullptr;
  const HRESULT status = SHGetKnownFolderPath(FOLDERID_Downloads, KF_FLAG_DONT_VERIFY, nullptr, &path);
  const std::unique_ptr<wchar_t, decltype(&CoTaskMemFree)> owner(path, CoTaskMemFree);
  return status == S_OK ? path : L"";
}

}  // namespace spate::app::os
