#include <csignal>

#include "net/os/udp_socket.hpp"
#include "net/protocol/broadcast/packet.hpp"
#include "storage/link/link.hpp"
#include "tests/e2e/running_daemon.hpp"
#include "tests/lan/lan.hpp"
#include "tests/support/random_bytes.hpp"

namespace spate::test {
namespace {

using testing::HasSubstr;

constexpr const char* kCastGroup = "239.74.0.1:7400";

class Broadcast : public Lan {
 protected:
  void TearDown() override {
    for (Process* sender : senders_) {
      const Outcome end = sender->stop(SIGTERM);
      EXPECT_EQ(end.status, 0) << end.err;
    }
    Lan::TearDown();
  }

  Cable add_host() {
    if (bridge_ == nullptr) bridge_ = &network.add_bridge("10.0.1");
    return network.add_host(*bridge_, ++hosts_);
  }

  /// Returns the link.
  std::string broadcast_on(const Host& host, const std::string& path, const std::string& rate,
                           Arguments flags = {"--group", kCastGroup}) {
    flags.insert(flags.begin(), {"broadcast", path, "--rate", rate});
    return senders_.emplace_back(&start_on(host, flags))->read_line();
  }

  Process& listen_on(const Host& host, const std::string& link, const std::string& output = "out",
                     const std::string& group = kCastGroup) {
    return start_on(
        host, {"get", link, "-o", output, "--group", group, "--json", "--no-discovery", "--timeout", "45"});
  }

  static void add_rule(const Host& host, const std::string& hook, const std::string& rule) {
    host.run("nft add table inet watch");
    host.run("nft add chain inet watch " + hook + " { type filter hook " + hook + " priority 0 ; }");
    host.run("nft add rule inet watch " + hook + " " + rule);
  }

