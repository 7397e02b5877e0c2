#include "app/text/natural_order.hpp"

#include <algorithm>

namespace spate::app {

std::string natural_key(std::string_view name) {
  constexpr std::size_t kLongestNumber = 255;
  std::string key;
  key.reserve(name.size());
  while (!name.empty()) {
    const char letter = name.front();
    if (letter < '0' || letter > '9') {
      key += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
      name.remove_prefix(1);
      continue;
    }
    // A number is written as its length and then its digits, so that a longer one is greater.
    std::string_view digits = name.substr(0, name.find_first_not_of("0123456789"));
    name.remove_prefix(digits.size());
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
    key += '0';
    key += static_cast<char>(std::min(digits.size(), kLongestNumber));
    key += digits;
  }
  return key;
}

}  // namespace spate::app
