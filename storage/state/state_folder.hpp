// The folder in which Spate keeps its keys and databases. Any number of processes may use it at once.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>

#include "storage/manifest/manifest.hpp"
#include "storage/os/descriptor.hpp"

namespace spate::storage {

/// A secret key that no other running process uses. It is free again once this object is destroyed or the
/// process ends.
struct Identity {
  std::array<std::uint8_t, 32> secret_key{};
  Descriptor lock;
};

/// An immutable value.
class StateFolder {
 public:
  /// `$XDG_STATE_HOME/spate`, or else `~/.local/state/spate`.
  [[nodiscard]] static Result<std::filesystem::path> default_path();
  /// Makes the folder, for its owner alone, if it is absent. It removes any spool that a killed process has
  /// left.
  [[nodiscard]] static Result<StateFolder> open(const std::filesystem::path& path);

  /// Absolute.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Holds a TemporaryFolder, with no prefix, for each Spool.
  [[nodiscard]] std::filesystem::path spools() const { return path_ / "spool"; }

  /// Locks and loads the first key file that is not in use, so a process that runs alone has the same key
  /// every time.
  [[nodiscard]] Result<Identity> take_identity() const;

  /// The manifest that any download or mirror of `id` has stored whole, or null. It takes no download's lock,
  /// and passes over databases that it cannot read.
  [[nodiscard]] std::shared_ptr<const Manifest> find_manifest(const ContentId& id) const;

 private:
  explicit StateFolder(std::filesystem::path path) : path_(std::move(path)) {}

  std::filesystem::path path_;
};

}  // namespace spate::storage
