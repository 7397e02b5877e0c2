// The ways in which the daemon hands something over: several paths, a text, a short code, a browser, and only
// once.
#include <csignal>

#include "storage/link/short_code.hpp"
#include "tests/e2e/daemon_fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

class DaemonSending : public DaemonCommands {
 protected:
  static std::string address_of(RunningDaemon& daemon) { return daemon.call("info").at("address"); }
  static std::string link_of(RunningDaemon& daemon) {
    return daemon
        .await_share([&](const Value& share) {
          return share.at("phase") == "seeding" && !share.at("link").template get<std::string>().empty();
        })
        .at("link");
  }

  /// Returns the whole response from a URL on loopback.
  std::string http_get(const std::string& url) {
    const std::size_t port = url.find(':', std::string_view("http://").size()) + 1;
    const std::size_t path = url.find('/', port);
    const char* const script =
        R"(exec 3<>/dev/tcp/127.0.0.1/$0 && printf 'GET %s HTTP/1.0\r\n\r\n' "$1" >&3 && cat <&3)";
    return Process("/bin/bash", {"-c", script, url.substr(port, path - port), url.substr(path)}, home.path())
        .wait()
        .out;
  }

  /// The same public words, with another secret.
  static std::string spoiled(const std::string& code) {
    storage::ShortCode wrong = must(storage::parse_short_code(code));
    wrong.words.back() = storage::code_words()[wrong.words.back() == storage::code_words()[0] ? 1 : 0];
    return wrong.text();
  }
};

TEST_F(DaemonSending, SeveralPathsWithExclusionsAreOneShareAlsoAfterAKill) {
  write_random("notes.txt", 3000);
  for (const char* const name : {"main.c", "main.o", "ignored.log"})
    write_random(std::string("project/") + name, 4000);
  write_file(home / "project/.gitignore", "*.log\n");
  write_random("outside", 500);
  std::filesystem::create_symlink(home / "outside", home / "project/link");
  RunningDaemon first = start_daemon();
  expect_refusal(tell({"add", "notes.txt", "nowhere"}), 1, "nowhere: no such file");
  told(
      {"add", "notes.txt", "project", "--name", "both", "--exclude", "*.o", "--gitignore", "--follow-links"});
  first.process.stop(SIGKILL);

  RunningDaemon second = start_daemon();
  const std::string address = address_of(second);
  std::filesystem::create_directory(home / "moved");
  std::filesystem::rename(home / "notes.txt", home / "moved/notes.txt");
  told({"locate", "both", "moved"});
  get(link_of(second), {"--peer", address});
  EXPECT_EQ(read_file(home / "out/both/notes.txt"), read_file(home / "moved/notes.txt"));
  EXPECT_EQ(read_file(home / "out/both/project/main.c"), read_file(home / "project/main.c"));
  EXPECT_TRUE(
      std::filesystem::is_regular_file(std::filesystem::symlink_status(home / "out/both/project/link")));
  EXPECT_FALSE(std::filesystem::exists(home / "out/both/project/main.o"));
  EXPECT_FALSE(std::filesystem::exists(home / "out/both/project/ignored.log"));
  expect_clean_stop(second);
}

TEST_F(DaemonSending, ATextIsShownAtBothEndsAndIsGoneWithItsShare) {
  RunningDaemon sender = start_daemon();
  const std::string link = told({"add", "--text", "the door code is 1234"});
  const auto shows_it = [](const Value& share) { return share.at("text") == "the door code is 1234"; };
  const std::string kept = sender.await_share(shows_it).at("path");

  RunningDaemon first = start_daemon({}, "receiver");
  first.call("add", {{"link", link}, {"output", home / "out"}});
  EXPECT_EQ(first.await_phase("seeding").at("text"), "the door code is 1234");
  first.call("pause", {{"share", link}});
  first.process.stop(SIGKILL);
  RunningDaemon second = start_daemon({}, "receiver");
  EXPECT_TRUE(shows_it(second.shares().at(0)));
  EXPECT_EQ(second.process.stop(SIGTERM).status, 0);

  told({"remove", std::filesystem::path(kept).filename()});
  EXPECT_FALSE(std::filesystem::exists(kept));
  expect_clean_stop(sender);
}

