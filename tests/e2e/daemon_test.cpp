#include <csignal>

#include "app/rpc/socket.hpp"
#include "storage/link/link.hpp"
#include "tests/e2e/daemon_fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

using testing::HasSubstr;

class Daemon : public DaemonCommands {};

TEST_F(Daemon, ServesAPathUnderTheLinkThatAddPrints) {
  write_folder("folder");
  RunningDaemon daemon = start_daemon();
  const std::string link = told({"add", "folder"});
  get(link);
  expect_identical_copy("folder");

  const Json share = Json::parse(told({"status", "--json"})).at("shares").at(0);
  EXPECT_EQ(share.at("link"), link);
  EXPECT_EQ(share.at("name"), "folder");
  EXPECT_EQ(share.at("state"), "seeding");
  EXPECT_EQ(share.at("done"), share.at("size"));
  EXPECT_GE(share.at("sent"), share.at("size"));
  EXPECT_THAT(told({"status"}), testing::ContainsRegex("seeding +100% .* folder"));
  EXPECT_THAT(told({"status", "folder"}), HasSubstr(link));
  EXPECT_EQ(told({"add", "folder/"}), link);
  EXPECT_EQ(daemon.shares().size(), 1);

  // One that is not yet hashed has no id, and here no name of its own either.
  told({"add", "folder", "--paused"});
  EXPECT_THAT(told({"status"}), testing::ContainsRegex("\n3 +paused"));
  expect_refusal(tell({"remove", "folder"}), 1, "fits 2 shares");
  told({"remove", "3"});
  expect_clean_stop(daemon);
}

TEST_F(Daemon, OnlyItsOwnerCanOpenTheSocketAndOnlyOneRunsOnAStateFolder) {
  expect_refusal(tell({"status"}), 1, "no daemon is running");
  const std::string long_path = std::string(120, 'x') + "/daemon";
  RunningDaemon daemon = start_daemon({}, long_path);
  using std::filesystem::perms;
  EXPECT_EQ(std::filesystem::status(daemon.state / "spate.sock").permissions(),
            perms::owner_read | perms::owner_write);
  expect_refusal(run({"daemon", "--state", long_path}), 1, "already running");
  EXPECT_EQ(daemon.call("info").at("rpc"), 1);
  EXPECT_EQ(daemon.process.stop(SIGTERM).status, 0);
}

TEST_F(Daemon, WrongRequestsNameTheirCause) {
  RunningDaemon daemon = start_daemon();
  expect_refusal(tell({"add", "nowhere"}), 1, "nowhere: no such file");
  expect_refusal(tell({"add", "spate:aaaa"}), 2, "link");
  expect_refusal(tell({"pause", "abcdef12"}), 1, "no share has");
  expect_refusal(tell({"limit", "--up", "fast"}), 2, "not a rate");
  EXPECT_THAT(error_of(daemon.client.call("add", {{"path", "relative"}})).message, HasSubstr("absolute"));
  EXPECT_THAT(daemon.shares(), testing::IsEmpty());
  expect_clean_stop(daemon);
}

TEST_F(Daemon, AfterAKillItHashesOnlyTheFilesWhoseTimesHaveChanged) {
  write_folder("folder");
  RunningDaemon first = start_daemon();
  const Value before = first.call("add", {{"path", home / "folder"}, {"private", true}, {"wait", true}});
  first.process.stop(SIGKILL);

  // Hashing this file again would show the edit.
  const auto time = std::filesystem::last_write_time(home / "folder/large.bin");
  flip_byte(home / "folder/large.bin", 7);
  std::filesystem::last_write_time(home / "folder/large.bin", time);
  RunningDaemon second = start_daemon();
  const Value restored = second.await_phase("seeding");
  EXPECT_EQ(restored.at("id"), before.at("id"));
  EXPECT_EQ(restored.at("message"), "");
  second.process.stop(SIGKILL);

  std::filesystem::last_write_time(home / "folder/large.bin", time + std::chrono::seconds(1));
  RunningDaemon third = start_daemon();
  const Value edited = third.await_phase("seeding");
  EXPECT_THAT(edited.at("message").get<std::string>(), HasSubstr("folder/large.bin is changed"));
  EXPECT_LT(edited.at("done"), edited.at("size"));

  flip_byte(home / "folder/large.bin", 7);
  told({"resume", "folder"});
  get(third
          .await_share([](const Value& share) {
            return share.at("phase") == "seeding" && share.at("done") == share.at("size");
          })
          .at("link"));
  expect_identical_copy("folder");
  expect_clean_stop(third);
}

