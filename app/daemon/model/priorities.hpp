// Which of a download's files the user wants first, and which last.
#pragma once

#include <string_view>
#include <vector>

#include "storage/manifest/selection.hpp"

namespace spate::app {

enum class Priority : std::uint8_t { kNormal, kHigh, kLow };

[[nodiscard]] const char* name_of(Priority priority);
[[nodiscard]] Result<Priority> parse_priority(std::string_view text);

/// Both lists ascend. A folder is in a list only if all that is inside it is too.
struct Priorities {
  std::vector<storage::EntryIndex> high;
  std::vector<storage::EntryIndex> low;

  [[nodiscard]] Priority of(storage::EntryIndex entry) const;
  /// Gives the chosen files that priority. The others keep theirs.
  void set(const storage::Manifest& manifest, const storage::Selection& chosen, Priority priority);

  friend bool operator==(const Priorities&, const Priorities&) = default;
};

}  // namespace spate::app
