// Tells the user of hidden partial folders, which would otherwise take up space unseen.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "app/cli/arguments/command.hpp"
#include "app/cli/output/reporter.hpp"

namespace spate::app::cli {

/// The tags of all that may have been fetched with a link, which for a published one is each of its versions.
/// There are none if the text is not a link.
[[nodiscard]] std::vector<ShareTag> tags_of_link(const std::string& text, const std::filesystem::path& state);

/// Returns the `spate clean` command that deletes a partial folder, ready to paste. An empty `state` means
/// the default folder.
[[nodiscard]] std::string clean_command_for(const std::filesystem::path& partial_folder,
                                            const std::filesystem::path& state);

/// Before a `get` starts, warns of unused partial folders that other shares have left in its output folder.
void warn_of_other_partial_folders(const Fetch& fetch, Reporter& reporter);
/// After a `get` has failed or was stopped, warns of the partial folders that it leaves behind.
void warn_of_own_partial_folders(const Fetch& fetch, Reporter& reporter);

}  // namespace spate::app::cli
