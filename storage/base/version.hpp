// The values that describe a published link and its versions.
#pragma once

#include <filesystem>

#include "storage/base/share_keys.hpp"

namespace spate {

/// What a published link holds besides the id of its first version.
struct VersionKeys {
  std::array<std::uint8_t, 32> publisher{};    ///< The Ed25519 public key that signs the version records.
  std::array<std::uint8_t, 16> read_secret{};  ///< Whoever knows it can read the records.
  friend bool operator==(const VersionKeys&, const VersionKeys&) = default;
};

/// What a version record says.
struct Version {
  std::uint64_t number = 0;  ///< From 1. It is 0 for a link's own snapshot, when no record is known.
  std::int64_t time = 0;     ///< When it was published, in Unix seconds.
  ContentId id;
  friend bool operator==(const Version&, const Version&) = default;
};

/// Something of the receiver's own, which an update has left in place.
struct KeptFile {
  enum class Reason {
    kEdited,  ///< It is not what any version put there.
    kAdded,   ///< No version has its name.
  };

  std::filesystem::path path;
  Reason reason = Reason::kEdited;
  friend bool operator==(const KeptFile&, const KeptFile&) = default;
};

/// Names the state that is common to all versions.
[[nodiscard]] inline ShareTag tag_of(const VersionKeys& keys) {
  return tag_of(
      ContentId{sha256(as_view(std::string(as_text(keys.publisher)).append(as_text(keys.read_secret))))});
}

}  // namespace spate
