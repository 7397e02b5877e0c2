#include "app/settings/user_folders.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <string>
#include <string_view>

#include "app/text/text_file.hpp"
#include "storage/os/system.hpp"

namespace spate::app {
namespace {

constexpr const char* kDownloadVariable = "XDG_DOWNLOAD_DIR";

/// Removes leading blanks and then `word` from `text`. Returns whether the word was there.
bool skip_word(std::string_view& text, std::string_view word) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  if (!text.starts_with(word)) return false;
  text.remove_prefix(word.size());
  return true;
}

/// Returns the first word of `text` as a shell would read it, without expansion. It is empty if a quote is
/// never closed.
std::string first_shell_word(std::string_view text) {
  std::string word;
  char open_quote = '\0';
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char letter = text[index];
    if (letter == '\\' && open_quote != '\'' && index + 1 < text.size()) {
      word += text[++index];
    } else if (open_quote == '\0' && (letter == '"' || letter == '\'')) {
      open_quote = letter;
    } else if (letter == open_quote) {
      open_quote = '\0';
    } else if (open_quote == '\0' && (letter == ' ' || letter == '\t')) {
      break;
    } else {
      word += letter;
    }
  }
  return open_quote == '\0' ? word : "";
}

/// The file is meant for shells to read, with lines such as `XDG_DOWNLOAD_DIR="$HOME/Downloads"`, so the last
/// such line counts (user-dirs.dirs(5)).
std::string download_entry_in(const std::string& text) {
  std::istringstream lines(text);
  std::string value;
  for (std::string line; std::getline(lines, line);) {
    std::string_view rest = line;
    skip_word(rest, "export ");
    if (skip_word(rest, kDownloadVariable) && skip_word(rest, "=") && skip_word(rest, "")) {
      value = first_shell_word(rest);
    }
  }
  return value;
}

/// Returns an empty path unless the value is an absolute path or starts at the home folder.
std::filesystem::path folder_named_by(std::string value, const std::filesystem::path& home) {
  for (const std::string_view start : {"$HOME/", "${HOME}/", "~/"}) {
    if (!home.empty() && value.starts_with(start)) value.replace(0, start.size() - 1, home.string());
  }
  if (!value.starts_with('/')) return {};
  // Appending an empty name gives every spelling a trailing slash, which parent_path() then removes.
  return (std::filesystem::path(value) / "").lexically_normal().parent_path();
}

}  // namespace

std::filesystem::path user_config_folder() {
  if (auto folder = storage::absolute_variable("XDG_CONFIG_HOME"); !folder.empty()) return folder;
  const std::filesystem::path home = storage::absolute_variable("HOME");
  return home.empty() ? home : home / ".config";
}

std::filesystem::path desktop_download_folder() {
  const std::filesystem::path home = storage::absolute_variable("HOME");
  const char* const variable = std::getenv(kDownloadVariable);
  std::filesystem::path folder = folder_named_by(variable != nullptr ? variable : "", home);
  if (const std::filesystem::path config = user_config_folder(); folder.empty() && !config.empty()) {
    folder = folder_named_by(download_entry_in(read_text_file(config / "user-dirs.dirs").value_or("")), home);
  }
  // Never download into the home folder itself: the sharer chooses a share's name, and could choose
  // ".bash_profile".
  return folder == folder_named_by(home, home) ? std::filesystem::path() : folder;
}

}  // namespace spate::app