TEST_F(DaemonSending, AShareForOneReceiverPausesWhenThatOneHasEverything) {
  write_folder("folder");
  RunningDaemon daemon = start_daemon();
  get(told({"add", "folder", "--once"}));
  expect_identical_copy("folder");
  EXPECT_EQ(daemon.await_phase("paused").at("message"), "one receiver has everything");
  expect_clean_stop(daemon);
}

TEST_F(DaemonSending, ACodeTakesAShareToAnotherDaemonAndItsSenderIsToldOfEachStep) {
  write_folder("folder");
  RunningDaemon sender = start_daemon({}, "sender");
  sender.share(home / "folder");
  Process follower({"code", "folder", "--wait", "--json", "--state", "sender"}, home.path());
  const std::string code = next_event(follower, "code").at("code");

  RunningDaemon receiver = start_daemon({"--peer", address_of(sender)});
  expect_refusal(tell({"add", code + "x"}), 2, "did you mean");
  const Outcome wrong = tell({"add", spoiled(code)});
  EXPECT_EQ(wrong.status, 1);
  EXPECT_THAT(wrong.err, testing::HasSubstr("2 tries are left"));
  told({"add", code, "-o", "out"});
  receiver.await_phase("seeding");
  expect_identical_copy("folder");

  for (const char* const state : {"wrong_try", "used", "delivered"})
    EXPECT_EQ(next_event(follower, "code").at("state"), state);
  EXPECT_EQ(follower.wait().status, 0);
  EXPECT_THAT(sender.process.stop(SIGTERM).err, testing::Not(testing::HasSubstr(code)));
  expect_clean_stop(receiver);
}

TEST_F(DaemonSending, ACodeCanBeCancelled) {
  write_random("file", 1000);
  RunningDaemon daemon = start_daemon();
  told({"add", "file"});
  Process follower({"code", "file", "--wait", "--state", "daemon"}, home.path());
  EXPECT_TRUE(storage::parse_short_code(follower.read_line()));
  told({"code", "file", "--cancel"});
  EXPECT_THAT(follower.wait().err, testing::HasSubstr("ended unused"));
  expect_refusal(tell({"code", "file", "--cancel"}), 1, "it has no code");
  expect_clean_stop(daemon);
}

TEST_F(DaemonSending, AShareIsServedToBrowsersUntilThatIsTurnedOffAlsoAfterAKill) {
  write_file(home / "file", "for a phone");
  RunningDaemon first = start_daemon();
  told({"add", "file"});
  const std::string page = told({"http", "file"});
  ASSERT_THAT(page, testing::StartsWith("http://127.0.0.1:"));
  EXPECT_THAT(http_get(page), testing::HasSubstr("<html"));
  first.process.stop(SIGKILL);

  RunningDaemon second = start_daemon();
  const std::string url =
      second.await_share([](const Value& share) { return !share.at("http").at("file_url").is_null(); })
          .at("http")
          .at("file_url");
  EXPECT_THAT(http_get(url), testing::EndsWith("\r\n\r\nfor a phone"));
  told({"http", "file", "--off"});
  EXPECT_THAT(http_get(url), testing::Not(testing::HasSubstr("for a phone")));
  EXPECT_EQ(second.shares().at(0).at("http"), nullptr);
  expect_clean_stop(second);
}

TEST_F(DaemonSending, BecomingVisibleDoesNotRestartTheEngine) {
  RunningDaemon daemon = start_daemon();
  const std::string address = address_of(daemon);
  daemon.call("configure", {{"values", {{"visible_nearby", true}, {"device_name", "desk"}}}});
  EXPECT_EQ(address_of(daemon), address);
  // Discovery is off in these tests.
  EXPECT_EQ(daemon.call("nearby"), (Value{{"devices", Value::array()}, {"looking", false}}));
  expect_clean_stop(daemon);
}

}  // namespace
}  // namespace spate::test
