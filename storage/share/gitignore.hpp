// Decides what git would ignore, by the rules of gitignore(5), while a tree is walked.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "storage/base/result.hpp"

namespace spate::storage {

/// It reads each folder's `.gitignore`, and a repository's `.git/info/exclude`. It reads neither the user's
/// global list nor the index, so a file that matches is ignored even if git tracks it. An ignore file that
/// cannot be read is an error, since what it names would otherwise be shared.
class Gitignore {
 public:
  /// Starts in `folder`, a real path, with the rules that hold there if it is in a repository.
  [[nodiscard]] Result<> start_in(const std::filesystem::path& folder);

  /// Goes into the open `folder`, whose path is `path`.
  [[nodiscard]] Result<> enter(int folder, const std::filesystem::path& path);
  void leave() { levels_.pop_back(); }

  /// For a name in the folder that was entered last.
  [[nodiscard]] bool ignores(const std::string& name, bool is_folder) const;

 private:
  struct Rule {
    std::vector<std::string> steps;  ///< Each matches one name, but for `**`, which matches any number.
    bool is_negated = false;
    bool is_for_folders = false;
  };

  struct Level {
    std::string name;
    std::vector<Rule> rules;
    bool is_repository = false;  ///< The rules of the folders above do not reach into it.
  };

  [[nodiscard]] static Result<> read_rules(int folder, const std::string& name,
                                           const std::filesystem::path& path, std::vector<Rule>& rules);
  static void add_rule(std::string_view line, std::vector<Rule>& rules);

  std::vector<Level> levels_;
};

}  // namespace spate::storage
