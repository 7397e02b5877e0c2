// This release opens what the first release stored, and goes on from there.
#include <csignal>
#include <string>

#include "storage/base/block.hpp"
#include "tests/compat/fixture.hpp"

namespace spate::test {
namespace {

using RpcValue = RunningDaemon::Value;

class FirstReleaseState : public TwoReleases {
 protected:
  /// Leaves a download of "folder" unfinished, with at least `kFetchedFirst` of its bytes stored.
  void interrupt_download(const Seeder& seeder, int signal) {
    Process& first = start_get_as(Release::kFirst, seeder.link, {"--state", "get", "--down-limit", "800K"});
    await_progress(first, kFetchedFirst);
    ASSERT_NE(first.stop(signal).status, 0);
  }

  void expect_download_to_resume(int signal) {
    write_sample_folder("folder");
    write_random("folder/more.bin", 6'000'000);
    const Seeder seeder = share_as(Release::kCurrent, "folder");
    interrupt_download(seeder, signal);
    const Json complete = await_completion(start_get_as(Release::kCurrent, seeder.link, {"--state", "get"}));
    expect_identical_copy("folder");
    // A kill loses the symbols of the last moments.
    EXPECT_LT(complete.at("symbols_needed").get<std::uint64_t>() * kSymbolSize,
              complete.at("size").get<std::uint64_t>() - kFetchedFirst / 3);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(home / "out"), {}), 1);
  }

  static RpcValue await_named(RunningDaemon& daemon, const std::string& name, const char* phase) {
    RpcValue all;
    RpcValue found;
    const auto is_there = [&] {
      all = daemon.shares();
      for (const RpcValue& share : all) {
        if (share.at("name") == name && share.at("phase") == phase) found = share;
      }
      return !found.is_null();
    };
    await(is_there, [&] { return all.dump(); });
    return found;
  }

  static constexpr std::uint64_t kFetchedFirst = 1'500'000;
};

TEST_F(FirstReleaseState, ADownloadThatWasStoppedResumes) { expect_download_to_resume(SIGTERM); }

TEST_F(FirstReleaseState, ADownloadThatWasKilledResumes) { expect_download_to_resume(SIGKILL); }

