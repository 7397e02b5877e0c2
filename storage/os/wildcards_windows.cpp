// POSIX's fnmatch(), with no flags and in the C locale, which Windows lacks.
#include <cwctype>
#include <optional>
#include <string>
#include <string_view>

#include "storage/os/process.hpp"

namespace spate::storage {
namespace {

/// Removes one byte from the front of `pattern`, with any backslash before it.
unsigned char take_literal(std::string_view& pattern) {
  if (pattern.size() > 1 && pattern.front() == '\\') pattern.remove_prefix(1);
  const auto byte = static_cast<unsigned char>(pattern.front());
  pattern.remove_prefix(1);
  return byte;
}

/// Removes one member of a set, such as `a`, `a-z` or `[:digit:]`, and returns whether it holds `byte`.
bool take_set_member(std::string_view& pattern, unsigned char byte) {
  if (const std::size_t end = pattern.find(":]", 2);
      pattern.starts_with("[:") && end != std::string_view::npos) {
    const std::wctype_t kind = std::wctype(std::string(pattern.substr(2, end - 2)).c_str());
    pattern.remove_prefix(end + 2);
    return byte < 0x80 && std::iswctype(byte, kind) != 0;
  }
  const unsigned char first = take_literal(pattern);
  if (pattern.size() < 2 || pattern[0] != '-' || pattern[1] == ']') return byte == first;
  pattern.remove_prefix(1);
  const unsigned char last = take_literal(pattern);
  return byte >= first && byte <= last;
}

/// Removes a set in brackets, and returns whether it matches `byte`. A bracket that is never closed is no
/// set.
std::optional<bool> take_set(std::string_view& pattern, unsigned char byte) {
  std::string_view rest = pattern.substr(1);
  const bool is_negated = rest.starts_with('!') || rest.starts_with('^');
  if (is_negated) rest.remove_prefix(1);
  bool holds = false;
  for (bool is_first = true; !rest.empty(); is_first = false) {
    if (!is_first && rest.front() == ']') {
      pattern = rest.substr(1);
      return holds != is_negated;
    }
    holds = take_set_member(rest, byte) || holds;
  }
  return std::nullopt;
}

/// Removes the part of `pattern` that stands for one byte, and returns whether it matches `byte`.
bool take_matching(std::string_view& pattern, unsigned char byte) {
  if (pattern.empty() || pattern == "\\") return false;
  if (pattern.front() == '[') {
    if (const std::optional<bool> matches = take_set(pattern, byte)) return *matches;
  }
  const bool is_any = pattern.front() == '?';
  return take_literal(pattern) == byte || is_any;
}

}  // namespace

bool matches_wildcards(const std::string& pattern, const std::string& name) {
  std::string_view rest = pattern;
  // After a mismatch only the latest star needs to take more, so the time is at worst quadratic.
  std::optional<std::string_view> after_star;
  std::size_t star_end = 0;
  for (std::size_t at = 0; at < name.size();) {
    if (rest.starts_with('*')) {
      rest.remove_prefix(1);
      after_star = rest;
      star_end = at;
    } else if (take_matching(rest, static_cast<unsigned char>(name[at]))) {
      ++at;
    } else if (after_star) {
      rest = *after_star;
      at = ++star_end;
    } else {
      return false;
    }
  }
  return rest.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace spate::storage
