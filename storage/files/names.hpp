// Gives other names to entries whose own are taken, or that a file system such as FAT cannot hold or tell
// apart.
#pragma once

#include <string>
#include <string_view>

#include "storage/files/disk_tree.hpp"
#include "storage/os/disk.hpp"

namespace spate::storage {

/// A name that any file system takes, such as `what_~1f0e3dad.txt` for `what?.txt`. It depends on `name`
/// alone, so a later run, a later version of the share and `verify` all arrive at the same one.
[[nodiscard]] std::string substitute_for(std::string_view name);

/// `name`, or its substitute if it would mean something else in a path on this system, as `..\x` does on
/// Windows.
[[nodiscard]] std::string name_for_path(std::string_view name);

/// `folder / name` for a name from a share, which must not lead anywhere else.
[[nodiscard]] inline std::filesystem::path path_in(const std::filesystem::path& folder,
                                                   std::string_view name) {
  return folder / name_for_path(name);
}

/// Such as `report (2).pdf` or `src (3).tar.gz`. A folder's name has no extension. The result is cut to fit.
[[nodiscard]] std::string numbered_name(std::string_view name, unsigned number, bool is_folder);

/// Fails unless the user's `name` can be that of one file or folder.
[[nodiscard]] Result<> check_name(std::string_view name);

struct NamePlan {
  Renames renames;
  /// The file system takes every name, and keeps all names apart.
  bool exact = true;
};

/// Finds the names that need substitutes, by creating empty files in the folder `scratch`, which it leaves
/// empty. It first tries a few difficult names. Only if one of those fails does it try every name in the
/// manifest.
[[nodiscard]] SystemResult<NamePlan> plan_names(const Manifest& manifest, Disk& disk, int scratch);

/// The other names that a copy in `folder` already uses, found without writing anything: substitutes, and
/// names in another Unicode normal form. The latter count only for an entry whose own name is absent.
/// `root_name`, unless it is empty, is the name under which the copy was saved.
[[nodiscard]] Renames find_substitutes(const Manifest& manifest, int folder,
                                       const std::string& root_name = {});

/// `renames`, together with the names that a copy in `folder` spells in another Unicode normal form.
[[nodiscard]] Renames add_other_normal_forms(const Manifest& manifest, int folder, Renames renames);

}  // namespace spate::storage