TEST_F(FirstReleaseState, AFinishedDownloadVerifiesWithNoPeer) {
  write_sample_folder("folder");
  const Seeder seeder = share_as(Release::kFirst, "folder");
  await_completion(start_get_as(Release::kFirst, seeder.link, {"--state", "get"}));
  seeder.process.stop(SIGTERM);
  const Outcome outcome =
      start_as(Release::kCurrent, {"verify", seeder.bare_link, "-o", "out", "--state", "get"}).wait();
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST_F(FirstReleaseState, AMirrorServesItsSymbolsWithoutFetchingThemAgain) {
  write_sample_folder("folder");
  const Seeder seeder = share_as(Release::kFirst, "folder");
  Process& first = start_mirror_as(Release::kFirst, seeder, "0.6", unused_address());
  next_event(first, "complete");
  EXPECT_EQ(first.stop(SIGTERM).status, 0);
  const std::string other = unused_address();
  next_event(
      start_as(Release::kCurrent, {"mirror", seeder.link, "--fraction", "0.6", "--json", "--listen", other}),
      "complete");
  seeder.process.stop(SIGTERM);

  const std::string mirror = unused_address();
  EXPECT_EQ(next_event(start_mirror_as(Release::kCurrent, seeder, "0.6", mirror), "complete")
                .at("symbols_received"),
            0);
  await_completion(start_get_as(Release::kCurrent, seeder.bare_link, {"--peer", mirror, "--peer", other}));
  expect_identical_copy("folder");
}

TEST_F(FirstReleaseState, TheDaemonHasEveryKindOfShareAgain) {
  write_sample_folder("folder");
  write_random("secret", 200'000);
  write_random("fetched", 300'000);
  write_random("mirrored", 400'000);
  write_random("unfinished", 500'000);
  const Seeder fetched = share_as(Release::kFirst, "fetched");
  const Seeder mirrored = share_as(Release::kFirst, "mirrored");
  const Seeder unfinished = share_as(Release::kFirst, "unfinished");

  RunningDaemon first = start_daemon_as(Release::kFirst);
  const RpcValue folder = first.share(home / "folder");
  const RpcValue secret = first.call("add", {{"path", home / "secret"}, {"private", true}, {"wait", true}});
  first.call("pause", {{"share", "secret"}});
  first.call("add", {{"link", fetched.link}});
  first.call("add", {{"link", mirrored.link}, {"fraction", 0.3}});
  const RpcValue waiting =
      first.call("add", {{"link", unfinished.link}, {"output", home / "out"}, {"paused", true}});
  await_named(first, "fetched", "seeding");
  await_named(first, "mirrored", "mirroring");
  EXPECT_EQ(first.process.stop(SIGTERM).status, 0);
  fetched.process.stop(SIGTERM);
  mirrored.process.stop(SIGTERM);

  // The default download folder is another one from here on, and must not move what is already stored.
  write_file(home / ".config/user-dirs.dirs", "XDG_DOWNLOAD_DIR=\"$HOME/Elsewhere\"\n");
  RunningDaemon current = start_daemon_as(Release::kCurrent);
  EXPECT_EQ(current.call("info").at("download_folder"), (home / "Elsewhere").string());
  EXPECT_EQ(current.shares().size(), 5);
  EXPECT_EQ(await_named(current, "secret", "paused").at("id"), secret.at("id"));
  EXPECT_EQ(await_named(current, "mirrored", "mirroring").at("id"), mirrored.id);
  const RpcValue download = await_named(current, "fetched", "seeding");
  EXPECT_EQ(download.at("done"), download.at("size"));
  EXPECT_THAT(download.at("path").get<std::string>(), testing::StartsWith(home / "Downloads"));

  const RpcValue restored = await_named(current, "folder", "seeding");
  EXPECT_EQ(restored.at("id"), folder.at("id"));
  await_completion(start_get_as(Release::kFirst, restored.at("link")));
  expect_identical_copy("folder");

  current.call("resume", {{"share", waiting.at("key")}});
  await_named(current, "unfinished", "seeding");
  expect_identical_copy("unfinished");
}

TEST_F(FirstReleaseState, TheFirstDaemonServesTheLastVersionOfPublishedAndFollowedShares) {
  write_random("own/a", 1000);
  write_random("theirs/a", 2000);
  const Seeder publisher =
      await_link(start_as(Release::kCurrent, {"publish", "theirs", "--watch", "--json"}));
  RunningDaemon current = start_daemon_as(Release::kCurrent);
  current.call("add", {{"link", publisher.link}, {"reuse", {home / "own"}}});
  await_named(current, "theirs", "seeding");
  current.call("add", {{"path", home / "own"}, {"publish", true}, {"wait", true}});
  write_random("own/b", 3000);
  write_random("theirs/b", 4000);
  const RpcValue own = current.call("reshare", {{"share", "own"}});
  const RpcValue theirs =
      current.await_share([](const RpcValue& share) { return share.at("version").at("number") == 2; });
  EXPECT_EQ(current.process.stop(SIGTERM).status, 0);
  publisher.process.stop(SIGTERM);

  RunningDaemon first = start_daemon_as(Release::kFirst);
  EXPECT_EQ(await_named(first, "own", "seeding").at("id"), own.at("version").at("id"));
  EXPECT_EQ(await_named(first, "theirs", "seeding").at("id"), theirs.at("version").at("id"));
}

TEST_F(FirstReleaseState, TheDaemonReadsEverySettingThatWasSaved) {
  RunningDaemon first = start_daemon_as(Release::kFirst);
  const RpcValue saved = first.call("configure", RpcValue::parse(R"({"values": {
    "up_limit": "20Mbit", "down_limit": 500000, "background": true, "peers": ["127.0.0.1:9", "[::1]:9"],
    "download_folder": "~/t\u00e9l\u00e9 \"1\"", "watch_folder": "links", "stop_ratio": 1.5, "stop_after": "12h",
    "allow_private_web_seeds": true, "dht": false, "relay_rate": "1M", "log_level": "warning"}})"));
  const RpcValue limits = first.call("limit");
  const RpcValue download_folder = first.call("info").at("download_folder");
  EXPECT_EQ(first.process.stop(SIGTERM).status, 0);

  RunningDaemon current = start_daemon_as(Release::kCurrent);
  const RpcValue values = current.call("settings").at("values");
  for (const auto& setting : saved.at("values").items()) {
    EXPECT_EQ(values.at(setting.key()), setting.value()) << setting.key();
  }
  EXPECT_EQ(current.call("limit").at("up"), limits.at("up"));
  EXPECT_EQ(current.call("info").at("download_folder"), download_folder);
}

}  // namespace
}  // namespace spate::test
