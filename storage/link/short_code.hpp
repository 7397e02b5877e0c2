// The short code: four words that can be read out, and that the sender exchanges for a link.
#pragma once

#include <span>

#include "storage/base/result.hpp"
#include "storage/base/share_keys.hpp"

namespace spate::storage {

/// The first two words are public, and say where the two sides meet. The last two are secret.
struct ShortCode {
  static constexpr std::size_t kWords = 4;

  std::array<std::string_view, kWords> words;  ///< From code_words().

  /// The words, joined by dashes.
  [[nodiscard]] std::string text() const;
  /// It depends on the public words alone, so that nothing which is published reveals the others.
  [[nodiscard]] ShareSecret place() const;

  friend bool operator==(const ShortCode&, const ShortCode&) = default;
};

/// The 1,024 words, in alphabetical order.
[[nodiscard]] std::span<const std::string_view> code_words();

/// `random` is a uniformly random number.
[[nodiscard]] ShortCode make_short_code(std::uint64_t random);

/// Case does not matter, nor do spaces and punctuation around or between the words. Every error is
/// Error::Kind::kUsage, and one for a typo suggests the right code. A typo is never corrected silently, since
/// a wrong try counts against the code.
[[nodiscard]] Result<ShortCode> parse_short_code(std::string_view text);

/// Whether `text` is a code or was probably meant as one, so that the error of parse_short_code() will help.
[[nodiscard]] bool looks_like_short_code(std::string_view text);

}  // namespace spate::storage
