// `spate clean`: lists unfinished downloads and stale state, and removes those that are named.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/leftover_notices.hpp"
#include "app/cli/output/failure_tally.hpp"
#include "app/daemon/shares/held_shares.hpp"
#include "app/rpc/params.hpp"
#include "app/text/advice.hpp"
#include "app/text/units.hpp"
#include "storage/base/printable.hpp"
#include "storage/base/sha256.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/link/link.hpp"
#include "storage/state/state_folder.hpp"

namespace spate::app::cli {
namespace {

using storage::Leftover;

/// Returns the share's id or, if that is unknown, the tag in its folder's name.
std::string leftover_id(const Leftover& leftover) {
  return leftover.id ? to_hex(leftover.id->bytes) : leftover.tag;
}

/// Used in place of the id when one share has several leftovers.
std::string hash_of_leftover_path(const Leftover& leftover) {
  return tag_of(ContentId{sha256(as_view(leftover.path().string()))}).hex;
}

const char* leftover_kind(const Leftover& leftover) {
  constexpr std::array kNames{"unfinished", "state", "mirror"};
  return kNames.at(static_cast<std::size_t>(leftover.kind));
}

std::string leftover_json(const char* event, const std::string& id, const Leftover& leftover) {
  return rpc::to_line({{"event", event},
                       {"id", id},
                       {"kind", leftover_kind(leftover)},
                       {"name", printable(leftover.name)},
                       {"size", leftover.size},
                       {"path", printable(leftover.path().string())},
                       {"output", printable(leftover.output.string())}}) +
         '\n';
}

bool is_named_by(const Leftover& leftover, const std::string& name) {
  constexpr std::size_t kShortestPrefix = 6;
  std::error_code ignored;
  return (!name.empty() && leftover.name == name) ||
         std::filesystem::equivalent(name, leftover.path(), ignored) ||
         (name.size() >= kShortestPrefix &&
          (leftover_id(leftover).starts_with(name) || leftover.tag.starts_with(name) ||
           hash_of_leftover_path(leftover).starts_with(name)));
}

class Cleaner {
 public:
  Cleaner(std::vector<Leftover> found, HeldShares held, std::filesystem::path state, Reporter& reporter)
      : found_(std::move(found)), held_(std::move(held)), state_(std::move(state)), reporter_(&reporter) {}

  void list() const {
    constexpr std::string_view kRow = "{:8.8}  {:10} {:>9}  {:20}  {}";
    std::size_t count = 0;
    std::uint64_t total = 0;
    for (const Leftover& leftover : found_) {
      if (!check_unused(leftover)) continue;
      if (count++ == 0) reporter_->result(fmt::format(kRow, "ID", "KIND", "SIZE", "NAME", "PATH"), "");
      total += leftover.size;
      reporter_->result(
          fmt::format(kRow, unique_id(leftover), leftover_kind(leftover), format_size(leftover.size),
                      leftover.name.empty() ? "-" : leftover.name, leftover.path().string()),
          leftover_json("leftover", unique_id(leftover), leftover));
    }
    reporter_->remark(count == 0
                          ? "There is nothing to clean. `spate clean --in DIR` also looks in a folder."
                          : fmt::format("{} in all. Remove some with `spate clean ID...`, or use --all. "
                                        "Finished files are never touched.",
                                        format_size(total)));
  }

  /// Every name is looked up first, so that a misspelt one removes nothing.
  [[nodiscard]] Result<> remove(const std::vector<std::string>& names, bool all) const {
    std::set<const Leftover*> chosen;
    for (const std::string& name : names) {
      const Result<const Leftover*> named = find(name);
      if (!named) return fail(named.error());
      chosen.insert(*named);
    }
    for (const Leftover& leftover : found_) {
      // `all` skips mirrors, because a stopped mirror may hold the only copy of its symbols.
      if (all && leftover.kind != Leftover::Kind::kMirror && check_unused(leftover)) chosen.insert(&leftover);
    }
    if (chosen.empty()) reporter_->remark("There is nothing to remove.");
    FailureTally failures(*reporter_, chosen.size(), "removal");
    for (const Leftover* const leftover : chosen) {
      const std::string path = printable(leftover->path().string());
      if (const Result<> removed = storage::remove_leftover(*leftover); !removed) {
        failures.add(path, removed.error());
        continue;
      }
      reporter_->result(fmt::format("Removed {}: {}", path, format_size(leftover->size)),
                        leftover_json("removed", unique_id(*leftover), *leftover));
    }
    return failures.outcome();
  }

