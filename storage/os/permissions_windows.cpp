#include "storage/os/permissions.hpp"
#include "storage/os/security_windows.hpp"

namespace spate::storage {

// Windows tells a program by its name.
SystemResult<> set_executable(Disk& /*disk*/, int /*file*/, bool /*executable*/) { return {}; }

SystemResult<> copy_owner_and_mode(Disk& disk, const FileStatus& from, int file) {
  return disk.set_mode(file, from.permissions);
}

SystemResult<> make_private(Disk& disk, int file) {
  return disk.set_mode(file, kPrivateFilePermissions).and_then([&] {
    return ownership_of(file).is_private ? SystemResult<>() : system_failure(EPERM);
  });
}

// The owner is not carried over, since only an administrator may give a file away. The list decides access.
SystemResult<> copy_permissions(Disk& disk, int old, int file, bool /*executable*/, bool is_private) {
  return is_private ? disk.set_mode(file, kPrivateFilePermissions) : copy_access_list(old, file);
}

}  // namespace spate::storage
