// Which files a browser may show, by their names. A type that can hold a script, such as HTML or SVG, is
// never one.
#pragma once

#include <cstdint>
#include <string_view>

namespace spate::app::browser {

struct MediaType {
  enum class Kind : std::uint8_t { kDownload, kVideo, kAudio, kImage, kText };

  Kind kind = Kind::kDownload;
  std::string_view name = "application/octet-stream";
};

[[nodiscard]] MediaType media_type_of(std::string_view file_name);

}  // namespace spate::app::browser
