// Gives a download's entries the times and the privacy that the share's attributes ask for.
#pragma once

#include <vector>

#include "storage/download/finalizer.hpp"
#include "storage/manifest/attributes.hpp"

namespace spate::storage {

/// It follows no symlink and only takes rights away. A file system that cannot keep an attribute costs one
/// notice, and does not fail the download. The objects that it is given must outlive it.
class AttributeSetter {
 public:
  AttributeSetter(const Workspace& workspace, const Finalizer& finalizer, const Attributes& attributes,
                  const Observer& observer)
      : workspace_(&workspace), finalizer_(&finalizer), attributes_(&attributes), observer_(&observer) {}

  /// Sets the attributes of the entries in the partial folder, so that each has them from the moment that it
  /// has its final name. Call it before the final check, which then sees the files as they will stay.
  /// Returns the entries that it made private, for the caller to sync.
  [[nodiscard]] Result<std::vector<EntryIndex>> set_in_partial_folder(BlockStates& block_states);

  /// Sets the times that finalizing has lost: those of folders, and of files that had to be copied.
  void restore_times();

 private:
  void set_time(Cursor& cursor, EntryIndex index, const FileStatus& status);
  [[nodiscard]] bool set_private(Cursor& cursor, EntryIndex index);

  const Workspace* workspace_;
  const Finalizer* finalizer_;
  const Attributes* attributes_;
  const Observer* observer_;
  bool has_reported_time_ = false;
  bool has_reported_privacy_ = false;
};

}  // namespace spate::storage
