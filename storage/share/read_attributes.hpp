// Takes a share's attributes from the user's own files.
#pragma once

#include "storage/files/disk_tree.hpp"
#include "storage/manifest/attributes.hpp"
#include "storage/share/share_options.hpp"

namespace spate::storage {

/// An entry that cannot be looked at has no time, and is not private. A block device has no time, since its
/// own says nothing about its content, and is private unless everybody may read it.
[[nodiscard]] Attributes read_attributes(const Manifest& manifest, const TreeLocation& location,
                                         ShareOptions::Origin origin);

}  // namespace spate::storage
