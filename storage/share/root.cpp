#include "storage/share/root.hpp"

#include "storage/manifest/path_names.hpp"
#include "storage/os/system.hpp"

namespace spate::storage {

Result<ShareRoot> resolve_root(const std::filesystem::path& path) {
  if (path.empty()) return fail("cannot share an empty path", Error::Kind::kUsage);
  std::error_code error;
  const std::filesystem::path real = std::filesystem::canonical(path, error);
  if (error) return cannot("share", path, error.value());
  if (!real.has_filename()) return fail("cannot share /: it has no name; share a folder inside it");
  const std::string text = path.relative_path().generic_string();
  const std::vector<std::string_view> typed = names_in(text);
  const bool named = !typed.empty() && typed.back() != "..";
  return ShareRoot{named ? std::string(typed.back()) : real.filename().string(), real.parent_path(),
                   real.filename().string()};
}

bool is_within(const std::filesystem::path& path, const std::filesystem::path& folder) {
  return !folder.empty() &&
         std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

}  // namespace spate::storage
