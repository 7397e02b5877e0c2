// Converts text from UTF-16 and UTF-32 to UTF-8.
#pragma once

#include <bit>
#include <optional>
#include <string>
#include <string_view>

namespace spate::app {

struct WideEncoding {
  std::size_t unit_size = 2;  ///< 2 for UTF-16, or 4 for UTF-32.
  std::endian order = std::endian::little;
};

/// Returns nothing if `bytes` is not valid in that encoding.
[[nodiscard]] std::optional<std::string> to_utf8(std::string_view bytes, WideEncoding encoding);

}  // namespace spate::app
