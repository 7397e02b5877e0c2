#include "gui/text/natural_order.hpp"

#include <algorithm>

namespace spate::gui {

std::u16string natural_key(QStringView name) {
  const auto is_digit = [](QChar letter) { return letter >= '0' && letter <= '9'; };
  std::u16string key;
  for (const QChar* at = name.begin(); at != name.end();) {
    if (!is_digit(*at)) {
      key += (at++)->toCaseFolded().unicode();
      continue;
    }
    // A number is written as its length and then its digits, so that a longer one is greater.
    const QChar* const end = std::find_if_not(at, name.end(), is_digit);
    while (*at == '0' && at + 1 != end) ++at;
    key += u'0';
    key += static_cast<char16_t>(end - at);
    while (at != end) key += (at++)->unicode();
  }
  return key;
}

}  // namespace spate::gui
