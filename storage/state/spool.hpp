// Turns a stream or a text into a private file in the state folder, which can then be shared like any other.
#pragma once

#include <filesystem>
#include <string_view>

#include "storage/base/observer.hpp"
#include "storage/state/state_folder.hpp"
#include "storage/state/temporary_folder.hpp"

namespace spate::storage {

/// Share `path` with the ShareOptions::Origin that fits. The file is removed when this object is destroyed.
struct Spool {
  TemporaryFolder folder;
  std::filesystem::path path;
};

/// Reads the descriptor `stream` to its end. The file is called `name`, or `stdin` if that is empty. Progress
/// has a total of 0, since the size is not known.
[[nodiscard]] Result<Spool> spool_stream(const StateFolder& state, int stream, std::string_view name,
                                         const Observer& observer = {});

/// The file holds just `text`, and is called `name`, or if that is empty `message-HASH.txt`. The text must
/// not be empty, or longer than Attributes::kMaxTextSize.
[[nodiscard]] Result<Spool> spool_text(const StateFolder& state, std::string_view text,
                                       std::string_view name = {});

/// As spool_text(), but the file lasts, even through a power cut, until it is given to remove_kept_text().
[[nodiscard]] Result<std::filesystem::path> keep_text(const StateFolder& state, std::string_view text,
                                                      std::string_view name = {});
/// Does nothing to a path that did not come from keep_text().
[[nodiscard]] Result<> remove_kept_text(const StateFolder& state, const std::filesystem::path& path);

}  // namespace spate::storage
