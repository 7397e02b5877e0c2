// Tells before anything is fetched whether a download would run into files that are already there.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "storage/download/download.hpp"

namespace spate::storage {

struct Clash {
  /// Whether something different is in the way, so that the download needs `overwrite` or another name.
  bool exists = false;
  std::filesystem::path path;  ///< Where the share would go.
  std::string free_name;  ///< The first name, numbered if need be, that nothing in the output folder has.
  /// These two describe the output folder or, if that has yet to be made, the nearest one above it.
  bool is_writable = false;
  std::optional<std::uint64_t> free_space;
};

/// It uses the `output`, `name`, `only` and `entries` of the options, and changes nothing. It compares kinds
/// and sizes, and hashes at most 32 MiB: small files, and the ends of large ones. So Download::open() may
/// still find a clash where this found none.
[[nodiscard]] Result<Clash> find_clash(const Manifest& manifest, const DownloadOptions& options);

}  // namespace spate::storage
