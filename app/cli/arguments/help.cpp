#include "app/cli/arguments/help.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <vector>

namespace spate::app::cli {
namespace {

std::string help_row(const std::string& name, const std::string& meaning) {
  constexpr std::size_t kNameWidth = 20;
  if (name.size() < kNameWidth) return fmt::format("  {:{}}{}\n", name, kNameWidth, meaning);
  return fmt::format("  {}\n  {:{}}{}\n", name, "", kNameWidth, meaning);
}

std::string help_section(const std::string& title, const std::string& rows) {
  return rows.empty() ? "" : fmt::format("\n{}:\n{}", title, rows);
}

std::string usage_of(const CLI::Option& positional) {
  const std::string name = positional.get_name(true) + (positional.get_expected_max() > 1 ? "..." : "");
  return positional.get_required() ? name : '[' + name + ']';
}

std::string flag_sections(const CLI::App& command) {
  std::string text;
  for (const std::string& group : command.get_groups()) {
    std::string rows;
    for (const CLI::Option* const flag : command.get_options()) {
      if (!flag->nonpositional() || flag->get_group() != group) continue;
      std::string names;
      for (const std::string& letter : flag->get_snames()) names.append("-").append(letter).append(",");
      for (const std::string& word : flag->get_lnames()) names.append("--").append(word).append(",");
      names.back() = ' ';
      rows += help_row(names + flag->get_type_name(), flag->get_description());
    }
    // An empty group hides its flags, and newer versions of CLI11 name the default one in capitals.
    if (group.empty() || rows.empty()) continue;
    text += (text.empty() ? "" : "\n") + help_section(group == "OPTIONS" ? "Options" : group, rows);
  }
  return text;
}

}  // namespace

std::string help_text(const CLI::App& command, const std::string& words) {
  std::string usage = words + " [OPTIONS]";
  std::string positionals;
  for (const CLI::Option* const option : command.get_options()) {
    if (!option->get_positional()) continue;
    usage += ' ' + usage_of(*option);
    positionals +=
        help_row(option->get_name(true) + ' ' + option->get_type_name(), option->get_description());
  }
  std::string commands;
  for (const CLI::App* const inner : command.get_subcommands([](const CLI::App*) { return true; }))
    commands += help_row(inner->get_name(), inner->get_description());
  if (!commands.empty()) usage += " [COMMAND]";
  return fmt::format("{}\nUsage: {}\n{}{}{}\n", command.get_description(), usage,
                     help_section("Positionals", positionals), flag_sections(command),
                     help_section("Commands", commands));
}

}  // namespace spate::app::cli
