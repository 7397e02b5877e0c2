#include "app/rpc/params.hpp"

#include <fmt/core.h>

#include <charconv>

#include "storage/base/bytes.hpp"
#include "storage/base/printable.hpp"
#include "storage/os/name_rules.hpp"

namespace spate::app::rpc {
namespace {

std::string bytes_from(const char* name, const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  const auto hex = value.find("hex");
  if (hex == value.end() || !hex->is_string()) throw BadParameter(name, "it must be a string");
  const auto& digits = hex->get_ref<const std::string&>();
  std::string bytes;
  for (std::size_t index = 0; index < digits.size(); index += 2) {
    std::uint8_t byte = 0;
    const char* const pair = &digits[index];
    if (std::from_chars(pair, pair + 2, byte, 16).ptr != pair + 2)
      throw BadParameter(name, "its hex is damaged");
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

std::filesystem::path path_from(const char* name, const Json& value) {
  std::string text = bytes_from(name, value);
  if (!storage::is_absolute_path(text) || text.find('\0') != std::string::npos)
    throw BadParameter(name, "it must be an absolute path");
  return text;
}

std::uint64_t count_from(const char* name, const Json& value, std::uint64_t least, std::uint64_t most) {
  if (!value.is_number_unsigned() || value.get<std::uint64_t>() < least ||
      value.get<std::uint64_t>() > most) {
    throw BadParameter(name, fmt::format("it must be a whole number from {} to {}", least, most));
  }
  return value.get<std::uint64_t>();
}

template <typename Item, typename Read>
std::vector<Item> list_from(const char* name, const Json* list, Read read) {
  std::vector<Item> items;
  if (list == nullptr) return items;
  if (!list->is_array()) throw BadParameter(name, "it must be a list");
  for (const Json& item : *list) items.push_back(static_cast<Item>(read(item)));
  return items;
}

}  // namespace

const Json* Params::find(const char* name) const {
  const auto found = object_->find(name);
  return found == object_->end() || found->is_null() ? nullptr : &*found;
}

const Json& Params::required(const char* name) const {
  const Json* const value = find(name);
  if (value == nullptr) throw BadParameter(name, "it is needed");
  return *value;
}

std::optional<bool> Params::flag(const char* name) const {
  const Json* const value = find(name);
  if (value == nullptr) return std::nullopt;
  if (!value->is_boolean()) throw BadParameter(name, "it must be true or false");
  return value->get<bool>();
}

std::optional<double> Params::number(const char* name) const {
  const Json* const value = find(name);
  if (value == nullptr) return std::nullopt;
  if (!value->is_number()) throw BadParameter(name, "it must be a number");
  return value->get<double>();
}

std::optional<std::uint64_t> Params::count(const char* name, std::uint64_t least, std::uint64_t most) const {
  const Json* const value = find(name);
  return value == nullptr ? std::nullopt : std::optional(count_from(name, *value, least, most));
}

std::optional<std::string> Params::bytes(const char* name) const {
  const Json* const value = find(name);
  return value == nullptr ? std::nullopt : std::optional(bytes_from(name, *value));
}

std::optional<std::filesystem::path> Params::path(const char* name) const {
  const Json* const value = find(name);
  return value == nullptr ? std::nullopt : std::optional(path_from(name, *value));
}

std::vector<std::filesystem::path> Params::paths(const char* name) const {
  return list_from<std::filesystem::path>(name, find(name),
                                          [&](const Json& item) { return path_from(name, item); });
}

std::vector<std::string> Params::texts(const char* name) const {
  return list_from<std::string>(name, find(name), [&](const Json& item) { return bytes_from(name, item); });
}

std::vector<std::uint32_t> Params::indices(const char* name) const {
  return list_from<std::uint32_t>(name, find(name),
                                  [&](const Json& item) { return count_from(name, item, 0, UINT32_MAX); });
}

Json bytes_to_json(std::string_view bytes) {
  if (printable(bytes) == bytes) return bytes;
  return {{"hex", to_hex(as_view(bytes))}};
}

std::string to_line(const Json& message) {
  return message.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace spate::app::rpc
