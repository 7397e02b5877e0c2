// Decides which names a walk leaves out at the user's wish: those that a glob excludes, or that git ignores.
#pragma once

#include <optional>

#include "storage/manifest/glob.hpp"
#include "storage/share/gitignore.hpp"
#include "storage/share/source.hpp"

namespace spate::storage {

/// It follows the walk into and out of folders. The default one leaves nothing out.
class Filter {
 public:
  Filter() = default;
  Filter(const ShareSource& source, const ShareOptions& options);

  /// Call it before the walk of each part. Returns false if a glob excludes the whole part. Git's rules never
  /// do, since the user has named it.
  [[nodiscard]] Result<bool> start(const ShareRoot& part);

  /// For a name in the folder that was entered last.
  [[nodiscard]] bool leaves_out(const std::string& name, bool is_folder);
  /// Goes into the open `folder`, whose path is `path`.
  [[nodiscard]] Result<> enter(int folder, const std::filesystem::path& path);
  void leave();

  [[nodiscard]] bool has_left_out_any() const { return has_left_out_any_; }
  /// The globs that have excluded nothing.
  [[nodiscard]] std::vector<std::string> unused_globs() const;

 private:
  struct Exclusion {
    std::string text;
    Glob glob;
    bool is_used = false;
  };
  using States = std::vector<Glob::State>;  // one for each exclusion

  [[nodiscard]] States after(const States& states, std::string_view name) const;
  [[nodiscard]] bool is_excluded(const States& states);

  std::vector<Exclusion> exclusions_;
  bool is_gathered_ = false;
  States at_part_;
  std::vector<States> open_;  // for each folder that has been entered
  std::optional<Gitignore> gitignore_;
  bool has_left_out_any_ = false;
};

}  // namespace spate::storage
