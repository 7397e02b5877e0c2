// Two daemons on one network: one is visible, and the other offers it a share.
#include <csignal>

#include "tests/e2e/running_daemon.hpp"
#include "tests/lan/lan.hpp"

namespace spate::test {
namespace {

class NearbyDaemons : public Lan {
 protected:
  using Value = RunningDaemon::Value;

  /// Subscribes on a connection of its own, so that no other call swallows an event.
  static app::rpc::Client subscribe_to(const RunningDaemon& daemon) {
    app::rpc::Client client = must(app::rpc::Client::connect(daemon.state));
    must(client.call("subscribe"));
    return client;
  }

  static Value await_rpc_event(app::rpc::Client& client, const std::string& name) {
    Value found;
    const auto note = [&](const std::string& event, const Value& news) {
      if (event == name) found = news;
    };
    await([&] { return client.call("info", Value::object(), note) && !found.is_null(); },
          [&] { return "no " + name; });
    return found;
  }
};

TEST_F(NearbyDaemons, AVisibleOneIsOfferedAShareAndFetchesNothingUntilItAccepts) {
  Bridge& lan = network.add_bridge("10.0.0");
  write_folder("folder");
  RunningDaemon sender(
      start_on(network.add_host(lan, 2).host, {"daemon", "--json", "--device-name", "desk"}));
  RunningDaemon receiver(start_on(network.add_host(lan, 3).host, {"daemon", "--json"}));
  app::rpc::Client sender_events = subscribe_to(sender);
  app::rpc::Client receiver_events = subscribe_to(receiver);
  const Value key = sender.share(home / "folder").at("key");
  receiver.call("configure", {{"values", {{"visible_nearby", true}, {"device_name", "laptop"}}}});

  Value devices;
  await([&] { return !(devices = sender.call("nearby").at("devices")).empty(); }, [] { return "no device"; });
  EXPECT_EQ(devices.at(0).at("name"), "laptop");
  for (const bool accepts : {false, true}) {
    sender.call("send", {{"share", key}, {"device", devices.at(0).at("device")}});
    const Value offer = await_rpc_event(receiver_events, "offer");
    EXPECT_EQ(offer.at("name"), "desk");
    EXPECT_THAT(receiver.shares(), testing::IsEmpty());
    if (accepts) receiver.call("add", {{"link", offer.at("link")}, {"output", home / "out"}});
    receiver.call("reply", {{"offer", offer.at("offer")}, {"accept", accepts}});
    EXPECT_EQ(await_rpc_event(sender_events, "offer_reply"),
              (Value{{"key", key}, {"name", "laptop"}, {"accepted", accepts}}));
  }
  receiver.await_phase("seeding");
  expect_identical_copy("folder");
  EXPECT_EQ(sender.process.stop(SIGTERM).status, 0);
  EXPECT_EQ(receiver.process.stop(SIGTERM).status, 0);
}

}  // namespace
}  // namespace spate::test
