// Resolves the paths that make up a share, and finds a manifest's entries among them.
#pragma once

#include <vector>

#include "storage/base/observer.hpp"
#include "storage/files/disk_tree.hpp"
#include "storage/share/root.hpp"
#include "storage/share/share_options.hpp"

namespace spate::storage {

class ShareSource {
 public:
  enum class IfMissing {
    kFail,
    kKeep,  ///< One of several paths may be gone. Its files then count as changed.
  };

  /// The observer is told of each name that had to be numbered.
  [[nodiscard]] static Result<ShareSource> resolve(const std::filesystem::path& path,
                                                   const ShareOptions& options,
                                                   IfMissing if_missing = IfMissing::kFail,
                                                   const Observer& observer = {});

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Whether the share's root is a folder that is not on disk, with the parts inside it. Otherwise the one
  /// part is the root.
  [[nodiscard]] bool is_gathered() const { return is_gathered_; }
  /// In the order of their names in the share.
  [[nodiscard]] const std::vector<ShareRoot>& parts() const { return parts_; }

  [[nodiscard]] TreeLocation locate(const Manifest& manifest) const;

 private:
  ShareSource() = default;

  std::string name_;
  bool is_gathered_ = false;
  std::vector<ShareRoot> parts_;
  Symlinks symlinks_ = Symlinks::kDoNotFollow;
};

}  // namespace spate::storage
