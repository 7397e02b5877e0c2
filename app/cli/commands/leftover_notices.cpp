#include "app/cli/commands/leftover_notices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "app/daemon/shares/held_shares.hpp"
#include "app/text/units.hpp"
#include "storage/base/printable.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/link/link.hpp"
#include "storage/state/state_folder.hpp"
#include "storage/versions/version_database.hpp"

namespace spate::app::cli {
namespace {

std::string quoted_for_shell(const std::string& text) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  if (text.find_first_not_of(kPlain) == std::string::npos) return text;
  std::string quoted = "'";
  for (const char letter : printable(text)) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

std::set<std::filesystem::path> own_partial_folders(const Fetch& fetch) {
  std::set<std::filesystem::path> folders;
  for (const std::string& text : fetch.links) {
    for (const ShareTag& tag : tags_of_link(text, fetch.engine.state))
      folders.insert(fetch.request.output / storage::partial_folder_name(tag));
  }
  return folders;
}

bool is_held_by_daemon(const storage::Leftover& leftover, const std::filesystem::path& state) {
  const Result<HeldShares> held =
      HeldShares::read(state.empty() ? storage::StateFolder::default_path().value_or("") : state);
  return held && held->contains(leftover);
}

}  // namespace

std::vector<ShareTag> tags_of_link(const std::string& text, const std::filesystem::path& state) {
  const Result<storage::Link> link = storage::parse_link(text);
  if (!link) return {};
  std::vector tags{tag_of(link->id)};
  if (!link->versions) return tags;
  const std::filesystem::path folder =
      state.empty() ? storage::StateFolder::default_path().value_or("") : state;
  for (const ContentId& id : storage::VersionDatabase::peek_fetches(folder, *link->versions))
    tags.push_back(tag_of(id));
  return tags;
}

std::string clean_command_for(const std::filesystem::path& partial_folder,
                              const std::filesystem::path& state) {
  return fmt::format("`spate clean {}{}`", quoted_for_shell(partial_folder.lexically_normal().string()),
                     state.empty() ? "" : " --state " + quoted_for_shell(state.string()));
}

void warn_of_other_partial_folders(const Fetch& fetch, Reporter& reporter) {
  const Result<std::vector<std::filesystem::path>> folders =
      storage::list_partial_folders(fetch.request.output);
  if (!folders) return;
  const std::set<std::filesystem::path> own = own_partial_folders(fetch);
  for (const std::filesystem::path& folder : *folders) {
    const auto other = own.contains(folder) ? std::nullopt : storage::inspect_partial_folder(folder);
    if (!other || other->is_running || is_held_by_daemon(*other, fetch.engine.state)) continue;
    reporter.warn(fmt::format(
        "an earlier download of {} was not finished, and takes {} in a hidden folder; {} deletes it",
        printable(other->name), format_size(other->size), clean_command_for(folder, fetch.engine.state)));
  }
}

void warn_of_own_partial_folders(const Fetch& fetch, Reporter& reporter) {
  for (const std::filesystem::path& folder : own_partial_folders(fetch)) {
    const std::optional<storage::Leftover> own = storage::inspect_partial_folder(folder);
    if (!own || own->is_running) continue;
    reporter.warn(fmt::format(
        "the unfinished {} takes {} in a hidden folder; if you will not resume it, {} deletes it",
        printable(own->name), format_size(own->size), clean_command_for(folder, fetch.engine.state)));
  }
}

}  // namespace spate::app::cli
