// Chooses the name for a download that must leave alone whatever is in its way.
#pragma once

#include <functional>

#include "storage/download/download.hpp"

namespace spate::storage {

/// Calls `open` with one name after another, until it does not fail for a clash. It tries the name that an
/// earlier run chose, then the name that is wanted, and then the numbered ones. Of those it takes only one
/// that is free or that holds the whole share already, so that the share is never mixed into an unrelated
/// folder.
[[nodiscard]] Result<std::unique_ptr<Download>> open_keeping_both(
    const Manifest& manifest, DownloadDatabase& database, const DownloadOptions& options,
    const Observer& observer,
    const std::function<Result<std::unique_ptr<Download>>(const DownloadOptions&)>& open);

}  // namespace spate::storage
