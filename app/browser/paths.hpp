// The paths at which a share is served. An entry is named by its number, so no request ever names a file on
// disk.
//
//   /TOKEN/                  the page of the share
//   /TOKEN/show/ENTRY        the page of a folder or a file
//   /TOKEN/file/ENTRY/NAME   a file, which the browser shows if that is safe
//   /TOKEN/save/ENTRY/NAME   a file, or a folder as a ZIP archive, to be saved
//
// NAME is ignored. It is there for programs that name a download after its address.
#pragma once

#include <optional>

#include "storage/manifest/manifest.hpp"

namespace spate::app::browser {

enum class Action : std::uint8_t { kShow, kFile, kSave };

struct Target {
  std::string_view token;
  Action action = Action::kShow;
  storage::EntryIndex entry = storage::kRootEntry;  ///< Not checked against any manifest.
};

/// The result points into `path`.
[[nodiscard]] std::optional<Target> parse_target(std::string_view path);
/// It needs no escaping in HTML.
[[nodiscard]] std::string path_to(const Target& target, const storage::Manifest& manifest);

/// A file's name, or a folder's with `.zip`.
[[nodiscard]] std::string download_name(const storage::Entry& entry);

}  // namespace spate::app::browser
