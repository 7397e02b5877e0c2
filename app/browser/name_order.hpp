// The order in which a page lists names.
#pragma once

#include <string_view>

namespace spate::app::browser {

/// Numbers compare as numbers, so `2.jpg` comes before `10.jpg`, and the case of ASCII letters is ignored.
[[nodiscard]] bool is_listed_before(std::string_view one, std::string_view other);

}  // namespace spate::app::browser
