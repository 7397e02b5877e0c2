// The interface for declaring commands and their flags. It hides CLI11, which is slow to compile, so that
// only parser.cpp includes it.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "app/cli/arguments/command.hpp"
#include "storage/base/result.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
class Option;
}  // namespace CLI

namespace spate::app::cli {

/// Declares the flags of one command. `names` looks like "-o,--output", or like "PATH" for a positional
/// argument. Each `parse` function takes a std::string_view and returns a Result. The targets must outlive
/// the parsing.
class Flags {
 public:
  class Option {
   public:
    explicit Option(CLI::Option* option) : option_(option) {}
    Option& required();
    Option& excludes(const std::vector<std::string>& names);

   private:
    CLI::Option* option_;
  };

  using Reader = std::function<Result<>(std::string_view)>;

  Flags(CLI::App& app, Command& result) : app_(&app), result_(&result) {}

  /// Declares a flag that takes one value.
  template <typename Target, typename Parse>
  Option value(const std::string& names, const char* type, Target& target, Parse parse,
               const std::string& help) {
    return on_value(names, type, help, [&target, parse](std::string_view text) {
      return parse(text).map([&](auto parsed) { target = std::move(parsed); });
    });
  }

  /// Declares a flag that may be repeated, with one value each time.
  template <typename Value, typename Parse>
  Option values(const std::string& names, const char* type, std::vector<Value>& target, Parse parse,
                const std::string& help) {
    return on_each_value(names, type, help, [&target, parse](std::string_view text) {
      return parse(text).map([&](auto parsed) { target.push_back(std::move(parsed)); });
    });
  }

  Option on_value(const std::string& names, const char* type, const std::string& help, Reader read);
  Option on_each_value(const std::string& names, const char* type, const std::string& help, Reader read);
  /// Declares a positional argument that takes all the remaining words.
  Option words(const std::string& name, std::vector<std::string>& target, const std::string& help);
  Option on_words(const std::string& name, const std::string& help,
                  std::function<Result<>(const std::vector<std::string>&)> read);

  /// Declares a flag that takes no value.
  Option flag(const std::string& names, bool& target, const std::string& help);
  Option on_flag(const std::string& names, const std::string& help, std::function<void()> seen);
  void json_flag();

  /// Sets a check of the command as a whole, which runs once all its flags have been read.
  void check(std::function<Result<>()> test) { check_ = std::move(test); }

  /// Sets the heading under which the help lists the flags that follow.
  void heading(const char* title);

  /// Declares a command that only groups subcommands.
  [[nodiscard]] Flags family(const char* name, const char* help);

  /// Declares a command. If the user runs it, its filled-in `Chosen` becomes the result of parsing.
  template <typename Chosen>
  void command(const char* name, const char* help, void (*declare)(Flags&, Chosen&)) {
    const auto chosen = std::make_shared<Chosen>();
    Flags flags = family(name, help);
    declare(flags, *chosen);
    flags.on_parsed([result = result_, chosen] { *result = std::move(*chosen); });
  }

 private:
  void on_parsed(std::function<void()> callback);

  CLI::App* app_;
  Command* result_;
  std::function<Result<>()> check_ = [] { return Result<>(); };
};

void declare_transfer_commands(Flags& spate);
void declare_daemon_commands(Flags& spate);
void declare_codec_commands(Flags& spate);

}  // namespace spate::app::cli
