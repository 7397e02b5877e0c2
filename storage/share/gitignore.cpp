#include "storage/share/gitignore.hpp"

#include <optional>

#include "storage/os/process.hpp"

namespace spate::storage {
namespace {

constexpr std::string_view kAnyFolders = "**";
constexpr const char* kGitFolder = ".git";

// A space at the end counts only after a backslash.
std::string_view without_trailing_spaces(std::string_view line) {
  std::size_t end = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == ' ') continue;
    if (line[at] == '\\') ++at;
    end = at + 1;
  }
  return line.substr(0, end);
}

// After a mismatch it lets the latest `**` take one more name. Going back to an earlier one cannot help.
bool steps_match(std::span<const std::string> steps, std::span<const std::string* const> names) {
  std::optional<std::pair<std::size_t, std::size_t>> retry;
  std::size_t step = 0;
  for (std::size_t name = 0; name < names.size();) {
    if (step < steps.size() && steps[step] == kAnyFolders) {
      retry = {++step, name};
    } else if (step < steps.size() && matches_wildcards(steps[step], *names[name])) {
      ++step;
      ++name;
    } else if (retry) {
      step = retry->first;
      name = ++retry->second;
    } else {
      return false;
    }
  }
  return step == steps.size();
}

}  // namespace

void Gitignore::add_rule(std::string_view line, std::vector<Rule>& rules) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  line = without_trailing_spaces(line);
  if (line.empty() || line.starts_with('#')) return;
  Rule rule{.is_negated = line.starts_with('!'), .is_for_folders = line.ends_with('/')};
  if (rule.is_negated) line.remove_prefix(1);
  if (rule.is_for_folders) line.remove_suffix(1);
  if (line.find('/') == std::string_view::npos) rule.steps.emplace_back(kAnyFolders);
  if (line.starts_with('/')) line.remove_prefix(1);
  // As in git, an empty name and `.` are kept, and match nothing.
  for (std::size_t start = 0, end = 0; end != std::string_view::npos; start = end + 1) {
    end = line.find('/', start);
    const std::string_view name = line.substr(start, end - start);
    const bool is_all_stars = name.size() > 1 && name.find_first_not_of('*') == std::string_view::npos;
    rule.steps.emplace_back(is_all_stars ? kAnyFolders : name);
  }
  // `a/**` matches all that is inside `a`, but not `a` itself.
  if (rule.steps.back() == kAnyFolders) rule.steps.emplace_back("*");
  rules.push_back(std::move(rule));
}

Result<> Gitignore::read_rules(int folder, const std::string& name, const std::filesystem::path& path,
                               std::vector<Rule>& rules) {
  constexpr std::uint64_t kLargestIgnoreFile = std::uint64_t{16} << 20U;
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  const SystemResult<Descriptor> file = open_to_read(folder, name);
  const SystemResult<FileStatus> status = status_of(file);
  // Like git, it does not follow an ignore file that is a symlink.
  if (status ? !status->is_file() : means_absent(status.error())) return {};
  if (!status) return cannot("read", path / name, status.error());
  if (status->size > kLargestIgnoreFile) return cannot("read", path / name, EOVERFLOW);
  Bytes content(status->size);
  if (const auto read = read_exactly(file->get(), 0, content); !read)
    return cannot("read", path / name, read.error());

  std::string_view text = as_text(content);
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    add_rule(line, rules);
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return {};
}

Result<> Gitignore::start_in(const std::filesystem::path& folder) {
  levels_.clear();
  std::vector<std::filesystem::path> way_down{folder};
  while (!status_of(kWorkingFolder, (way_down.back() / kGitFolder).string())) {
    if (!way_down.back().has_relative_path()) return {};
    way_down.push_back(way_down.back().parent_path());
  }
  for (; !way_down.empty(); way_down.pop_back()) {
    const SystemResult<Descriptor> opened = open_base(way_down.back());
    if (!opened) return cannot("read", way_down.back(), opened.error());
    if (Result<> entered = enter(opened->get(), way_down.back()); !entered) return entered;
  }
  return {};
}

Result<> Gitignore::enter(int folder, const std::filesystem::path& path) {
  Level& level =
      levels_.emplace_back(Level{path.filename().string(), {}, status_of(folder, kGitFolder).has_value()});
  return (level.is_repository ? read_rules(folder, ".git/info/exclude", path, level.rules) : Result<>())
      .and_then([&] { return read_rules(folder, ".gitignore", path, level.rules); });
}

bool Gitignore::ignores(const std::string& name, bool is_folder) const {
  if (name == kGitFolder) return true;
  std::vector<const std::string*> names;
  for (const Level& level : levels_) names.push_back(&level.name);
  names.push_back(&name);
  // The last rule that matches decides, and a deeper file's rules come later.
  for (std::size_t depth = levels_.size(); depth-- > 0;) {
    const Level& level = levels_[depth];
    for (auto rule = level.rules.rbegin(); rule != level.rules.rend(); ++rule) {
      if ((is_folder || !rule->is_for_folders) &&
          steps_match(rule->steps, std::span(names).subspan(depth + 1)))
        return !rule->is_negated;
    }
    if (level.is_repository) break;
  }
  return false;
}

}  // namespace spate::storage
