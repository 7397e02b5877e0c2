// Reads the headers that ask for part of a download, and writes those that hold a file's name.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace spate::app::browser {

struct ByteRange {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  friend bool operator==(const ByteRange&, const ByteRange&) = default;
};

/// The part of `size` bytes that a Range header asks for, which is empty if it cannot be satisfied. Returns
/// nothing for a header that is to be ignored (RFC 9110 §14.2): a malformed one, or one with several ranges.
[[nodiscard]] std::optional<ByteRange> parse_range(std::string_view header, std::uint64_t size);

/// Whether an If-None-Match header is `*` or lists `tag`, which includes its quotes.
[[nodiscard]] bool lists_entity_tag(std::string_view header, std::string_view tag);

/// Leaves only RFC 3986's unreserved characters as they are.
[[nodiscard]] std::string percent_encode(std::string_view text);

/// A Content-Disposition header (RFC 6266) of printable ASCII, whatever bytes `name` holds.
[[nodiscard]] std::string content_disposition(bool is_attachment, std::string_view name);

}  // namespace spate::app::browser
