#include "net/io/loop.hpp"

#include <gmock/gmock.h>

#include <csignal>
#include <optional>
#include <stdexcept>
#include <thread>

#include "net/io/name_lookup.hpp"
#include "net/io/timer.hpp"
#include "net/io/watchers.hpp"
#include "net/os/host_addresses.hpp"
#include "tests/support/results.hpp"

namespace spate::net {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Loop, RunsTasksFromAnotherThreadInOrderOnItsOwn) {
  Loop loop;
  std::vector<int> seen;
  const std::thread::id here = std::this_thread::get_id();
  const std::jthread poster([&] {
    for (int number = 0; number < 1000; ++number) {
      loop.post([&, number] { seen.push_back(std::this_thread::get_id() == here ? number : -1); });
    }
    loop.post([&] { loop.stop(); });
  });
  loop.run();
  ASSERT_EQ(seen.size(), 1000);
  EXPECT_EQ(seen.front(), 0);
  EXPECT_TRUE(std::ranges::is_sorted(seen));
}

TEST(Loop, ATaskThatPostsItselfDoesNotStarveTimers) {
  Loop loop;
  int runs = 0;
  Loop::Task again = [&] {
    ++runs;
    loop.post(again);
  };
  Timer timer(loop, [&] { loop.stop(); });
  timer.start(2ms);
  again();
  loop.run();
  EXPECT_GT(runs, 1);
}

TEST(Loop, PassesOnWhatACallbackThrowsAndRunsAgain) {
  Loop loop;
  loop.post([] { throw std::runtime_error("thrown"); });
  EXPECT_THROW(loop.run(), std::runtime_error);
  loop.post([&] { loop.stop(); });
  EXPECT_NO_THROW(loop.run());
}

TEST(Loop, TellsUnixTime) {
  const Loop loop;
  const Duration unix_time = std::chrono::system_clock::now().time_since_epoch();
  EXPECT_LT(std::chrono::abs(loop.now().time_since_epoch() - unix_time), 10s);
}

TEST(Timer, NeverFiresEarly) {
  Loop loop;
  Timer timer(loop, [&] { loop.stop(); });
  for (const Duration delay : {0us, 300us, 1000us, 2500us}) {
    const TimePoint started = loop.now();
    timer.start(delay);
    loop.run();
    EXPECT_GE(loop.now() - started, delay);
  }
}

TEST(Timer, RepeatsUntilItsOwnCallbackDestroysIt) {
  Loop loop;
  int fired = 0;
  Timer finish(loop, [&] { loop.stop(); });
  std::optional<Timer> timer;
  timer.emplace(loop, [&] {
    if (++fired < 3) return;
    timer.reset();
    finish.start(5ms);
  });
  timer->repeat(1ms);
  loop.run();
  EXPECT_EQ(fired, 3);
}

TEST(Timer, DoesNotFireOnceStopped) {
  Loop loop;
  Timer stopped(loop, [] { FAIL(); });
  Timer finish(loop, [&] { loop.stop(); });
  stopped.start(1ms);
  stopped.stop();
  finish.start(3ms);
  loop.run();
}

TEST(Alarm, FiresAtTheEarliestOfItsDeadlines) {
  Loop loop;
  Alarm alarm(loop, [&] { loop.stop(); });
  for (const Duration delay : {-1000us, 200us, 1500us}) {
    const TimePoint deadline = loop.now() + delay;
    for (const TimePoint asked : {deadline + 1h, deadline, deadline + 2h, kNever}) alarm.fire_by(asked);
    loop.run();
    EXPECT_GE(loop.now(), deadline);
  }
}

#ifndef _WIN32
TEST(SignalWatcher, CallsBackAndThenRestoresTheDefault) {
  Loop loop;
  {
    const SignalWatcher watcher(loop, SIGUSR1, [&] { loop.stop(); });
    std::raise(SIGUSR1);
    loop.run();
  }
  EXPECT_EQ(std::signal(SIGUSR1, SIG_DFL), SIG_DFL);
}
#endif

