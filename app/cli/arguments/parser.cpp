#include "app/cli/arguments/parser.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cctype>

#include "app/cli/arguments/flags.hpp"
#include "app/cli/arguments/help.hpp"
#include "app/text/advice.hpp"

namespace spate::app::cli {
namespace {

/// CLI11 would split an argument such as `[a,b]` into a list. A zero byte after it, which no real argument
/// has, prevents that.
std::string guarded(const std::string& argument) {
  return argument.starts_with('[') && argument.ends_with(']') ? argument + '\0' : argument;
}

std::string unguarded(std::string text) {
  std::erase(text, '\0');
  return text;
}

CLI::callback_t reading_with(Flags::Reader read, const std::string& names) {
  return [read = std::move(read), names](const CLI::results_t& texts) {
    for (const std::string& text : texts) {
      if (const Result<> taken = read(unguarded(text)); !taken)
        throw CLI::ValidationError(names, with_advice(taken.error()));
    }
    return true;
  };
}

/// Returns the innermost subcommand that the arguments name, and the words that invoke it.
std::pair<const CLI::App*, std::string> named_command(const CLI::App& root) {
  const CLI::App* app = &root;
  std::string words = root.get_name();
  while (!app->get_subcommands().empty()) {
    app = app->get_subcommands().front();
    words.append(" ").append(app->get_name());
  }
  return {app, words};
}

tl::unexpected<Error> usage_error(const CLI::App& root, std::string message) {
  if (message.size() > 1 && std::islower(static_cast<unsigned char>(message[1])) != 0) {
    message[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(message[0])));
  }
  return fail(fmt::format("{}; see `{} --help`", message, named_command(root).second), Error::Kind::kUsage);
}

Result<Command> parse_command(const std::vector<std::string>& arguments) {
  Command command;
  CLI::App app("Spate moves a file or folder from whoever has it to whoever wants it.", "spate");
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", "spate " SPATE_VERSION, "Print the version");
  app.require_subcommand(0, 1);
  Flags flags(app, command);
  declare_transfer_commands(flags);
  declare_daemon_commands(flags);
  declare_codec_commands(flags);
  try {
    std::vector<std::string> reversed;
    std::transform(arguments.rbegin(), arguments.rend(), std::back_inserter(reversed), guarded);
    app.parse(std::move(reversed));
  } catch (const CLI::CallForHelp&) {
    const auto [named, words] = named_command(app);
    return TextCommand{help_text(*named, words)};
  } catch (const CLI::CallForVersion& version) {
    return TextCommand{fmt::format("{}\n", version.what())};
  } catch (const CLI::ParseError& error) {
    return usage_error(app, error.what());
  }
  if (std::holds_alternative<TextCommand>(command)) return usage_error(app, "a command is needed");
  return command;
}

}  // namespace

Flags::Option& Flags::Option::required() {
  option_->required();
  return *this;
}

Flags::Option& Flags::Option::excludes(const std::vector<std::string>& names) {
  for (const std::string& name : names) option_->excludes(name);
  return *this;
}

Flags::Option Flags::on_value(const std::string& names, const char* type, const std::string& help,
                              Reader read) {
  return Option(app_->add_option(names, reading_with(std::move(read), names), help)->type_name(type));
}

Flags::Option Flags::on_each_value(const std::string& names, const char* type, const std::string& help,
                                   Reader read) {
  return Option(
      app_->add_option(names, reading_with(std::move(read), names), help)->type_name(type)->take_all());
}

Flags::Option Flags::words(const std::string& name, std::vector<std::string>& target,
                           const std::string& help) {
  return on_words(name, help, [&target](const std::vector<std::string>& words) {
    target = words;
    return Result<>();
  });
}

Flags::Option Flags::on_words(const std::string& name, const std::string& help,
                              std::function<Result<>(const std::vector<std::string>&)> read) {
  const CLI::callback_t store = [read = std::move(read)](CLI::results_t words) {
    std::ranges::transform(words, words.begin(), unguarded);
    if (const Result<> taken = read(words); !taken) throw CLI::ValidationError(with_advice(taken.error()));
    return true;
  };
  return Option(app_->add_option(name, store, help)->expected(1, -1)->allow_extra_args());
}

Flags::Option Flags::flag(const std::string& names, bool& target, const std::string& help) {
  return on_flag(names, help, [&target] { target = true; });
}

Flags::Option Flags::on_flag(const std::string& names, const std::string& help, std::function<void()> seen) {
  return Option(app_->add_flag_callback(names, std::move(seen), help)->disable_flag_override());
}

void Flags::json_flag() {
  on_flag("--json", "Print one JSON object a line, in place of text", [] {});
}

void Flags::heading(const char* title) { app_->option_defaults()->group(title); }

Flags Flags::family(const char* name, const char* help) {
  return {*app_->add_subcommand(name, help)->group("Commands"), *result_};
}

void Flags::on_parsed(std::function<void()> callback) {
  app_->final_callback([check = check_, callback = std::move(callback)] {
    if (const Result<> checked = check(); !checked) throw CLI::ValidationError(checked.error().message);
    callback();
  });
}

Invocation parse_arguments(const std::vector<std::string>& arguments) {
  const auto flags_end = std::ranges::find(arguments, "--");
  return {parse_command(arguments), std::find(arguments.begin(), flags_end, "--json") != flags_end};
}

}  // namespace spate::app::cli