TEST_F(Daemon, ADownloadGoesOnAfterAKillAndIsThenServedAcrossRestarts) {
  RunningDaemon first = start_daemon();
  begin_slow_download(first);
  first.process.stop(SIGKILL);

  RunningDaemon second = start_daemon();
  second.await_phase("seeding");
  expect_identical_copy("file");
  const Value cells = second.call("blocks", {{"share", 1}, {"cells", 1}}).at("cells");
  EXPECT_EQ(cells.at(0).at("verified"), cells.at(0).at("need"));
  EXPECT_EQ(cells.at(0).at("from").at(0).at(0), -1) << "what the first run fetched was kept";
  second.process.stop(SIGKILL);

  RunningDaemon third = start_daemon();
  const storage::Link link =
      must(storage::parse_link(third.await_phase("seeding").at("link").get<std::string>()));
  const Outcome streamed =
      run({"get", storage::format_link({link.id}), "--stdout", "--peer", third.call("info").at("address")});
  EXPECT_TRUE(streamed.out == as_text(read_file(home / "file"))) << streamed.err;
  expect_clean_stop(third);
}

TEST_F(Daemon, APausedDownloadStaysPausedAcrossARestartAndThenResumes) {
  RunningDaemon first = start_daemon();
  const std::string id = begin_slow_download(first).at("id");
  told({"pause", id.substr(0, 8)});
  expect_clean_stop(first);

  RunningDaemon second = start_daemon();
  const Value paused = second.await_phase("paused");
  EXPECT_GT(paused.at("done"), 0);
  const auto files = [&] { return second.call("files", {{"share", id}}).at("entries"); };
  await([&] { return !files().empty(); }, [] { return "its files"; });
  EXPECT_EQ(files().at(0).at("size"), kSlowSize);
  EXPECT_LT(files().at(0).at("done"), kSlowSize);
  for (const char* const method : {"resume", "pause", "resume"}) second.call(method, {{"share", id}});
  EXPECT_LT(second.await_phase("seeding").at("received"), kSlowSize + paused.at("done").get<std::size_t>());
  expect_identical_copy("file");
  expect_clean_stop(second);
}

