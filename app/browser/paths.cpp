#include "app/browser/paths.hpp"

#include <fmt/core.h>

#include "app/browser/headers.hpp"
#include "app/text/values.hpp"
#include "storage/manifest/path_names.hpp"

namespace spate::app::browser {
namespace {

constexpr std::array<std::string_view, 3> kActionNames{"show", "file", "save"};

}  // namespace

std::optional<Target> parse_target(std::string_view path) {
  const std::vector<std::string_view> names = storage::names_in(path);
  if (names.size() == 1) return Target{names[0]};
  if (names.size() != 3 && names.size() != 4) return std::nullopt;
  const auto action = std::ranges::find(kActionNames, names[1]) - kActionNames.begin();
  const std::optional<storage::EntryIndex> entry = whole_text_as<storage::EntryIndex>(names[2]);
  if (action == std::ssize(kActionNames) || !entry) return std::nullopt;
  return Target{names[0], static_cast<Action>(action), *entry};
}

std::string path_to(const Target& target, const storage::Manifest& manifest) {
  const bool is_page = target.action == Action::kShow;
  if (is_page && target.entry == storage::kRootEntry) return fmt::format("/{}/", target.token);
  std::string path = fmt::format("/{}/{}/{}", target.token,
                                 kActionNames.at(static_cast<std::size_t>(target.action)), target.entry);
  if (!is_page) path += '/' + percent_encode(download_name(manifest.entry(target.entry)));
  return path;
}

std::string download_name(const storage::Entry& entry) {
  return std::string(entry.name) + (entry.kind == storage::EntryKind::kFolder ? ".zip" : "");
}

}  // namespace spate::app::browser
