// The three DHT queries that Spate sends by itself, and their replies (BEP 5, 42, 43 and 44).
#pragma once

#include <variant>

#include "net/protocol/base/address.hpp"
#include "net/protocol/dht/item.hpp"

namespace spate::net::krpc {

/// Every message is a bencoded dictionary, and no datagram of Spate's own protocol starts as one does.
[[nodiscard]] inline bool is_message(ByteView datagram) {
  return !datagram.empty() && datagram.front() == 'd';
}

struct Ping {};

struct Get {
  DhtId item{};
  /// The node leaves the value out unless it has a higher sequence number than this.
  std::optional<std::int64_t> known_sequence;
};

struct Put {
  DhtItem item;
  Bytes token;  ///< From that node's reply to a Get.
};

using Query = std::variant<Ping, Get, Put>;

struct Node {
  DhtId id{};
  Address address;
};

struct Reply {
  static constexpr std::size_t kMaxNodes = 16;

  std::uint32_t transaction = 0;
  bool is_error = false;
  DhtId id{};
  std::optional<Address> seen;  ///< Where the query came from.
  Bytes token;
  std::vector<Node> nodes;
  std::optional<std::int64_t> sequence;  ///< Of the item that the node has, even if it left that out.
  std::optional<DhtItem> item;           ///< Its signature has not been checked.
};

/// The query says that we are a read-only node, so that nobody lists us.
[[nodiscard]] Bytes write_query(std::uint32_t transaction, const DhtId& sender, const Query& query);

/// Returns nothing for a query, or for anything malformed.
[[nodiscard]] std::optional<Reply> parse_reply(ByteView datagram);

}  // namespace spate::net::krpc
