#include "app/browser/name_order.hpp"

#include <algorithm>
#include <tuple>

namespace spate::app::browser {
namespace {

/// Removes a number or one other byte from the start of `name`, and returns a key that orders it.
std::tuple<int, std::size_t, std::string_view> take_sort_key(std::string_view& name) {
  const std::string_view digits = name.substr(0, name.find_first_not_of("0123456789"));
  if (digits.empty()) {
    const int byte = static_cast<unsigned char>(name.front());
    name.remove_prefix(1);
    return {byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte, 0, {}};
  }
  name.remove_prefix(digits.size());
  const std::string_view number = digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
  return {'0', number.size(), number};
}

}  // namespace

bool is_listed_before(std::string_view one, std::string_view other) {
  while (!one.empty() && !other.empty()) {
    const auto ours = take_sort_key(one);
    const auto theirs = take_sort_key(other);
    if (ours != theirs) return ours < theirs;
  }
  return !other.empty();
}

}  // namespace spate::app::browser