 private:
  Bridge* bridge_ = nullptr;
  int hosts_ = 1;
  std::vector<Process*> senders_;
};

TEST_F(Broadcast, AFolderArrivesThroughLossAndTheReceiverSendsNothing) {
  write_folder("folder");
  const Cable receiver = add_host();
  add_rule(receiver.host, "prerouting", "udp dport 7400 numgen random mod 100 < 20 drop");
  add_rule(receiver.host, "output", "meta l4proto { udp, tcp } counter");
  const std::string link = broadcast_on(add_host().host, "folder", "5M");

  const Json complete = await_completion(listen_on(receiver.host, link));
  expect_identical_copy("folder");
  EXPECT_THAT(complete.at("sources").at(0).at("address").get<std::string>(), HasSubstr("10.0.1.3:"));
  EXPECT_THAT(receiver.host.run("nft list chain inet watch output"), HasSubstr("counter packets 0 "));
}

TEST_F(Broadcast, AnUpdateServesHoldersOfDifferentVersions) {
  const Bytes current = random_bytes(std::size_t{8} << 20U, 1);
  Bytes edited = current;
  for (std::size_t offset = 0; offset < edited.size(); offset += 50'000) ++edited[offset];
  write_file(home / "file", current);
  write_file(home / "one/file", edited);
  write_file(home / "two/file", ByteView(current).subspan(30'001));
  const Host& host = add_host().host;
  const std::string link = broadcast_on(
      add_host().host, "file", "500K", {"--group", kCastGroup, "--since", "one/file", "--since", "two/file"});
  for (const std::string old : {"one", "two"}) {
    const Json complete =
        await_completion(start_on(host, {"get", link, "-o", old, "--overwrite", "--group", kCastGroup,
                                         "--json", "--no-discovery", "--timeout", "45"}));
    EXPECT_GT(complete.at("reused"), current.size() / 2);
    EXPECT_EQ(read_file(home / old / "file"), current);
  }
}

TEST_F(Broadcast, SeveralReceiversOnTheSendersOwnHostHearItEvenOnSpatesUsualPort) {
  write_random("file", 600'000);
  const Host& host = add_host().host;
  const std::string group = "239.74.0.1:7474";
  const std::string link = broadcast_on(host, "file", "2M", {"--group", group});
  Process& other = listen_on(host, link, "other", group);
  await_completion(listen_on(host, link, "out", group));
  await_completion(other);
  expect_identical_copy("file");
}

TEST_F(Broadcast, ReachesAnIpv6GroupAndOneHostsAddress) {
  if (!std::filesystem::exists("/proc/sys/net/ipv6")) GTEST_SKIP() << "needs IPv6";
  write_random("file", 300'000);
  const Cable sender = add_host();
  const Cable receiver = add_host();
  sender.host.run("ip address add fd00::2/64 dev eth0");
  receiver.host.run("ip address add fd00::3/64 dev eth0");
  for (const std::string& group : Arguments{"[ff12::74]:7400", receiver.ip + ":7401"}) {
    const std::string link = broadcast_on(sender.host, "file", "2M", {"--group", group});
    await_completion(listen_on(receiver.host, link, "out", group));
    expect_identical_copy("file");
    std::filesystem::remove_all(home / "out");
  }
}

TEST_F(Broadcast, LeavesByTheInterfaceOfListenWithTheTtlThatIsAskedFor) {
  write_random("file", 100'000);
  const Cable first = add_host();
  Bridge& second_bridge = network.add_bridge("10.0.2");
  const Cable second = network.plug(first.host, second_bridge, 2);
  const Host& near = add_host().host;
  const Host& far = network.add_host(second_bridge, 3).host;
  add_rule(near, "prerouting", "udp dport 7400 ip ttl != 1 counter drop");
  add_rule(far, "prerouting", "udp dport 7400 ip ttl != 7 counter drop");

  const std::string link = broadcast_on(first.host, "file", "1M");
  broadcast_on(first.host, "file", "1M", {"--group", kCastGroup, "--listen", second.ip + ":0", "--ttl", "7"});
  await_completion(listen_on(near, link, "near"));
  await_completion(listen_on(far, link, "far"));
  for (const Host* host : {&near, &far}) EXPECT_THAT(host->run("nft list ruleset"), HasSubstr("packets 0 "));
}

TEST_F(Broadcast, TwoSendersAddUpBesideAnotherShare) {
  write_random("file", 2'000'000);
  write_random("other", 50'000);
  const Host& host = add_host().host;
  broadcast_on(host, "other", "200K");
  const std::string link = broadcast_on(host, "file", "1M");
  EXPECT_EQ(broadcast_on(add_host().host, "file", "1M"), link);

  const Json complete = await_completion(listen_on(add_host().host, link));
  expect_identical_copy("file");
  EXPECT_EQ(complete.at("sources").size(), 2);
}

TEST_F(Broadcast, APeerFillsTheGapsThatTheBroadcastLeft) {
  write_random("file", 3'000'000);
  const Host& origin = add_host().host;
  const Host& host = add_host().host;
  add_rule(host, "prerouting", "udp dport 7400 quota over 2 mbytes drop");
  add_rule(host, "output", "ip daddr 10.0.1.2 drop");
  const Seeder seeder = share_on(origin, "file", {"--no-discovery", "--listen", "10.0.1.2:7500"});
  Process& receiver = start_get_on(host, seeder.link, {"--group", kCastGroup, "--no-discovery"});
  next_event(receiver, "link");
  broadcast_on(origin, "file", "2M");
  await_progress(receiver, 1'000'000);
  host.run("nft flush chain inet watch output");

  const Json complete = await_completion(receiver);
  expect_identical_copy("file");
  ASSERT_EQ(complete.at("sources").size(), 2);
  for (const Json& source : complete.at("sources")) EXPECT_LT(source.at("symbols"), 2500);
}

TEST_F(Broadcast, AReceiverThatIsStoppedGoesOnFromItsSymbols) {
  write_random("file", 2'000'000);
  const Host& host = add_host().host;
  add_rule(host, "prerouting", "udp dport 7400 quota over 1500 kbytes drop");
  const std::string link = share_on(host, "file", {"--no-discovery"}).bare_link;
  const Arguments flags{"--group", kCastGroup, "--no-discovery", "--state", "kept"};
  Process& first = start_get_on(host, link, flags);
  next_event(first, "link");
  broadcast_on(add_host().host, "file", "2M");
  await_progress(first, 700'000);
  first.stop(SIGTERM);

  host.run("nft flush ruleset");
  EXPECT_LT(get_on(host, link, flags).at("symbols_needed"), 1400);
  expect_identical_copy("file");
}

TEST_F(Broadcast, ASenderOfWrongSymbolsIsBannedAndTheShareStillArrives) {
  write_random("file", 100'000);
  const Cable liar = add_host();
  const Cable ours = add_host();
  const std::string group = ours.ip + ":7400";
  const std::string link = share_on(liar.host, "file", {"--no-discovery"}).bare_link;
  Process& receiver = listen_on(ours.host, link, "out", group);
  next_event(receiver, "link");

  const net::broadcast::Keys keys(secret_of(must(storage::parse_link(link)).id));
  net::Random random = net::Random::from_seed(1);
  const net::broadcast::StreamCipher cipher = keys.cipher(keys.new_stream(random));
  net::SendBatch batch;
  for (std::uint32_t number = 0; number < 20; ++number) {
    cipher.seal(number, {{BlockIndex{1}, Esi{1000 + number}, 98}, Bytes(kSymbolSize, 1)}, batch.room());
    batch.push({{net::Address::parse(group).value()}, net::broadcast::kPacketSize});
  }
  liar.host.inside([&] { must(net::UdpSocket::open(net::Address::parse(liar.ip + ":7777"))).send(batch); });
  broadcast_on(add_host().host, "file", "500K", {"--group", group});

  EXPECT_THAT(next_event(receiver, "banned").at("address").get<std::string>(), HasSubstr(liar.ip + ":7777"));
  await_completion(receiver);
  expect_identical_copy("file");
}

TEST_F(Broadcast, LsAndTheDaemonListenToo) {
  write_random("file", 600'000);
  const Host& host = add_host().host;
  const std::string link = broadcast_on(add_host().host, "file", "2M");
  EXPECT_THAT(start_on(host, {"ls", link, "--group", kCastGroup, "--no-discovery"}).wait().out,
              HasSubstr("600000"));

  // The group must outlast a restart, so nothing is let in before that.
  add_rule(host, "prerouting", "udp dport 7400 drop");
  const Arguments daemon{"daemon", "--json", "--no-discovery", "--state", "kept"};
  RunningDaemon first(start_on(host, daemon));
  const Outcome added =
      start_on(host, {"add", link, "-o", "out", "--group", kCastGroup, "--state", "kept"}).wait();
  EXPECT_EQ(added.status, 0) << added.err;
  EXPECT_EQ(first.process.stop(SIGTERM).status, 0);
  host.run("nft flush ruleset");
  RunningDaemon second(start_on(host, daemon));
  second.await_phase("seeding");
  expect_identical_copy("file");
  EXPECT_EQ(second.process.stop(SIGTERM).status, 0);
}

TEST_F(Broadcast, AReceiverSaysWhyItGetsNothing) {
  write_random("file", 1000);
  const Host& host = add_host().host;
  broadcast_on(host, "file", "100K");
  Process& receiver = listen_on(host, storage::format_link({ContentId{{1}}}));
  Json progress;
  while (!progress.contains("stall")) progress = next_event(receiver, "progress");
  EXPECT_THAT(progress.at("stall").get<std::string>(), HasSubstr("is heard at 239.74.0.1:7400"));
  EXPECT_THAT(receiver.stop(SIGTERM).err, HasSubstr("another share is being broadcast on 239.74.0.1:7400"));
}

TEST_F(Broadcast, RefusesWhatCannotWork) {
  write_random("file", 1000);
  const Host& host = add_host().host;
  const std::string link = storage::format_link({});
  const auto refuses = [&](const Arguments& arguments, int status, const std::string& words) {
    expect_refusal(start_on(host, arguments).wait(), status, words);
  };
  refuses({"broadcast", "file", "--group", kCastGroup}, 2, "--rate");
  refuses({"broadcast", "file", "--rate", "1M", "--group", "239.74.0.1:0"}, 2,
          "a multicast address and port");
  refuses({"broadcast", "file", "--rate", "1M", "--group", kCastGroup, "--ttl", "256"}, 2, "from 1 to 255");
  refuses({"broadcast", "file", "--rate", "1M", "--group", "10.9.9.9:7400"}, 1, "network is unreachable");
  refuses({"broadcast", "absent", "--rate", "1M", "--group", kCastGroup}, 1, "absent");
  refuses({"get", link, "--group", kCastGroup, "--stdout"}, 2, "--group");
  refuses({"get", link, "--group", "10.9.9.9:7400", "--no-discovery"}, 1, "does not have that address");
}

}  // namespace
}  // namespace spate::test