Result<std::vector<Address>> look_up(const std::string& host) {
  Loop loop;
  Result<std::vector<Address>> answer;
  const NameLookup lookup(loop, host, 80, [&](Result<std::vector<Address>> result) {
    answer = std::move(result);
    loop.stop();
  });
  loop.run();
  return answer;
}

TEST(NameLookup, TakesAnAddressAsItIs) {
  EXPECT_THAT(test::must(look_up("2001:db8::1")), ElementsAre(Address::parse("[2001:db8::1]:80")));
}

TEST(NameLookup, FindsLocalhost) {
  EXPECT_THAT(test::must(look_up("localhost")), testing::Contains(Address::parse("127.0.0.1:80")));
}

TEST(NameLookup, NamesTheHostThatItCannotFind) {
  // No query can hold an empty label, so this asks no name server.
  EXPECT_THAT(test::error_of(look_up("no..host")).message, HasSubstr("cannot find the address of no..host"));
}

TEST(NameLookup, IsCancelledByItsDestruction) {
  Loop loop;
  for (const char* host : {"127.0.0.1", "localhost"}) {
    const NameLookup lookup(loop, host, 80, [](const auto&) { FAIL(); });
  }
  const NameLookup later(loop, "localhost", 80, [&](const auto&) { loop.stop(); });
  loop.run();
}

std::vector<std::string> reachable_at(const char* bound,
                                      const std::vector<std::pair<const char*, const char*>>& interfaces) {
  std::vector<InterfaceAddress> candidates;
  candidates.reserve(interfaces.size());
  for (const auto& [name, ip] : interfaces) candidates.push_back({name, *Ip::parse(ip)});
  std::vector<std::string> texts;
  for (const Address& address : reachable_addresses(*Address::parse(bound), candidates)) {
    texts.push_back(address.to_string());
  }
  return texts;
}

TEST(ReachableAddresses, PutPublicBeforePrivateAndGuestBridgesLast) {
  EXPECT_THAT(reachable_at("[::]:7", {{"lo", "127.0.0.1"},
                                      {"docker0", "172.17.0.1"},
                                      {"eth0", "192.168.1.5"},
                                      {"eth0", "fe80::1"},
                                      {"eth0", "2001:db8::5"},
                                      {"eth0", "2001:db8::6"},
                                      {"eth1", "169.254.3.3"},
                                      {"eth2", "203.0.113.9"}}),
              ElementsAre("203.0.113.9:7", "[2001:db8::5]:7", "192.168.1.5:7", "172.17.0.1:7"));
}

TEST(ReachableAddresses, AreFewAndKeepRoomForTheOtherFamily) {
  EXPECT_THAT(reachable_at("[::]:7", {{"a", "10.0.0.1"},
                                      {"a", "10.0.0.2"},
                                      {"a", "10.0.0.3"},
                                      {"a", "10.0.0.4"},
                                      {"a", "fd00::1"},
                                      {"b", "fd01::1"}}),
              ElementsAre("10.0.0.1:7", "10.0.0.2:7", "10.0.0.3:7", "[fd00::1]:7"));
}

TEST(ReachableAddresses, AreOnlyThoseThatTheSocketIsBoundTo) {
  const std::vector<std::pair<const char*, const char*>> both{{"eth0", "10.0.0.1"}, {"eth0", "2001:db8::5"}};
  EXPECT_THAT(reachable_at("[::1]:7", both), ElementsAre("[::1]:7"));
  EXPECT_THAT(reachable_at("0.0.0.0:7", both), ElementsAre("10.0.0.1:7"));
}

TEST(ReachableAddresses, FallBackOnLoopback) {
  EXPECT_THAT(reachable_at("[::]:7", {{"lo", "::1"}, {"eth0", "fe80::1"}}), ElementsAre("127.0.0.1:7"));
}

TEST(InterfaceAddresses, IncludeLoopback) {
  EXPECT_THAT(interface_addresses(),
              testing::Contains(testing::Field(&InterfaceAddress::ip, Ip::parse("127.0.0.1"))));
}

}  // namespace
}  // namespace spate::net
