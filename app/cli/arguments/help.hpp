// Lays out the text of --help.
#pragma once

#include <string>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace spate::app::cli {

/// `words` are those that invoke `command`. CLI11's own layout changes from one version to the next, and the
/// manual page and the completions are made from this text, so it is laid out here.
[[nodiscard]] std::string help_text(const CLI::App& command, const std::string& words);

}  // namespace spate::app::cli
