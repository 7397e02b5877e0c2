// The daemon's queue, and its limits.
#include <csignal>

#include "tests/e2e/daemon_fixture.hpp"
#include "tests/e2e/proxy.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

class DaemonQueue : public DaemonCommands {};

TEST_F(DaemonQueue, DownloadsRunOneAtATimeInAnOrderThatSurvivesAKill) {
  RunningDaemon first = start_daemon({"--max-downloads", "1"});
  begin_slow_download(first);
  told({"limit", "--down", "10K"});
  std::vector<std::string> ids;
  for (const char* const name : {"second", "third"}) {
    write_random(name, 400'000);
    const Seeder seeder = share(name);
    ids.push_back(seeder.id);
    EXPECT_EQ(Json::parse(told({"add", seeder.link, "-o", "out", "--json"})).at("phase"), "queued");
  }
  told({"queue", ids[1], "up"});
  EXPECT_THAT(told({"queue", "file", "last"}), testing::ContainsRegex("3 .* queued .* file"));
  expect_refusal(tell({"queue", "file", "0"}), 2, "a number from 1");
  first.process.stop(SIGKILL);

  RunningDaemon second = start_daemon({"--max-downloads", "1", "--down-limit", "10K"});
  const Json queue = Json::parse(told({"queue", "--json"})).at("shares");
  EXPECT_EQ(queue.at(0).at("id"), ids[1]);
  EXPECT_EQ(queue.at(1).at("id"), ids[0]);

  second.call("subscribe");
  std::vector<std::string> finished;
  const auto note = [&](const std::string& event, const Value& news) {
    if (event == "complete") finished.push_back(news.at("share").at("name"));
  };
  told({"limit", "--down", "none"});
  await([&] { return second.client.call("info", Value::object(), note) && finished.size() == 3; },
        [&] { return told({"status"}); });
  EXPECT_THAT(finished, testing::ElementsAre("third", "second", "file"));
  expect_identical_copy("file");
  expect_clean_stop(second);
}

TEST_F(DaemonQueue, AShareKeepsItsOwnLimitAndPrioritiesAcrossAKill) {
  // Files of one size would be identical, and so be fetched only once.
  std::size_t size = 5'000'006;
  for (const char* const name : {"a", "b", "c", "d", "e", "f"})
    write_random(std::string("folder/") + name, --size);
  const Seeder seeder = share("folder");
  RunningDaemon first = start_daemon();
  told({"add", seeder.link, "-o", "out", "--sequential", "--paused"});
  EXPECT_EQ(told({"limit", seeder.id, "--down", "50K"}), "up: no limit\ndown: 48.8 KiB/s");
  told({"resume", seeder.id});
  first.await_phase("fetching");
  told({"prioritize", "folder", "high", "f"});
  told({"prioritize", "folder", "low", "a", "b"});
  expect_refusal(tell({"prioritize", "folder", "urgent", "a"}), 2, "high, normal or low");
  first.process.stop(SIGKILL);

  RunningDaemon second = start_daemon();
  EXPECT_EQ(second.await_phase("fetching").at("down_limit"), 50'000);
  EXPECT_EQ(second.call("limit").at("down"), 0);
  told({"limit", "folder", "--down", "3M"});
  Value entries;
  await(
      [&] {
        return (entries = second.call("files", {{"share", "folder"}}).at("entries")).at(6).at("done") ==
               5'000'000;
      },
      [&] { return entries.dump(); });
  EXPECT_EQ(entries.at(6).at("priority"), "high");
  EXPECT_EQ(entries.at(2).at("priority"), "low");
  EXPECT_EQ(entries.at(2).at("done"), 0);

  told({"limit", "folder", "--reset"});
  second.await_phase("seeding");
  expect_identical_copy("folder");
  expect_clean_stop(second);
}

TEST_F(DaemonQueue, AFileOfHighPriorityIsCompleteBeforeAnyOther) {
  constexpr std::size_t kSize = 12'000'000;
  std::size_t size = kSize;
  for (const char* const name : {"a", "b", "c", "d"}) write_random(std::string("folder/") + name, size++);
  const Seeder seeder = share("folder");
  // The network fails for good before it has carried enough symbols for two files.
  const Proxy proxy(seeder.address, [carried = std::size_t{0}](std::size_t, const Bytes& datagram) mutable {
    carried += datagram.size();
    return carried < 2 * kSize ? std::vector<Bytes>{datagram} : std::vector<Bytes>();
  });
  // The limit keeps the proxy's socket from overflowing.
  RunningDaemon daemon = start_daemon({"--peer", proxy.address(), "--down-limit", "10M"});
  const Value preview{{"share", daemon.call("preview", {{"link", seeder.bare_link}}).at("key")}};
  Value seen;
  await([&] { return (seen = daemon.call("details", preview)).at("share").at("phase") == "previewing"; },
        [&] { return seen.dump(); });
  told({"add", seeder.bare_link, "-o", "out", "--paused"});
  told({"prioritize", "folder", "high", "c"});
  told({"resume", "folder"});

  const auto complete_files = [&] {
    std::vector<std::string> names;
    seen = daemon.call("files", {{"share", "folder"}});
    for (const Value& entry : seen.at("entries")) {
      if (entry.at("done") == entry.at("size")) names.push_back(entry.at("name"));
    }
    return names;
  };
  await([&] { return !complete_files().empty(); }, [&] { return seen.dump(); });
  EXPECT_THAT(complete_files(), testing::ElementsAre("c"));
  expect_clean_stop(daemon);
}

TEST_F(DaemonQueue, AScheduledLimitIsInForceUntilTheUserChangesIt) {
  // Together the two rules cover every moment, and one of them crosses midnight.
  RunningDaemon daemon = start_daemon(
      {"--up-limit", "5M", "--schedule", "06:00-18:00 down=2M", "--schedule", "daily 18:00-06:00 down=2M"});
  const Value scheduled{{"up", 5'000'000}, {"down", 2'000'000}, {"background", false}, {"scheduled", true}};
  EXPECT_EQ(daemon.call("subscribe").at("limits"), scheduled);

  told({"limit", "--down", "none"});
  EXPECT_THAT(told({"limit", "--reset"}), testing::HasSubstr("scheduled: yes"));
  std::vector<Value> events;
  must(daemon.client.call("info", Value::object(), [&](const std::string& event, const Value& news) {
    if (event == "limits") events.push_back(news);
  }));
  ASSERT_EQ(events.size(), 2);
  EXPECT_EQ(events[0].at("down"), 0);
  EXPECT_EQ(events[0].at("scheduled"), false);
  EXPECT_EQ(events[1], scheduled);
  expect_refusal(run({"daemon", "--schedule", "mon 9-5 down=1M"}), 2, "'9-5' is not a range of hours");
  expect_clean_stop(daemon);
}

}  // namespace
}  // namespace spate::test
