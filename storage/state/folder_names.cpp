#include "storage/state/folder_names.hpp"

#include "storage/base/sha256.hpp"

namespace spate::storage {

std::filesystem::path canonical_output(const std::filesystem::path& output) {
  std::error_code error;
  const std::filesystem::path absolute = std::filesystem::absolute(output.empty() ? "." : output, error);
  std::filesystem::path path = std::filesystem::weakly_canonical(absolute, error);
  if (error) path = absolute.lexically_normal();
  return path.has_filename() ? path : path.parent_path();
}

std::string hashed_name_of(const std::filesystem::path& path) {
  constexpr std::size_t kNameSize = 8;
  const Digest hash = sha256(as_view(path.string()));
  return to_hex(std::span(hash).first(kNameSize));
}

}  // namespace spate::storage
