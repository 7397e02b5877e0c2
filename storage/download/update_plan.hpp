// Decides what a new version may replace and remove in an output folder, and what is the receiver's own.
#pragma once

#include "storage/base/version.hpp"
#include "storage/download/survey.hpp"

namespace spate::storage {

struct UpdatePlan {
  /// What is to become of the files of one earlier version. The lists ascend.
  struct Earlier {
    const Sighting* sighting = nullptr;
    std::vector<EntryIndex> in_the_way;  ///< They are in a folder whose name a file or symlink is to have.
    std::vector<EntryIndex> dropped;     ///< The other entries to remove.
    bool has_files_left = false;         ///< Some of its files are not selected, and so stay as they are.
  };

  std::vector<Earlier> earlier;
  std::vector<KeptFile> kept;

  // By entry of the new version:
  std::vector<bool> is_wanted;  ///< Selected, and not kept from its place by something of the receiver's.
  std::vector<bool> may_replace;
  /// False if the publisher has left the executable bit as it was, so that a difference is the receiver's.
  std::vector<bool> may_set_mode;
};

struct UpdateInputs {
  const Survey& survey;
  const Sighting& next;
  const Selection& selection;
  /// Each earlier version, with the part of it that the user's globs select.
  std::vector<std::pair<const Sighting*, Selection>> earlier;
  bool overwrite = false;
  /// If false, an edit is not left out, and so stops the download as it would any other.
  bool keeps_edits = true;
};

/// It lists folders, and reads no file.
[[nodiscard]] UpdatePlan plan_update(const UpdateInputs& inputs);

}  // namespace spate::storage
