#include "app/settings/settings_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <sstream>

#include "app/text/text_file.hpp"
#include "net/protocol/base/overloaded.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

/// Converts a position from the TOML parser, which counts code points from 1, to a byte offset in `text`.
std::size_t offset_of(std::string_view text, toml::source_position position) {
  std::size_t offset = 0;
  for (toml::source_index line = 1; line < position.line; ++line) {
    offset = std::min(text.find('\n', offset), text.size() - 1) + 1;
  }
  for (toml::source_index column = 1; column < position.column && offset < text.size(); ++column) {
    do ++offset;
    while (offset < text.size() && (static_cast<unsigned char>(text[offset]) & 0xc0U) == 0x80);
  }
  return offset;
}

tl::unexpected<Error> mistake(const std::filesystem::path& path, toml::source_index line,
                              std::string_view key, std::string_view what) {
  return fail(
      printable(fmt::format("{}, line {}: {}{}{}", path.string(), line, key, key.empty() ? "" : ": ", what)),
      Error::Kind::kUsage);
}

std::string_view advice_on(std::string_view problem, std::string_view line) {
  const auto has = [](std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
  };
  if (has(problem, "utf-8")) return " (save the file as UTF-8)";
  const bool lacks_quotes =
      has(line, "=") && !has(line, "\"") && !has(line, "'") && !has(problem, "redefine");
  return lacks_quotes ? " (text goes in \"quotes\")" : "";
}

Result<toml::table> parse_toml(const std::string& text, const std::filesystem::path& path) {
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    const toml::source_index number = error.source().begin.line;
    std::string_view line = std::string_view(text).substr(offset_of(text, {number, 1}));
    line = line.substr(0, line.find('\n'));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return mistake(path, number, line.substr(0, line.find_first_of("=# \t")),
                   fmt::format("{}{}", error.description(), advice_on(error.description(), line)));
  }
}

Result<SettingValue> value_in(const toml::node& node) {
  if (node.is_boolean()) return *node.value<bool>();
  if (const std::optional<double> number = node.value<double>()) return *number;
  if (node.is_string()) return *node.value<std::string>();
  const toml::array* const array = node.as_array();
  if (array == nullptr || !(array->empty() || array->is_homogeneous(toml::node_type::string))) {
    return fail("it must be text in quotes, a list of such, a number, true or false");
  }
  std::vector<std::string> items;
  for (const toml::node& item : *array) items.push_back(*item.value<std::string>());
  return items;
}

Result<SettingValues> values_in(const toml::table& table, const std::filesystem::path& path) {
  SettingValues values;
  for (const auto& [key, node] : table) {
    const toml::source_index line = key.source().begin.line;
    if (node.is_table()) return mistake(path, line, key.str(), "the file has no sections, only settings");
    const Result<const Setting*> setting = find_setting(key.str());
    const Result<SettingValue> value = setting ? value_in(node) : fail(setting.error());
    Settings trial;
    const Result<> applied = value ? apply_setting(**setting, *value, {}, trial) : fail(value.error());
    if (!applied) return mistake(path, line, key.str(), applied.error().message);
    values.emplace(key.str(), *value);
  }
  return values;
}

std::string toml_text(const SettingValue& value) {
  const auto quoted = [](const std::string& text) {
    std::ostringstream out;
    out << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings);
    return out.str();
  };
  return std::visit(Overloaded{[&](const std::string& text) { return quoted(text); },
                               [&](std::vector<std::string> items) {
                                 for (std::string& item : items) item = quoted(item);
                                 return fmt::format("[{}]", fmt::join(items, ", "));
                               },
                               [](auto plain) { return fmt::to_string(plain); }},
                    value);
}

void change_text(std::string& text, const toml::table& table, const std::string& name,
                 const std::optional<SettingValue>& value) {
  const auto found = table.find(name);
  if (found == table.end()) {
    if (value)
      text += fmt::format("{}{} = {}\n", text.empty() || text.ends_with('\n') ? "" : "\n", name,
                          toml_text(*value));
    return;
  }
  const toml::source_region& old = found->second.source();
  const std::size_t begin =
      offset_of(text, value ? old.begin : toml::source_position{found->first.source().begin.line, 1});
  const std::size_t end = offset_of(text, value ? old.end : toml::source_position{old.end.line + 1, 1});
  text.replace(begin, end - begin, value ? toml_text(*value) : "");
}

Result<std::string> text_or_nothing(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::exists(path, error) && !error) return "";
  return read_text_file(path);
}

Result<SettingValues> values_of(const std::string& text, const std::filesystem::path& path) {
  return parse_toml(text, path).and_then([&](const toml::table& table) { return values_in(table, path); });
}

}  // namespace

Result<SettingValues> read_settings_file(const std::filesystem::path& path) {
  return text_or_nothing(path).and_then([&](const std::string& text) { return values_of(text, path); });
}

Result<SettingValues> change_settings_file(const std::filesystem::path& path, const SettingChanges& changes) {
  if (path.empty()) return fail("there is no settings file: set HOME, or give --config");
  Result<std::string> text = text_or_nothing(path);
  if (!text) return fail(text.error());
  for (const auto& [name, value] : changes) {
    // Each change is validated alone first, so that an error names the setting and not a line that was never
    // written.
    const Result<> alone = find_setting(name).and_then([&, &given = value](const Setting* setting) {
      Settings trial;
      return given ? apply_setting(*setting, *given, path.parent_path(), trial) : Result<>();
    });
    if (!alone) return fail(printable(name) + ": " + alone.error().message, Error::Kind::kUsage);
    const Result<toml::table> table = parse_toml(*text, path);
    if (!table) return fail(table.error());
    change_text(*text, *table, name, value);
  }
  Result<SettingValues> values = values_of(*text, path);
  if (!values) return values;
  const Result<> written = combine_settings(*values, path, {}).and_then([&](const Settings& /*sound*/) {
    return replace_text_file(path, *text);
  });
  return written ? values : fail(written.error());
}

}  // namespace spate::app
