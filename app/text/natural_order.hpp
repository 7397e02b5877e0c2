// The order of names in which "part 9" comes before "Part 10".
#pragma once

#include <string>
#include <string_view>

namespace spate::app {

/// Keys compare as their names should. Only the case of ASCII letters is ignored. A key is much cheaper than
/// a collator's, which matters for a folder of 100,000 files.
[[nodiscard]] std::string natural_key(std::string_view name);

}  // namespace spate::app
