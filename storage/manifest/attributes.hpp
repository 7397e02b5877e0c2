// What travels with a share but outside its manifest, so that it does not change the id: modification times,
// which entries are private, and whether the share is a text to show.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "storage/manifest/manifest.hpp"

namespace spate::storage {

/// Nothing verifies these, so any peer can make them up. That is why they can only take rights away.
/// docs/reference/formats.md describes the encoding.
class Attributes {
 public:
  /// A time lies within this many seconds of 1970, so that its nanoseconds fit in 64 bits.
  static constexpr std::int64_t kMaxSeconds = 9'000'000'000;
  static constexpr std::uint64_t kMaxTextSize = std::uint64_t{64} << 10U;

  /// No entry has a time, and none is private.
  explicit Attributes(const Manifest& manifest);

  /// Reads an untrusted encoding, and accepts only the canonical form that fits `manifest`.
  [[nodiscard]] static Result<Attributes> parse(ByteView encoding, const Manifest& manifest);
  /// No valid encoding is longer, so a receiver need not collect more than this.
  [[nodiscard]] static std::size_t max_size(const Manifest& manifest);
  /// Whether the share is one small file, as a text must be.
  [[nodiscard]] static bool can_be_text(const Manifest& manifest);

  /// Never empty.
  [[nodiscard]] Bytes encode() const;

  /// In nanoseconds since 1970.
  [[nodiscard]] std::optional<std::int64_t> modified(EntryIndex entry) const;
  /// Whether only its owner may use the file or folder.
  [[nodiscard]] bool is_private(EntryIndex entry) const { return is_private_[entry]; }
  [[nodiscard]] bool is_text() const { return is_text_; }

  /// A time that is out of range is left out.
  void set_modified(EntryIndex entry, std::int64_t seconds, std::int64_t nanoseconds);
  /// Not for a symlink.
  void set_private(EntryIndex entry) { is_private_[entry] = true; }
  /// Only if can_be_text().
  void set_text() { is_text_ = true; }

  friend bool operator==(const Attributes&, const Attributes&) = default;

 private:
  std::vector<std::int64_t> times_;
  std::vector<bool> is_private_;
  bool is_text_ = false;
};

}  // namespace spate::storage
