#include "net/protocol/dht/krpc.hpp"

#include "net/protocol/base/overloaded.hpp"
#include "net/protocol/dht/bencode.hpp"

namespace spate::net::krpc {
namespace {

constexpr std::size_t kTransactionSize = 4;
/// Tokens are a few bytes long. A longer one could make a Put too large for a datagram.
constexpr std::size_t kMaxTokenSize = 24;

template <typename Array>
std::optional<Array> array_in(const Bencoded& value) {
  const std::optional<ByteView> bytes = value.string();
  if (!bytes || bytes->size() != sizeof(Array)) return std::nullopt;
  return ByteReader(*bytes).array<sizeof(Array)>();
}

Address read_address(ByteReader& in, std::size_t ip_size) {
  const Ip ip = Ip::from_bytes(in.bytes(ip_size));
  return {ip, static_cast<std::uint16_t>(in.fixed(2))};
}

void append_nodes(const Bencoded& list, std::size_t ip_size, std::vector<Node>& nodes) {
  ByteReader in(list.string().value_or(ByteView()));
  while (in.remaining() >= sizeof(DhtId) + ip_size + 2 && nodes.size() < Reply::kMaxNodes) {
    const DhtId id = in.array<sizeof(DhtId)>();
    nodes.push_back({id, read_address(in, ip_size)});
  }
}

std::optional<DhtItem> item_in(const Bencoded& body) {
  const auto key = array_in<PublicKey>(body["k"]);
  const auto signature = array_in<Signature>(body["sig"]);
  const std::optional<std::int64_t> sequence = body["seq"].integer();
  const std::optional<ByteView> value = body["v"].string();
  if (!key || !signature || !sequence || !value || value->size() > DhtItem::kMaxSize) return std::nullopt;
  return DhtItem{*key, *sequence, Bytes(value->begin(), value->end()), *signature};
}

}  // namespace

Bytes write_query(std::uint32_t transaction, const DhtId& sender, const Query& query) {
  std::string text = "d1:ad";
  // A dictionary's keys must be in alphabetical order.
  const auto add = [&](std::string_view key, const auto& value) {
    text.append(bencode(as_view(key))).append(bencode(value));
  };
  add("id", sender);
  const std::string_view method = std::visit(Overloaded{[](const Ping&) { return "ping"; },
                                                        [&](const Get& get) {
                                                          if (get.known_sequence)
                                                            add("seq", *get.known_sequence);
                                                          add("target", get.item);
                                                          return "get";
                                                        },
                                                        [&](const Put& put) {
                                                          add("k", put.item.key);
                                                          add("seq", put.item.sequence);
                                                          add("sig", put.item.signature);
                                                          add("token", put.token);
                                                          add("v", put.item.value);
                                                          return "put";
                                                        }},
                                             query);
  text += 'e';
  add("q", as_view(method));
  add("ro", std::int64_t{1});
  Bytes number;
  ByteWriter(number).fixed(transaction, kTransactionSize);
  add("t", number);
  text += "1:y1:qe";
  return {text.begin(), text.end()};
}

std::optional<Reply> parse_reply(ByteView datagram) {
  const std::optional<Bencoded> message = Bencoded::parse(datagram);
  if (!message) return std::nullopt;
  const auto transaction = array_in<std::array<std::uint8_t, kTransactionSize>>((*message)["t"]);
  const std::string_view kind = as_text((*message)["y"].string().value_or(ByteView()));
  const Bencoded body = (*message)["r"];
  const auto id = array_in<DhtId>(body["id"]);
  if (!transaction || (kind != "e" && (kind != "r" || !id))) return std::nullopt;

  Reply reply{.transaction = static_cast<std::uint32_t>(ByteReader(*transaction).fixed(kTransactionSize)),
              .is_error = kind == "e",
              .id = id.value_or(DhtId{}),
              .sequence = body["seq"].integer(),
              .item = item_in(body)};
  if (const auto seen = (*message)["ip"].string();
      seen && (seen->size() == 4 + 2 || seen->size() == 16 + 2)) {
    ByteReader in(*seen);
    reply.seen = read_address(in, seen->size() - 2);
  }
  if (const auto token = body["token"].string(); token && token->size() <= kMaxTokenSize)
    reply.token.assign(token->begin(), token->end());
  append_nodes(body["nodes"], 4, reply.nodes);
  append_nodes(body["nodes6"], 16, reply.nodes);
  return reply;
}

}  // namespace spate::net::krpc
