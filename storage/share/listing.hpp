// Lists all that a share is to hold, from each of its paths.
#pragma once

#include <optional>

#include "storage/manifest/builder.hpp"
#include "storage/share/source.hpp"

namespace spate::storage {

struct ShareListing {
  Listing entries;
  /// Of kind kLinksSkipped, if the share lacks symlinks that following them would have brought in.
  std::optional<Error> warning;
};

/// It fails if exclusions or skipped symlinks leave no file at all, since nobody wants that share.
[[nodiscard]] Result<ShareListing> list_share(const ShareSource& source, const ShareOptions& options,
                                              const std::filesystem::path& state_folder,
                                              const Observer& observer);

}  // namespace spate::storage
