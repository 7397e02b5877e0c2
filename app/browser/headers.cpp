#include "app/browser/headers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "storage/base/printable.hpp"

namespace spate::app::browser {
namespace {

/// A number too large to hold is still valid, and lies past the end of any file.
std::optional<std::uint64_t> parse_position(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  std::uint64_t number = UINT64_MAX;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

bool is_unreserved(char character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
         (character >= '0' && character <= '9') ||
         std::string_view("-._~").find(character) != std::string::npos;
}

}  // namespace

std::optional<ByteRange> parse_range(std::string_view header, std::uint64_t size) {
  constexpr std::string_view kUnit = "bytes=";
  if (!header.starts_with(kUnit)) return std::nullopt;
  header.remove_prefix(kUnit.size());
  const std::size_t dash = header.find('-');
  if (dash == std::string_view::npos) return std::nullopt;

  const std::optional<std::uint64_t> last = parse_position(header.substr(dash + 1));
  if (dash == 0) {
    if (!last) return std::nullopt;
    return ByteRange{size - std::min(*last, size), std::min(*last, size)};
  }
  const std::optional<std::uint64_t> first = parse_position(header.substr(0, dash));
  const bool is_open = dash + 1 == header.size();
  if (!first || (!is_open && (!last || *last < *first))) return std::nullopt;
  if (*first >= size) return ByteRange{size, 0};
  return ByteRange{*first, std::min(last.value_or(size), size - 1) - *first + 1};
}

bool lists_entity_tag(std::string_view header, std::string_view tag) {
  // A tag holds no quotes but the two around it, so it cannot be found inside another.
  return header == "*" || header.find(tag) != std::string_view::npos;
}

std::string percent_encode(std::string_view text) {
  std::string encoded;
  for (const char character : text) {
    if (is_unreserved(character)) {
      encoded += character;
    } else {
      encoded += fmt::format("%{:02X}", static_cast<unsigned char>(character));
    }
  }
  return encoded;
}

std::string content_disposition(bool is_attachment, std::string_view name) {
  std::string safe = printable(name);
  std::ranges::replace(safe, '\\', '_');
  std::string plain = safe;
  std::ranges::replace_if(
      plain, [](char character) { return !is_unreserved(character) && character != ' '; }, '_');
  return fmt::format("{}; filename=\"{}\"; filename*=UTF-8''{}", is_attachment ? "attachment" : "inline",
                     plain, percent_encode(safe));
}

}  // namespace spate::app::browser