  /// Fails if an argument could mean either a folder to search or the name of something to remove.
  [[nodiscard]] Result<> check_unambiguous(const std::string& folder) const {
    if (std::ranges::find(found_, folder, &Leftover::name) == found_.end()) return {};
    return fail(
        fmt::format("'{}' is both a folder and a download's name; give --in before it to look there, or "
                    "the id that `spate clean` lists to remove it",
                    printable(folder)),
        Error::Kind::kUsage);
  }

 private:
  [[nodiscard]] std::string unique_id(const Leftover& leftover) const {
    const bool is_alone = std::ranges::count(found_, leftover.tag, &Leftover::tag) == 1;
    return is_alone ? leftover_id(leftover) : hash_of_leftover_path(leftover);
  }

  [[nodiscard]] Result<> check_unused(const Leftover& leftover) const {
    if (held_.contains(leftover)) return fail("the daemon still holds it; use `spate remove` first");
    if (leftover.is_running) return fail("it is running; stop it first");
    return {};
  }

  [[nodiscard]] Result<const Leftover*> find(const std::string& name) const {
    const std::vector<ShareTag> tags = tags_of_link(name, state_);
    const std::string shown = !tags.empty() ? "that link" : fmt::format("'{}'", printable(name));
    std::vector<const Leftover*> matches;
    Error why_none{"nothing has that id, link, name or path; `spate clean` lists what there is"};
    for (const Leftover& leftover : found_) {
      if (tags.empty() ? !is_named_by(leftover, name)
                       : std::ranges::count(tags, leftover.tag, &ShareTag::hex) == 0)
        continue;
      if (const Result<> unused = check_unused(leftover)) {
        matches.push_back(&leftover);
      } else {
        why_none = unused.error();
      }
    }
    if (matches.size() == 1) return matches.front();
    if (matches.empty()) return fail(fmt::format("cannot remove {}: {}", shown, with_advice(why_none)));
    return fail(
        fmt::format("{} fits {} entries; give an id that `spate clean` lists", shown, matches.size()));
  }

  std::vector<Leftover> found_;
  HeldShares held_;
  std::filesystem::path state_;
  Reporter* reporter_;
};

/// The arguments of `clean`, classified by what they refer to.
struct CleanArguments {
  std::vector<std::string> names;
  std::vector<std::string> plain_folders;       // Folders given without --in.
  std::vector<std::filesystem::path> searched;  // Every folder to search.
};

CleanArguments sort_clean_arguments(const CleanCommand& command) {
  CleanArguments sorted{.searched = command.folders};
  for (const std::string& word : command.names) {
    std::error_code ignored;
    const std::filesystem::path path = std::filesystem::canonical(word, ignored);
    const bool is_folder = std::filesystem::is_directory(path, ignored);
    const bool is_database_folder = is_folder && std::filesystem::exists(path / "lock", ignored) &&
                                    (path.parent_path().filename() == "mirrors" ||
                                     path.parent_path().parent_path().filename() == "downloads");
    if (is_folder && storage::is_partial_folder_name(path.filename().string())) {
      // The download's state may be gone, in which case only a search of its parent folder finds it.
      sorted.searched.push_back(path.parent_path());
      sorted.names.push_back(word);
    } else if (is_folder && !is_database_folder) {
      sorted.searched.push_back(path);
      sorted.plain_folders.push_back(word);
    } else {
      sorted.names.push_back(word);
    }
  }
  return sorted;
}

}  // namespace

Result<> run(const CleanCommand& command, Reporter& reporter) {
  const Result<std::filesystem::path> state =
      command.state.empty() ? storage::StateFolder::default_path() : std::filesystem::absolute(command.state);
  if (!state) return fail(state.error());
  const CleanArguments arguments = sort_clean_arguments(command);
  Result<std::vector<Leftover>> found = storage::find_leftovers(*state, arguments.searched);
  if (!found) return fail(found.error());
  // This is read after the search, so that a download which the daemon started meanwhile counts as held.
  Result<HeldShares> held = HeldShares::read(*state);
  if (!held) return fail("cannot tell which downloads the daemon holds: " + with_advice(held.error()));

  const Cleaner cleaner(std::move(*found), std::move(*held), *state, reporter);
  for (const std::string& folder : arguments.plain_folders) {
    if (Result<> clear = cleaner.check_unambiguous(folder); !clear) return clear;
  }
  if (arguments.names.empty() && !command.all) {
    cleaner.list();
  } else if (Result<> removed = cleaner.remove(arguments.names, command.all); !removed) {
    return removed;
  }
  return reporter.console().output_status();
}

}  // namespace spate::app::cli
