// Sets a file's executable bit, and carries an old file's owner and permissions over to its replacement.
#pragma once

#include "storage/os/disk.hpp"

namespace spate::storage {

/// Only the owner gains the right to run the file, so that it is no more open to others than it was.
[[nodiscard]] SystemResult<> set_executable(Disk& disk, int file, bool executable);

/// Gives `file` the owner, group, mode and access control list of `old`, and then sets the executable bit as
/// set_executable() does. The set-user-ID and set-group-ID bits are not carried over.
///
/// If this process may not give a file to the old group, the group and everybody else keep only the rights
/// that both had. If it may not give a file to the old owner, it fails with EPERM.
///
/// With `is_private`, only the old owner's rights are carried over.
[[nodiscard]] SystemResult<> copy_permissions(Disk& disk, int old, int file, bool executable,
                                              bool is_private = false);

/// Gives `file` the mode in `from`, and its owner and group as far as this process may.
[[nodiscard]] SystemResult<> copy_owner_and_mode(Disk& disk, const FileStatus& from, int file);

/// Takes away the rights of everybody but the owner, which also masks any access control list. It fails with
/// EPERM if the file system ignores that.
[[nodiscard]] SystemResult<> make_private(Disk& disk, int file);

}  // namespace spate::storage
