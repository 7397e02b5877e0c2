// A private folder that lasts as long as its owner, and the state folder of a user who has no writable home.
#pragma once

#include <filesystem>
#include <string_view>

#include "storage/base/result.hpp"
#include "storage/os/descriptor.hpp"

namespace spate::storage {

/// It is locked while this object lives, and removed with all that it holds afterwards.
class TemporaryFolder {
 public:
  /// Makes a folder in `parent`, named `prefix` and 16 random hex digits. It calls remove_abandoned() first.
  [[nodiscard]] static Result<TemporaryFolder> make(const std::filesystem::path& parent,
                                                    std::string_view prefix);
  /// Removes this user's folders of that form that a killed process has left.
  static void remove_abandoned(const std::filesystem::path& parent, std::string_view prefix);

  TemporaryFolder(TemporaryFolder&&) noexcept = default;
  TemporaryFolder& operator=(TemporaryFolder&& other) noexcept;
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  TemporaryFolder(std::filesystem::path path, Descriptor lock)
      : path_(std::move(path)), lock_(std::move(lock)) {}

  std::filesystem::path path_;
  Descriptor lock_;  // empty once it has been moved from
};

/// Makes the state folder if it is absent, and fails with the cause if this process cannot write there.
[[nodiscard]] Result<> check_state_folder(const std::filesystem::path& path);

/// A state folder for one run, in the first of `$TMPDIR`, `/tmp`, `/var/tmp` and `last_resort` that can be
/// written to. `last_resort` may be empty.
[[nodiscard]] Result<TemporaryFolder> make_temporary_state(const std::filesystem::path& last_resort = {});

}  // namespace spate::storage
