#include "app/text/encoding.hpp"

#include <utf8proc.h>

#include <array>
#include <cstdint>

namespace spate::app {
namespace {

/// Removes a code unit from the front of `bytes`, which must hold one.
std::uint32_t take_code_unit(std::string_view& bytes, WideEncoding encoding) {
  std::uint32_t unit = 0;
  for (std::size_t index = 0; index < encoding.unit_size; ++index) {
    const std::size_t at = encoding.order == std::endian::big ? index : encoding.unit_size - 1 - index;
    unit = unit << 8U | static_cast<std::uint8_t>(bytes[at]);
  }
  bytes.remove_prefix(encoding.unit_size);
  return unit;
}

}  // namespace

std::optional<std::string> to_utf8(std::string_view bytes, WideEncoding encoding) {
  // The surrogates of RFC 2781, each with ten bits of a character.
  constexpr std::uint32_t kHigh = 0xd800;
  constexpr std::uint32_t kLow = 0xdc00;
  constexpr std::uint32_t kBits = 0x3ff;
  if (bytes.size() % encoding.unit_size != 0) return std::nullopt;
  std::string text;
  while (!bytes.empty()) {
    std::uint32_t character = take_code_unit(bytes, encoding);
    if (encoding.unit_size == 2 && (character & ~kBits) == kHigh && !bytes.empty()) {
      const std::uint32_t low = take_code_unit(bytes, encoding);
      if ((low & ~kBits) != kLow) return std::nullopt;
      character = 0x10000 + ((character & kBits) << 10U | (low & kBits));
    }
    const auto point = static_cast<utf8proc_int32_t>(character);
    if (!utf8proc_codepoint_valid(point)) return std::nullopt;
    std::array<utf8proc_uint8_t, 4> encoded{};
    text.append(encoded.begin(), encoded.begin() + utf8proc_encode_char(point, encoded.data()));
  }
  return text;
}

}  // namespace spate::app
