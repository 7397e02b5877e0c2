#include "net/protocol/dht/bencode.hpp"

#include <charconv>

namespace spate::net {
namespace {

/// Takes a decimal number, and the character `end` after it, from the front of `text`.
std::optional<std::int64_t> take_number(std::string_view& text, char end) {
  std::int64_t number = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  text.remove_prefix(static_cast<std::size_t>(stop - text.data()));
  if (error != std::errc() || !text.starts_with(end)) return std::nullopt;
  text.remove_prefix(1);
  return number;
}

std::optional<std::string_view> take_string(std::string_view& text) {
  const std::optional<std::int64_t> size = take_number(text, ':');
  if (!size || *size < 0 || *size > std::ssize(text)) return std::nullopt;
  const std::string_view string = text.substr(0, static_cast<std::size_t>(*size));
  text.remove_prefix(string.size());
  return string;
}

/// Takes one whole value. It counts the depth and does not recurse, so nesting cannot exhaust the stack.
std::optional<std::string_view> take_value(std::string_view& text) {
  const std::string_view start = text;
  int depth = 0;
  do {
    if (text.empty()) return std::nullopt;
    const char first = text.front();
    if (first == 'd' || first == 'l' || (first == 'e' && depth > 0)) {
      depth += first == 'e' ? -1 : 1;
      text.remove_prefix(1);
    } else if (first == 'i') {
      text.remove_prefix(1);
      if (!take_number(text, 'e')) return std::nullopt;
    } else if (!take_string(text)) {
      return std::nullopt;
    }
  } while (depth > 0);
  return start.substr(0, start.size() - text.size());
}

}  // namespace

std::optional<Bencoded> Bencoded::parse(ByteView bytes) {
  std::string_view text = as_text(bytes);
  return take_value(text) && text.empty() ? std::optional(Bencoded(bytes)) : std::nullopt;
}

Bencoded Bencoded::operator[](std::string_view key) const {
  std::string_view text = as_text(bytes_);
  if (!text.starts_with('d')) return Bencoded();
  text.remove_prefix(1);
  while (const std::optional<std::string_view> name = take_string(text)) {
    const std::optional<std::string_view> value = take_value(text);
    if (!value) break;
    if (*name == key) return Bencoded(as_view(*value));
  }
  return Bencoded();
}

std::optional<ByteView> Bencoded::string() const {
  std::string_view text = as_text(bytes_);
  const std::optional<std::string_view> string = take_string(text);
  return string ? std::optional(as_view(*string)) : std::nullopt;
}

std::optional<std::int64_t> Bencoded::integer() const {
  std::string_view text = as_text(bytes_);
  if (!text.starts_with('i')) return std::nullopt;
  text.remove_prefix(1);
  return take_number(text, 'e');
}

std::string bencode(ByteView string) {
  return std::to_string(string.size()).append(":").append(as_text(string));
}

std::string bencode(std::int64_t integer) {
  return std::string("i").append(std::to_string(integer)).append("e");
}

}  // namespace spate::net
