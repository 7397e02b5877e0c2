#include "app/daemon/model/versions.hpp"

#include "storage/link/link.hpp"

namespace spate::app {
namespace {

std::string escape_wildcards(std::string_view name) {
  std::string escaped;
  for (const char letter : name) {
    if (std::string_view("*?[\\").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

}  // namespace

void VersionState::set_kept_edits(std::span<const KeptFile> kept, const std::filesystem::path& output) {
  constexpr std::size_t kMostEditsNamed = 20;
  kept_edits.clear();
  kept_edit_count = 0;
  for (const KeptFile& file : kept) {
    if (file.reason == KeptFile::Reason::kEdited && kept_edit_count++ < kMostEditsNamed)
      kept_edits.push_back(
          file.path.lexically_normal().lexically_proximate(output.lexically_normal()).generic_string());
  }
}

std::optional<VersionKeys> keys_of(const std::string& link) {
  return storage::parse_link(link).value_or(storage::Link()).versions;
}

std::string glob_for(const storage::Manifest& manifest, storage::EntryIndex entry) {
  std::string glob;
  for (; entry != storage::kRootEntry; entry = manifest.entry(entry).parent)
    glob.insert(0, '/' + escape_wildcards(manifest.entry(entry).name));
  return glob.empty() ? "**" : glob;
}

}  // namespace spate::app
