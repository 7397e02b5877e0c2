#include "storage/os/file_system.hpp"
#include "storage/os/native_windows.hpp"

namespace spate::storage {

// The cautious answers are the true ones: a user cannot sync a whole drive, and files have no modes.
FileSystemTraits file_system_traits(int /*descriptor*/) { return {}; }

std::optional<std::uint64_t> free_space(int descriptor) {
  FILE_FS_FULL_SIZE_INFORMATION sizes{};
  IO_STATUS_BLOCK outcome{};
  if (!check_status(NtQueryVolumeInformationFile(handle_of(descriptor), &outcome, &sizes, sizeof sizes,
                                                 FileFsFullSizeInformation)))
    return std::nullopt;
  return static_cast<std::uint64_t>(sizes.CallerAvailableAllocationUnits.QuadPart) *
         sizes.SectorsPerAllocationUnit * sizes.BytesPerSector;
}

}  // namespace spate::storage
