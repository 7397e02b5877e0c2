#include "storage/share/source.hpp"

#include <fmt/core.h>

#include <set>

#include "storage/base/printable.hpp"
#include "storage/files/names.hpp"

namespace spate::storage {
namespace {

constexpr std::string_view kNameOfSeveralPaths = "files";

// One spelling for `a`, `./a` and `a/`. It keeps `..`, which after a symlink cannot be worked out from the
// text.
std::filesystem::path plain_spelling(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::path plain;
  for (const std::filesystem::path& name : std::filesystem::absolute(path, error)) {
    if (!name.empty() && name != ".") plain /= name;
  }
  return plain;
}

Result<std::vector<ShareRoot>> resolve_each(const std::vector<std::filesystem::path>& paths,
                                            ShareSource::IfMissing if_missing) {
  std::vector<ShareRoot> parts;
  std::set<std::filesystem::path> seen;
  std::vector<Error> errors;
  for (const std::filesystem::path& path : paths) {
    const std::filesystem::path plain = plain_spelling(path);
    if (!seen.insert(plain).second) continue;
    const Result<ShareRoot> root = resolve_root(path);
    if (!root && if_missing == ShareSource::IfMissing::kFail) return fail(root.error());
    if (!root) errors.push_back(root.error());
    parts.push_back(
        root.value_or(ShareRoot{plain.filename().string(), plain.parent_path(), plain.filename().string()}));
  }
  if (errors.size() == parts.size()) return fail(errors.front());
  return parts;
}

// It must give the same names after a restart, so it looks only at the names and never at the disk.
void number_clashing_names(std::vector<ShareRoot>& parts, const Observer& observer) {
  std::set<std::string> taken;
  std::vector<ShareRoot*> clashing;
  for (ShareRoot& part : parts) {
    if (!taken.insert(part.share_name).second) clashing.push_back(&part);
  }
  std::map<std::string, unsigned> last_numbers;
  for (ShareRoot* const part : clashing) {
    const std::string name = part->share_name;
    unsigned& number = last_numbers.try_emplace(name, 1).first->second;
    do {
      part->share_name = numbered_name(name, ++number, false);
    } while (!taken.insert(part->share_name).second);
    observer.notify(fmt::format("{} is shared as {}, because another path has the same name",
                                printable((part->folder / part->name).string()),
                                printable(part->share_name)));
  }
}

}  // namespace

Result<ShareSource> ShareSource::resolve(const std::filesystem::path& path, const ShareOptions& options,
                                         IfMissing if_missing, const Observer& observer) {
  if (const Result<> named = options.name.empty() ? Result<>() : check_name(options.name); !named)
    return fail(named.error());
  std::vector paths{path};
  paths.insert(paths.end(), options.more_paths.begin(), options.more_paths.end());
  Result<std::vector<ShareRoot>> parts = resolve_each(paths, if_missing);
  if (!parts) return fail(parts.error());
  number_clashing_names(*parts, observer);
  std::ranges::sort(*parts, {}, &ShareRoot::share_name);

  ShareSource source;
  source.is_gathered_ = !options.more_paths.empty();
  source.name_ = options.name;
  if (source.name_.empty())
    source.name_ = source.is_gathered_ ? kNameOfSeveralPaths : parts->front().share_name;
  if (!source.is_gathered_) parts->front().share_name = source.name_;
  source.parts_ = std::move(*parts);
  source.symlinks_ = options.follow_links ? Symlinks::kFollow : Symlinks::kDoNotFollow;
  return source;
}

TreeLocation ShareSource::locate(const Manifest& manifest) const {
  const TreeAccess access{symlinks_, true};
  if (!is_gathered_) return {parts_.front().folder, {{kRootEntry, parts_.front().name}}, access};
  TreeLocation location{parts_.front().folder.root_path(), {{kRootEntry, ""}}, access};
  for (EntryIndex index = kRootEntry + 1; index < manifest.entry_count(); index = manifest.entry(index).end) {
    const std::string name(manifest.entry(index).name);
    const auto part = std::ranges::lower_bound(parts_, name, {}, &ShareRoot::share_name);
    const bool is_known = part != parts_.end() && part->share_name == name;
    // No file has an empty name, so an entry that none of the paths stands for is missing.
    location.renames[index] = is_known ? (part->folder / part->name).generic_string() : "";
  }
  return location;
}

}  // namespace spate::storage
