// All that it takes to make the next version of a published link, and its form as text.
#pragma once

#include "storage/base/result.hpp"
#include "storage/base/version.hpp"
#include "storage/share/share_options.hpp"

namespace spate::storage {

struct PublisherKey {
  std::array<std::uint8_t, 32> seed{};  ///< The secret from which the signing key and all others derive.
  VersionKeys keys;
  ContentId first;  ///< The id that the link names.
  bool is_private = false;
  ShareOptions options;  ///< Only the name and the filters.
  Bytes record;          ///< The latest version record when the key was exported, or nothing.

  friend bool operator==(const PublisherKey&, const PublisherKey&) = default;
};

/// One line: `spate-key:` and base32.
[[nodiscard]] std::string format_key(const PublisherKey& key);

/// The error's message is a predicate, such as "is damaged", to which the caller adds the file's name.
[[nodiscard]] Result<PublisherKey> parse_key(std::string_view text);

}  // namespace spate::storage
