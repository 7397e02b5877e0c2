#include "app/daemon/model/priorities.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "app/text/values.hpp"

namespace spate::app {

const char* name_of(Priority priority) {
  constexpr std::array kNames{"normal", "high", "low"};
  return kNames.at(static_cast<std::size_t>(priority));
}

Result<Priority> parse_priority(std::string_view text) {
  for (const Priority priority : {Priority::kHigh, Priority::kNormal, Priority::kLow}) {
    if (text == name_of(priority)) return priority;
  }
  return bad_value(text, "high, normal or low");
}

Priority Priorities::of(storage::EntryIndex entry) const {
  if (std::ranges::binary_search(high, entry)) return Priority::kHigh;
  return std::ranges::binary_search(low, entry) ? Priority::kLow : Priority::kNormal;
}

void Priorities::set(const storage::Manifest& manifest, const storage::Selection& chosen, Priority priority) {
  // Going backwards, a folder is reached after all that is inside it, and by then has what those have in
  // common.
  std::vector<std::optional<Priority>> all(manifest.entry_count());
  for (storage::EntryIndex index = manifest.entry_count(); index-- > 0;) {
    if (!all[index]) all[index] = chosen.contains(index) ? priority : of(index);
    std::optional<Priority>& above = all[manifest.entry(index).parent];
    above = !above || above == all[index] ? all[index] : Priority::kNormal;
  }
  *this = {};
  for (storage::EntryIndex index = 0; index < all.size(); ++index) {
    if (all[index] != Priority::kNormal) (all[index] == Priority::kHigh ? high : low).push_back(index);
  }
}

}  // namespace spate::app
