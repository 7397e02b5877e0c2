#include "storage/os/name_rules_windows.hpp"

#include <algorithm>
#include <array>

#include "storage/os/name_rules.hpp"
#include "storage/os/native_windows.hpp"

namespace spate::storage {
namespace {

/// Such as `PROGRA~1`. Windows gives files second names of this form, so one could stand for another file.
bool looks_like_short_name(std::string_view name) {
  constexpr std::size_t kLongestStem = 8;
  constexpr std::size_t kLongestEnding = 4;
  const std::string_view stem = name.substr(0, name.find('.'));
  const std::size_t before_digits = stem.find_last_not_of("0123456789");
  return stem.size() <= kLongestStem && name.size() - stem.size() <= kLongestEnding &&
         before_digits != std::string_view::npos && before_digits + 1 < stem.size() &&
         stem[before_digits] == '~';
}

}  // namespace

bool fits_in_path(std::string_view name) {
  // Windows drops the dots and spaces at the end of a path, which would leave the folder itself.
  const bool is_only_dots = !name.empty() && name.find_first_not_of(". ") == std::string_view::npos;
  return !is_only_dots && name.find_first_of("\\:") == std::string_view::npos && to_wide(name).has_value();
}

bool is_absolute_path(std::string_view path) {
  const auto is_slash = [&](std::size_t at) { return path[at] == '/' || path[at] == '\\'; };
  return path.size() > 2 && (path[1] == ':' ? is_slash(2) : is_slash(0) && is_slash(1)) &&
         to_wide(path).has_value();
}

bool is_device_name(std::string_view name) {
  constexpr std::array kDevices{"con", "prn", "aux", "nul", "conin$", "conout$"};
  constexpr std::array kPortNumbers{"0", "1", "2", "3",      "4",      "5",     "6",
                                    "7", "8", "9", "\u00b9", "\u00b2", "\u00b3"};
  std::string stem(name.substr(0, name.find('.')));
  stem.erase(stem.find_last_not_of(' ') + 1);
  for (char& letter : stem)
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  const bool is_port = stem.starts_with("com") || stem.starts_with("lpt");
  return is_port ? std::ranges::count(kPortNumbers, stem.substr(3)) > 0
                 : std::ranges::count(kDevices, stem) > 0;
}

bool is_ordinary_name(std::string_view name) {
  const auto is_forbidden = [](char letter) {
    return static_cast<unsigned char>(letter) < ' ' ||
           std::string_view("\"*/<>?|").find(letter) != std::string_view::npos;
  };
  return !name.empty() && fits_in_path(name) && std::ranges::none_of(name, is_forbidden) &&
         !name.ends_with('.') && !name.ends_with(' ') && !is_device_name(name) &&
         !looks_like_short_name(name);
}

}  // namespace spate::storage
