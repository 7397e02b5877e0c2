// Opens a name inside an open folder, as openat() does. Every file that storage touches on Windows is opened
// here.
#pragma once

#include <string>

#include "storage/os/native_windows.hpp"

namespace spate::storage {

/// A name as the kernel takes it: one name inside `folder`, or a whole path if that is null. The kernel gives
/// no meaning to devices' names or final dots, and takes paths of up to 32,767 characters.
struct KernelName {
  HANDLE folder = nullptr;
  std::wstring text;
};

enum class NameUse { kFind, kCreate };

/// `name` is a path only with kWorkingFolder, or if it is absolute and holds a forward slash, which no name
/// from a share does. Any other name stays inside `folder`: if it could lead elsewhere, finding it fails with
/// ENOENT, and creating it with EINVAL.
[[nodiscard]] SystemResult<KernelName> kernel_name(int folder, const std::string& name, NameUse use);

struct OpenRequest {
  ACCESS_MASK access = 0;  ///< Besides the right to read the file's status.
  ULONG disposition = FILE_OPEN;
  ULONG options = 0;
  /// Junctions count as symlinks. One that is not followed is opened itself.
  Symlinks symlinks = Symlinks::kDoNotFollow;
  /// For a file that is created: its owner alone gets access, where it would inherit the folder's list.
  bool is_private = false;
};

/// Other programs may still write, rename and delete the file, as on POSIX.
[[nodiscard]] SystemResult<Descriptor> open_at(int folder, const std::string& name,
                                               const OpenRequest& request);
/// As open_at(), but it fails with ELOOP if the name is a symlink that is not to be followed.
[[nodiscard]] SystemResult<Descriptor> open_unless_symlink(int folder, const std::string& name,
                                                           const OpenRequest& request);
[[nodiscard]] SystemResult<Descriptor> open_kernel_name(const KernelName& name, const OpenRequest& request);
/// Opens an open file or folder again, with other rights.
[[nodiscard]] SystemResult<Descriptor> reopen(int descriptor, ACCESS_MASK access);

[[nodiscard]] FileKind kind_of_open_file(int descriptor);

}  // namespace spate::storage
