// The link: all that someone needs to fetch a share, as text that survives mail, chat and shells.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "storage/base/block.hpp"
#include "storage/base/result.hpp"
#include "storage/base/short_peer_id.hpp"
#include "storage/base/version.hpp"

namespace spate::storage {

/// Where a peer of the share may be listening.
struct AddressHint {
  std::string host;  ///< An IPv4 address, an IPv6 address without brackets or zone, or a host name.
  std::uint16_t port = 0;
  friend bool operator==(const AddressHint&, const AddressHint&) = default;
};

/// A relay at which a peer of the share is registered.
struct RelayHint {
  AddressHint relay;
  ShortPeerId peer{};
  friend bool operator==(const RelayHint&, const RelayHint&) = default;
};

/// A field of a type that this version does not know. It is kept so that it can be passed on.
struct LinkField {
  std::uint8_t type = 0;
  Bytes value;
  friend bool operator==(const LinkField&, const LinkField&) = default;
};

struct Link {
  ContentId id;
  std::vector<AddressHint> hints;
  std::vector<LinkField> unknown_fields;
  std::vector<RelayHint> relays;
  std::vector<std::string> web_seeds;  ///< URLs as the link has them, unchecked.
  std::optional<ShortPeerId> sharer;   ///< Whom to call through the DHT.
  /// Set if the link is published. `id` is then that of its first version.
  std::optional<VersionKeys> versions;
  friend bool operator==(const Link&, const Link&) = default;
};

/// `spate:` and lower-case base32. It leaves out a hint that no other host could use (port 0, or a host
/// that is none of the three kinds), and any field that would take the link past its size limit.
[[nodiscard]] std::string format_link(const Link& link);

/// Reads a link as people paste it: in either case, amid punctuation or words, broken over lines, with
/// slashes or percent escapes added. Every error is Error::Kind::kUsage.
[[nodiscard]] Result<Link> parse_link(std::string_view pasted);

}  // namespace spate::storage
