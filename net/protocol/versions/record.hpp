// The version record: the publisher's signed statement of which content is the newest.
#pragma once

#include <optional>

#include "net/protocol/dht/item.hpp"
#include "storage/base/version.hpp"

namespace spate::net {

/// The keys for a link, from the publisher's secret seed.
[[nodiscard]] VersionKeys version_keys_of(const Secret& seed);
/// The salt of every version of a private share. It is fixed, so that unchanged content keeps its id.
[[nodiscard]] Bytes version_salt_of(const Secret& seed);
/// The secret of the swarm in which the holders of a link pass its records on.
[[nodiscard]] ShareSecret version_secret_of(const VersionKeys& keys);

/// A DHT item whose value only the holders of the link can read. Of two records, the one with the higher
/// sequence number is the newer, whatever their versions' numbers and times are.
struct VersionRecord {
  DhtItem item;
  Version version;

  /// The record that follows `previous`. Its sequence number is at least the time, so that it also beats any
  /// record that the publisher has made elsewhere and does not know of here.
  [[nodiscard]] static VersionRecord sign(const Secret& seed, const std::optional<VersionRecord>& previous,
                                          const ContentId& id, std::int64_t unix_milliseconds);
  /// Returns nothing unless the publisher has signed the item, and it holds a version.
  [[nodiscard]] static std::optional<VersionRecord> open(const VersionKeys& keys, DhtItem item);

  /// The form in which it is stored.
  [[nodiscard]] Bytes encode() const;
  [[nodiscard]] static std::optional<VersionRecord> parse(const VersionKeys& keys, ByteView encoding);
};

}  // namespace spate::net
