// A published link with discovery on: its newest version is found with the publisher gone.
#include <csignal>

#include "tests/lan/services.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

class FollowingWithDiscovery : public Discovering {
 protected:
  /// Publishes two versions to a follower, and then lets a newcomer fetch with the first link.
  void expect_newest_without_publisher(const Host& publisher, const Host& follower, const Host& newcomer,
                                       const Arguments& flags) {
    const auto with_flags = [&](Arguments arguments) {
      arguments.insert(arguments.end(), flags.begin(), flags.end());
      return arguments;
    };
    write_file(home / "notes/a.txt", "first");
    const Seeder first =
        await_link(start_on(publisher, with_flags({"publish", "notes", "--watch", "--json"})));
    Process& following =
        start_on(follower, with_flags({"get", first.link, "-o", "followed", "--follow", "--json"}));
    next_event(following, "complete");
    write_file(home / "notes/a.txt", "second");
    EXPECT_EQ(next_event(following, "complete").at("version"), 2);
    first.process.stop(SIGKILL);

    EXPECT_EQ(get_on(newcomer, first.link, flags).at("version"), 2);
    expect_identical_copy("notes");
  }
};

TEST_F(FollowingWithDiscovery, ANewcomerFindsAFollowerOnTheLocalNetwork) {
  Bridge& lan = network.add_bridge("10.0.0");
  expect_newest_without_publisher(network.add_host(lan, 2).host, network.add_host(lan, 3).host,
                                  network.add_host(lan, 4).host, {});
}

TEST_F(FollowingWithDiscovery, ThreeHomesBehindNatsNeedOnlyTheDht) {
  if (!has_dht_tools()) GTEST_SKIP() << "needs the DHT, aria2c and python3-libtorrent";
  Bridge& internet = network.add_bridge("13.0.0");
  const Arguments flags{"--dht-node", start_dht(network.add_host(internet, 9), 10)};
  const auto add_home = [&](int number) -> Host& {
    const Router router =
        network.add_router(internet, number, "192.168." + std::to_string(number), Nat::kKeepsPorts);
    return network.add_host(router.lan, 2).host;
  };
  expect_newest_without_publisher(add_home(2), add_home(3), add_home(4), flags);
}

}  // namespace
}  // namespace spate::test