TEST_F(Daemon, AFailedDownloadSaysWhyLosesNothingAndCanBeTriedAgain) {
  write_random("file", 400'000);
  write_file(home / "out/file", "mine");
  RunningDaemon daemon = start_daemon();
  told({"add", share("file").link, "-o", "out"});
  EXPECT_THAT(daemon.await_phase("failed").at("message").get<std::string>(), HasSubstr("--overwrite"));
  EXPECT_EQ(as_text(read_file(home / "out/file")), "mine");

  std::filesystem::rename(home / "out/file", home / "out/mine");
  told({"resume", "file"});
  daemon.await_phase("seeding");
  expect_identical_copy("file");
  expect_clean_stop(daemon);
}

TEST_F(Daemon, ADownloadWaitsForItsFilesAndDoesNotStartOver) {
  RunningDaemon first = start_daemon();
  begin_slow_download(first);
  expect_clean_stop(first);
  // The folder is there but empty.
  std::filesystem::rename(home / "out", home / "unplugged");
  std::filesystem::create_directory(home / "out");

  RunningDaemon second = start_daemon();
  const Value waiting = second.await_phase("waiting");
  EXPECT_THAT(waiting.at("message").get<std::string>(), HasSubstr("out/file was moved or deleted"));
  told({"resume", "file"});
  expect_refusal(tell({"remove", "file", "--delete-files"}), 1, "it is missing");
  EXPECT_TRUE(std::filesystem::is_empty(home / "out"));

  std::filesystem::rename(home / "unplugged", home / "out");
  EXPECT_LT(second.await_phase("seeding").at("received"), kSlowSize + waiting.at("done").get<std::size_t>());
  expect_identical_copy("file");
  expect_clean_stop(second);
}

TEST_F(Daemon, AShareWaitsAtAnEmptyMountPointAndFollowsItsFilesToANewPlace) {
  write_folder("folder");
  RunningDaemon first = start_daemon();
  const Value before = first.share(home / "folder");
  expect_clean_stop(first);
  std::filesystem::create_directory(home / "new");
  std::filesystem::rename(home / "folder", home / "new/folder");
  std::filesystem::create_directory(home / "folder");

  RunningDaemon second = start_daemon();
  EXPECT_EQ(second.await_phase("waiting").at("state"), "error");
  EXPECT_EQ(second.share(home / "new/folder").at("key"), before.at("key"));
  EXPECT_EQ(second.await_phase("seeding").at("path"), (home / "new/folder").native());
  expect_clean_stop(second);
}

TEST_F(Daemon, RemoveKeepsFilesUnlessToldAndThenDeletesOnlyTheSharesOwn) {
  write_folder("folder");
  const std::string link = share("folder").link;
  RunningDaemon daemon = start_daemon();
  for (const bool deletes : {false, true}) {
    told({"add", link, "-o", "out"});
    daemon.await_phase("seeding");
    expect_identical_copy("folder");
    if (deletes) write_file(home / "out/folder/a/mine.txt", "mine");
    told(deletes ? Arguments{"remove", link, "--delete-files"} : Arguments{"remove", link});
    if (!deletes) expect_identical_copy("folder");
  }
  EXPECT_THAT(read_tree(home / "out/folder"),
              testing::ElementsAre(testing::Key("."), testing::Key("a"), testing::Key("a/mine.txt")));
  EXPECT_TRUE(std::filesystem::is_empty(home / "daemon/downloads"));

  begin_slow_download(daemon);
  std::filesystem::remove_all(home / "out/folder");
  told({"remove", "file", "--delete-files"});
  EXPECT_TRUE(std::filesystem::is_empty(home / "out"));
  daemon.process.stop(SIGKILL);
  EXPECT_THAT(start_daemon().shares(), testing::IsEmpty());
}

TEST_F(Daemon, APreviewListsFilesAndBecomesADownloadOfThoseChosen) {
  write_random("folder/one", 300'000);
  write_random("folder/two", 400'000);
  const std::string link = share("folder").link;
  RunningDaemon daemon = start_daemon();
  const Value key = daemon.call("preview", {{"link", link}}).at("key");
  await(
      [&] {
        return daemon.call("details", {{"share", key}}).at("share").at("phase") == "previewing";
      },
      [] { return "a manifest"; });
  EXPECT_THAT(daemon.shares(), testing::IsEmpty());
  const Value entries = daemon.call("files", {{"share", key}}).at("entries");
  EXPECT_EQ(entries.at(0).at("size"), 700'000);
  EXPECT_EQ(entries.at(2).at("name"), "two");

  daemon.call("add", {{"link", link}, {"output", home / "out"}, {"entries", {2}}});
  EXPECT_EQ(daemon.await_phase("seeding").at("size"), 400'000);
  EXPECT_FALSE(std::filesystem::exists(home / "out/folder/one"));
  daemon.call("select", {{"share", key}, {"entries", {0}}});
  daemon.await_share(
      [](const Value& share) { return share.at("phase") == "seeding" && share.at("size") == 700'000; });
  expect_identical_copy("folder");
  expect_clean_stop(daemon);
}

TEST_F(Daemon, ASubscriberIsToldOfProgressCompletionAndRemoval) {
  write_random("file", 500'000);
  const std::string link = share("file").link;
  RunningDaemon daemon = start_daemon();
  daemon.call("subscribe");
  told({"add", link, "-o", "out"});
  std::string heard;
  const auto await_event = [&](const std::string& text) {
    const auto listen = [&](const std::string& event, const Value& params) {
      heard += event + params.dump();
    };
    await(
        [&] {
          return daemon.client.call("info", Value::object(), listen) && heard.find(text) != std::string::npos;
        },
        [&] { return heard; });
  };
  await_event(R"(complete{"share":{"key":1)");
  EXPECT_THAT(heard, HasSubstr(R"(shares{"changed":[{"key":1)"));
  told({"remove", "file"});
  await_event(R"("removed":[1])");
  expect_clean_stop(daemon);
}

TEST_F(Daemon, AHangUpReadsTheSettingsAgainAndAMistakeChangesNothing) {
  write_file(home / "spate.toml", "up_limit = \"1M\"\nstop_ration = 2\n");
  expect_refusal(run({"daemon", "--config", "spate.toml"}), 2, "line 2: stop_ration");
  write_file(home / "spate.toml", "up_limit = \"1M\"\n");
  RunningDaemon daemon = start_daemon({"--config", "spate.toml", "--down-limit", "3M"});
  EXPECT_EQ(told({"limit", "--json"}),
            R"({"up":1000000,"down":3000000,"background":false,"scheduled":false})");
  const auto hang_up_with = [&](const std::string& text, const std::string& expected) {
    write_file(home / "spate.toml", text);
    daemon.call("subscribe");
    kill(daemon.call("info").at("pid"), SIGHUP);
    bool is_heard = false;
    const auto listen = [&](const std::string& event, const Value& /*params*/) {
      is_heard = is_heard || event == expected;
    };
    await([&] { return daemon.client.call("info", Value::object(), listen) && is_heard; },
          [&] { return expected; });
  };
  hang_up_with("up_limit = \"2M\"\ndown_limit = \"5M\"\n", "settings");
  hang_up_with("up_limit = \"fast\"\n", "notice");
  EXPECT_EQ(told({"limit", "--json"}),
            R"({"up":2000000,"down":3000000,"background":false,"scheduled":false})");
  EXPECT_THAT(daemon.process.stop(SIGTERM).err, HasSubstr("line 1: up_limit: 'fast' is not a rate"));
}

TEST_F(Daemon, TheWatchFolderTakesFilesOfLinksAndLeavesOthers) {
  write_random("file", 100'000);
  const std::string link = share("file").link;
  write_file(home / "watch/good.txt", "\xef\xbb\xbf# for tonight\r\n" + link + "\r\n");
  write_file(home / "watch/bad.txt", "\n" + link.substr(0, 40));
  write_file(home / "watch/letter.txt", "Dear all, try spate: it is quick.");
  RunningDaemon daemon = start_daemon({"--watch-folder", "watch", "--download-folder", "out"});
  daemon.await_phase("seeding");
  expect_identical_copy("file");
  const auto is_there = [&](const char* name) { return std::filesystem::exists(home / "watch" / name); };
  await([&] { return is_there("good.txt.added") && is_there("bad.txt.failed"); },
        [] { return "the new names"; });
  EXPECT_TRUE(is_there("letter.txt"));
  EXPECT_THAT(daemon.process.stop(SIGTERM).err, HasSubstr("bad.txt: line 2: "));
}

TEST_F(Daemon, ItPausesAShareAtItsRatioOrAfterItsTimeUntilTheUserResumesIt) {
  write_random("file", 400'000);
  write_random("other", 1000);
  RunningDaemon daemon = start_daemon({"--stop-ratio", "1"});
  const std::string link = told({"add", "file"});
  told({"add", "other", "--stop-after", "0.2s"});
  await([&] { return daemon.shares().at(1).at("state") == "paused"; }, [] { return "the time"; });
  EXPECT_EQ(daemon.shares().at(0).at("state"), "seeding");
  get(link);
  EXPECT_EQ(daemon.await_phase("paused").at("message"), "it has reached the ratio of 1");
  told({"resume", "file"});
  daemon.await_phase("seeding");
  EXPECT_EQ(run({"get", link, "--stdout"}).out.size(), 400'000);
  EXPECT_EQ(daemon.shares().at(0).at("state"), "seeding");
  expect_clean_stop(daemon);
}

}  // namespace
}  // namespace spate::test
