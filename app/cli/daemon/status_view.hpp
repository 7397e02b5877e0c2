// Formats the daemon's status answers as text.
#pragma once

#include "app/rpc/params.hpp"

namespace spate::app::cli {

/// Returns a row for each share, followed by its message if it has one, and then the totals.
[[nodiscard]] std::string status_table(const rpc::Json& status);

/// Returns a numbered row for each of the downloads, which must be in the queue's order.
[[nodiscard]] std::string queue_table(const rpc::Json& shares);

/// Returns the details of one share, with a row for each peer.
[[nodiscard]] std::string details_text(const rpc::Json& details);

/// One share has only its two rates.
[[nodiscard]] std::string limits_text(const rpc::Json& limits, bool is_for_all);

/// Returns the share's name or, until that is known, the start of its id.
[[nodiscard]] std::string title_of(const rpc::Json& share);

/// Such as `version 3 of 2026-03-14 09:26, following`. It is empty for a share that has no versions.
[[nodiscard]] std::string version_text(const rpc::Json& share);

}  // namespace spate::app::cli
