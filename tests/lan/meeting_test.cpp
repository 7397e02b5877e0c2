// Two homes with no server between them, and short codes with discovery on.
#include "tests/lan/services.hpp"

namespace spate::test {
namespace {

TEST_F(Discovering, ACodeIsEnoughOnOneNetwork) {
  Bridge& lan = network.add_bridge("10.0.0");
  write_random("file", 100'000);
  Process& sender = start_on(network.add_host(lan, 2).host, {"send", "file"});
  get_on(network.add_host(lan, 3).host, sender.read_line());
  expect_identical_copy("file");
  EXPECT_EQ(sender.wait().status, 0);
}

class BetweenHomes : public Discovering {
 protected:
  void SetUp() override {
    Discovering::SetUp();
    if (IsSkipped()) return;
    if (!has_dht_tools()) GTEST_SKIP() << "needs the DHT, aria2c and python3-libtorrent";
    internet = &network.add_bridge("13.0.0");
    flags = {"--dht-node", start_dht(network.add_host(*internet, 9), 10)};
    write_random("file", 100'000);
  }

  Host& add_home(int number, Nat nat) {
    const Router router = network.add_router(*internet, number, "192.168." + std::to_string(number), nat);
    return network.add_host(router.lan, 2).host;
  }

  Bridge* internet = nullptr;
  Arguments flags;
};

TEST_F(BetweenHomes, ACodeIsEnoughThoughOneRouterPicksPorts) {
  Process& sender = start_on(add_home(2, Nat::kRandomPorts), {"send", "file", flags[0], flags[1]});
  // Each attempt guesses ports at random, so a few runs need many.
  const Json complete = await_completion(
      start_on(add_home(3, Nat::kKeepsPorts),
               {"get", sender.read_line(), "-o", "out", "--json", "--timeout", "300", flags[0], flags[1]}));
  EXPECT_THAT(complete.at("sources").at(0).at("address"), testing::StartsWith("13.0.0.2:"));
  expect_identical_copy("file");
  EXPECT_EQ(sender.wait().status, 0);
}

TEST_F(BetweenHomes, TwoRoutersThatPickPortsAreToldTheTruth) {
  const Seeder seeder = share_on(add_home(2, Nat::kRandomPorts), "file", flags);
  const Outcome outcome = start_on(add_home(3, Nat::kRandomPorts), {"get", seeder.link, "--no-listed-relays",
                                                                    "--timeout", "12", flags[0], flags[1]})
                              .wait();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err,
              testing::HasSubstr("the sharer is running at 13.0.0.2, but there is no direct path: "
                                 "it is behind a NAT that picks a new port for each peer"));
  EXPECT_THAT(outcome.err, testing::HasSubstr("leaving out --no-listed-relays"));
}

}  // namespace
}  // namespace spate::test
