// What Spate announces in the DHT, as a node that it talks to sees it.
#include <sys/socket.h>

#include <set>

#include "net/discovery/dht/dht_discovery.hpp"
#include "net/os/socket_setup.hpp"
#include "tests/lan/services.hpp"

namespace spate::test {
namespace {

/// The DHT is one node, at 10.0.0.9 and fd00::9, which answers every query and knows nobody else.
class DhtAnnouncements : public Lan {
 protected:
  void SetUp() override {
    Lan::SetUp();
    if (IsSkipped()) return;
    if (!SPATE_HAS_DHT || !std::filesystem::exists("/proc/sys/net/ipv6"))
      GTEST_SKIP() << "needs the DHT and IPv6";
    Bridge& lan = network.add_bridge("10.0.0");
    const Host& node = network.add_host(lan, 9).host;
    laptop = &network.add_host(lan, 2).host;
    node.run("ip address add fd00::9/64 dev eth0 nodad");
    laptop->run("ip address add fd00::2/64 dev eth0 nodad");
    socket_ = node.inside([] { return net::make_socket({}, SOCK_DGRAM); });
    ASSERT_TRUE(net::bind_to_address(socket_.get(), {{}, 6881}));
  }

  void run_until_announced(std::size_t addresses) {
    await_condition("announcements", [&] {
      loop.post([this] { loop.stop(); });
      laptop->inside([this] { loop.run(); });
      while (answer_query()) {
      }
      return announced.size() >= addresses;
    });
  }

  const Host* laptop = nullptr;
  net::Loop loop;
  std::set<std::string> announced;

 private:
  bool answer_query() {
    std::array<char, 1500> buffer{};
    net::SocketAddress from{};
    socklen_t from_size = sizeof from;
    const ssize_t size = recvfrom(socket_.get(), buffer.data(), buffer.size(), 0, &from.any, &from_size);
    if (size <= 0) return false;
    // BEP 5. The keys come in sorted order, and libtorrent's transaction ids have two bytes.
    const std::string query(buffer.data(), static_cast<std::size_t>(size));
    if (const std::size_t port = query.find("4:porti"); port != std::string::npos) {
      const auto number = static_cast<std::uint16_t>(std::stoi(query.substr(port + 7)));
      announced.insert(net::Address{net::from_socket_address(&from.any).ip, number}.to_string());
    }
    const std::string reply = "d1:rd2:id20:" + std::string(20, 'n') + "5:token1:xe" +
                              query.substr(query.rfind("1:t2:"), 7) + "1:y1:re";
    sendto(socket_.get(), reply.data(), reply.size(), 0, &from.any, from_size);
    return true;
  }

  storage::Descriptor socket_;
};

TEST_F(DhtAnnouncements, TheRoutersPortIsAnnouncedOverIpv4AndOurOwnOverIpv6) {
  std::optional<net::DhtDiscovery> dht;
  laptop->inside([&] {
    dht.emplace(loop, net::Binding{{{}, 7474}},
                std::vector<net::HostAndPort>{{"10.0.0.9", 6881}, {"fd00::9", 6881}}, home.path(),
                net::DhtDiscovery::Listener{[](const ShareSecret&, const net::Address&) {}, [] {}});
  });
  dht->set_outside(net::Address::parse("11.0.0.2:20000"));
  dht->set_interest({}, {.advertises = true});
  run_until_announced(2);
  EXPECT_THAT(announced, testing::ElementsAre("10.0.0.2:20000", "[fd00::2]:7474"));
}

}  // namespace
}  // namespace spate::test
