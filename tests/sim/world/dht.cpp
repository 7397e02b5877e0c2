#include "tests/sim/world/dht.hpp"

#include <algorithm>
#include <bit>

#include "net/protocol/base/random.hpp"
#include "net/protocol/dht/bencode.hpp"

namespace spate::sim {
namespace {

using net::bencode;
using net::Bencoded;

constexpr std::size_t kBucketSize = 8;
constexpr Duration kItemLifetime = 2h;
constexpr PathSpec kDhtNodePath{100, 100, 10ms};

template <typename Array>
Array array_of(const Bencoded& value) {
  return ByteReader(value.string().value_or(ByteView())).array<sizeof(Array)>();
}

net::DhtId distance_between(net::DhtId one, const net::DhtId& other) {
  for (std::size_t i = 0; i < one.size(); ++i) one[i] ^= other[i];
  return one;
}

void write_compact(ByteWriter out, const Address& address) {
  out.bytes(address.ip.bytes());
  out.fixed(address.port, 2);
}

}  // namespace

std::string DhtNode::nearest_to(const net::DhtId& target) {
  std::ranges::sort(table, {},
                    [&](const net::krpc::Node& node) { return distance_between(node.id, target); });
  Bytes list;
  for (const net::krpc::Node& node : std::span(table).first(std::min(kBucketSize, table.size()))) {
    ByteWriter(list).bytes(node.id);
    write_compact(ByteWriter(list), node.address);
  }
  return bencode(list);
}

bool DhtNode::store(TimePoint now, ByteView query) {
  const Bencoded arguments = Bencoded::parse(query).value()["a"];
  const ByteView value = arguments["v"].string().value();
  const net::DhtItem item{array_of<net::PublicKey>(arguments["k"]), arguments["seq"].integer().value(),
                          Bytes(value.begin(), value.end()), array_of<net::Signature>(arguments["sig"])};
  Stored& stored = items[net::item_id_of(item.key)];
  if (item.sequence < stored.item.sequence) return false;
  // As in libtorrent, an item with the same sequence number is acknowledged but not stored.
  if (item.sequence > stored.item.sequence) stored = {item, now + kItemLifetime};
  return true;
}

void DhtNode::handle_datagram(TimePoint now, const net::Route& route, MutableBytes datagram) {
  const std::optional<Bencoded> query = Bencoded::parse(datagram);
  if (!query) return;
  std::erase_if(items, [&](const auto& entry) { return now >= entry.second.expires; });
  const std::string_view method = as_text((*query)["q"].string().value());
  std::string body = "2:id" + bencode(self.id);
  if (method == "get") {
    const auto target = array_of<net::DhtId>((*query)["a"]["target"]);
    body += "5:nodes" + nearest_to(target) + "5:token4:pass";
    if (const auto found = items.find(target); found != items.end()) {
      const net::DhtItem& item = found->second.item;
      body += "3:seq" + bencode(item.sequence);
      if ((*query)["a"]["seq"].integer() < item.sequence)
        body += "1:k" + bencode(item.key) + "3:sig" + bencode(item.signature) + "1:v" + bencode(item.value);
    }
  }
  const bool is_refused = method == "put" && !store(now, datagram);
  Bytes seen;
  write_compact(ByteWriter(seen), route.remote);
  std::string reply = "d2:ip" + bencode(seen);
  reply +=
      "1:rd" + body + "e1:t" + bencode((*query)["t"].string().value()) + (is_refused ? "1:y1:ee" : "1:y1:re");
  replies_.emplace_back(route, std::move(reply));
}

std::optional<net::Outgoing> DhtNode::poll_datagram(TimePoint /*now*/, MutableBytes buffer) {
  if (replies_.empty()) return std::nullopt;
  const auto [route, reply] = std::move(replies_.front());
  replies_.pop_front();
  std::ranges::copy(as_view(reply), buffer.begin());
  return net::Outgoing{route, reply.size()};
}

Dht::Dht(World& world, std::size_t size) : world_(&world) {
  net::Random random = net::Random::from_seed(world.random()());
  while (nodes.size() < size) {
    Socket& socket = world.add_socket(world.add_path(kDhtNodePath));
    DhtNode& node = nodes.emplace_back(net::krpc::Node{random.array<sizeof(net::DhtId)>(), socket.address});
    if (nodes.size() % 4 != 0) socket.protocol = &node;
  }
  std::vector<net::krpc::Node> all;
  for (const DhtNode& node : nodes) all.push_back(node.self);
  for (DhtNode& node : nodes) {
    random.shuffle(all);
    std::map<int, std::size_t> buckets;
    for (const net::krpc::Node& other : all) {
      const std::uint64_t distance = ByteReader(distance_between(node.self.id, other.id)).fixed(8);
      if (distance != 0 && ++buckets[std::countl_zero(distance)] <= kBucketSize) node.table.push_back(other);
    }
  }
}

net::MeetingSetup Dht::setup() {
  net::MeetingSetup setup{.dht = net::MeetingSetup::Dht::kJoined};
  while (setup.dht_nodes.size() < 2 * kBucketSize)
    setup.dht_nodes.push_back(nodes[world_->random()() % nodes.size()].self.address);
  return setup;
}

bool Dht::has_node_at(const Address& address) const {
  return std::ranges::any_of(nodes, [&](const DhtNode& node) { return node.self.address == address; });
}

}  // namespace spate::sim
