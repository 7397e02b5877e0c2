// A daemon that publishes, and another that follows.
#include <csignal>

#include "tests/e2e/daemon_fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

/// The commands go to the publisher, unless they are for the follower.
class DaemonVersions : public DaemonCommands {
 protected:
  DaemonVersions() {
    write_random("notes/big", 300'000);
    write_file(home / "notes/a.txt", "one");
    write_file(home / "notes/b.txt", "one");
    start_publisher();
    start_follower();
  }

  void TearDown() override {
    expect_clean_stop(*publisher);
    tell_follower({"stop"});
    EXPECT_EQ(follower->process.wait().status, 0);
    DaemonCommands::TearDown();
  }

  void start_publisher() { publisher.emplace(start_daemon({"--listen", publisher_address_})); }
  void start_follower() { follower.emplace(start_daemon({"--listen", follower_address_}, "follower")); }

  Outcome tell_follower(Arguments arguments) {
    arguments.insert(arguments.end(), {"--state", "follower"});
    Outcome outcome = Process(arguments, home.path()).wait();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome;
  }

  static Value await_version(RunningDaemon& daemon, int number) {
    return daemon.await_share([&](const Value& share) {
      return share.at("version").at("number") == number && share.at("version").at("arriving").is_null() &&
             (share.at("phase") == "seeding" || share.at("phase") == "mirroring");
    });
  }

  void publish_and_follow(const Arguments& flags = {"-o", "out"}) {
    link = told({"add", "--publish", "notes"});
    Arguments add{"add", link};
    add.insert(add.end(), flags.begin(), flags.end());
    tell_follower(add);
    await_version(*follower, 1);
  }

  void publish_edit(const std::string& file, const std::string& text) {
    write_file(home / file, text);
    EXPECT_EQ(told({"reshare", "notes"}), link);
  }

  [[nodiscard]] std::string text_at(const std::string& file) const {
    return std::string(as_text(read_file(home / file)));
  }

  std::optional<RunningDaemon> publisher;
  std::optional<RunningDaemon> follower;
  std::string link;

 private:
  const std::string publisher_address_ = unused_address();
  const std::string follower_address_ = unused_address();
};

TEST_F(DaemonVersions, AFollowerGetsEachVersionAcrossRestartsOfEitherSide) {
  publish_and_follow();
  publish_edit("notes/a.txt", "the second");
  EXPECT_GT(await_version(*follower, 2).at("reused"), 250'000);
  expect_identical_copy("notes");
  EXPECT_THAT(tell_follower({"status"}).out, testing::ContainsRegex("version 2 of .*, following"));

  follower->process.stop(SIGKILL);
  std::filesystem::remove(home / "notes/b.txt");
  publish_edit("notes/c.txt", "new");
  start_follower();
  await_version(*follower, 3);
  expect_identical_copy("notes");

  expect_clean_stop(*publisher);
  write_file(home / "notes/a.txt", "not yet published");
  start_publisher();
  const Value edited = await_version(*publisher, 3);
  EXPECT_EQ(edited.at("state"), "seeding");
  EXPECT_THAT(edited.at("message").get<std::string>(), testing::HasSubstr("publishes a new version"));
  EXPECT_EQ(told({"add", "--publish", "notes"}), link);
  await_version(*follower, 4);
  expect_identical_copy("notes");
}

TEST_F(DaemonVersions, AWatchedPathPublishesByItselfAndAMirrorKeepsUp) {
  publish_and_follow({"--fraction", "50%"});
  told({"watch", "notes"});
  write_file(home / "notes/a.txt", "the second");
  await_version(*follower, 2);
  expect_clean_stop(*publisher);
  start_publisher();
  write_file(home / "notes/a.txt", "and the third");
  EXPECT_EQ(await_version(*follower, 3).at("phase"), "mirroring");
}

TEST_F(DaemonVersions, ALinkThatIsNotFollowedStaysAsItIsUntilItIs) {
  publish_and_follow({"-o", "out", "--no-follow"});
  publish_edit("notes/big", "the second");
  publish_edit("notes/a.txt", "the third");
  tell_follower({"pause", "notes"});
  tell_follower({"resume", "notes"});
  await_version(*follower, 1);
  EXPECT_EQ(text_at("out/notes/a.txt"), "one");
  tell_follower({"follow", "notes"});
  await_version(*follower, 3);
  expect_identical_copy("notes");
}

TEST_F(DaemonVersions, RemovingDeletesOnlyWhatSomeVersionWroteAndNobodyChanged) {
  write_file(home / "out/notes/b.txt", "one");
  publish_and_follow();
  write_file(home / "out/notes/a.txt", "my edit");
  write_file(home / "out/notes/mine", "my own");
  write_file(home / "notes/0 first", "it shifts every index");
  publish_edit("notes/a.txt", "the second");
  EXPECT_EQ(await_version(*follower, 2).at("version").at("kept_edits"), Value{"notes/a.txt"});

  EXPECT_EQ(follower->call("remove", {{"share", "notes"}, {"delete_files", true}}).at("deleted"), 2);
  EXPECT_EQ(text_at("out/notes/a.txt") + text_at("out/notes/b.txt") + text_at("out/notes/mine"),
            "my editonemy own");
  const auto published = read_tree(home / "notes");
  told({"remove", "notes", "--delete-files"});
  EXPECT_EQ(read_tree(home / "notes"), published);
  EXPECT_EQ(told({"add", "--publish", "notes"}), link);
}

TEST_F(DaemonVersions, ARepairReplacesTodaysEditsButNotLaterOnes) {
  publish_and_follow();
  write_file(home / "out/notes/a.txt", "my edit");
  EXPECT_THAT(tell_follower({"recheck", "notes"}).err, testing::HasSubstr("1 file has changed here"));
  tell_follower({"recheck", "notes", "--repair"});
  await_version(*follower, 1);
  expect_identical_copy("notes");
  write_file(home / "out/notes/a.txt", "a later edit");
  publish_edit("notes/a.txt", "the second");
  await_version(*follower, 2);
  EXPECT_EQ(text_at("out/notes/a.txt"), "a later edit");
}

TEST_F(DaemonVersions, BothSidesGoOnWhereTheyAreMovedOrLocated) {
  publish_and_follow();
  write_file(home / "notes/a.txt", "a draft");
  told({"move", "notes", "elsewhere"});
  EXPECT_EQ(await_version(*publisher, 1).at("changed_files"), 1);
  tell_follower({"move", "notes", "moved"});
  publish_edit("elsewhere/notes/a.txt", "the second");
  await_version(*follower, 2);
  EXPECT_EQ(text_at("moved/notes/a.txt"), "the second");

  tell_follower({"pause", "notes"});
  std::filesystem::rename(home / "elsewhere/notes", home / "renamed");
  std::filesystem::rename(home / "moved/notes", home / "copy");
  told({"locate", "notes", "renamed"});
  publish_edit("renamed/a.txt", "and the third");
  tell_follower({"locate", "notes", "copy"});
  tell_follower({"resume", "notes"});
  await_version(*follower, 3);
  EXPECT_EQ(read_tree(home / "copy"), read_tree(home / "renamed"));
}

TEST_F(DaemonVersions, AnExportedKeyGoesOnWithTheLinkElsewhere) {
  link = told({"add", "--publish", "notes"});
  expect_refusal(tell({"export-key", "notes", "notes/key"}), 2, "published too");
  told({"export-key", "notes", "key"});
  expect_refusal(tell({"export-key", "notes", "key"}), 1, "exists");
  told({"remove", "notes"});
  write_file(home / "laptop/a.txt", "the second");
  const std::string moved = tell_follower({"add", "--publish", "laptop", "--import-key", "key"}).out;
  told({"add", link, "-o", "out", "--peer", follower->call("info").at("address").get<std::string>()});
  await_version(*publisher, 2);
  EXPECT_EQ(text_at("out/notes/a.txt"), "the second");
  EXPECT_EQ(publisher->call("details", {{"share", moved}}).at("share").at("name"), "notes");
}

TEST_F(DaemonVersions, APublishedPathOrItsCopyIsNotSharedTwice) {
  link = told({"add", "--publish", "notes"});
  std::filesystem::create_directory(home / "twin");
  std::filesystem::copy(home / "notes", home / "twin/notes");
  expect_refusal(tell({"add", "--publish", "twin/notes"}), 1, "remove that one first");
  write_file(home / "notes/a.txt", "a draft");
  EXPECT_EQ(told({"add", "notes"}), link);
  EXPECT_EQ(publisher->shares().size(), 1U);
  EXPECT_EQ(publisher->shares()[0].at("version").at("number"), 1);
}

TEST_F(DaemonVersions, AnOrdinaryLinkReusesTheNamedFolder) {
  tell_follower({"add", told({"add", "notes"}), "-o", "out", "--reuse", "notes"});
  const Value share = follower->await_phase("seeding");
  EXPECT_GT(share.at("reused"), 250'000);
  EXPECT_TRUE(share.at("version").is_null());
  expect_identical_copy("notes");
}

TEST_F(DaemonVersions, WrongUsageIsRefused) {
  expect_refusal(tell({"add", "--watch", "notes"}), 2, "--publish");
  expect_refusal(tell({"add", "--publish", "notes/a.txt", "notes/b.txt"}), 2, "only one");
  expect_refusal(tell({"add", "notes", "--no-follow"}), 2, "go with a link");
  expect_refusal(tell({"add", "--publish", "notes", "--import-key", "no key"}), 1, "no such file");
  told({"add", "notes"});
  expect_refusal(tell({"watch", "notes"}), 1, "add --publish");
  expect_refusal(tell({"follow", "notes"}), 1, "no updates");
}

}  // namespace
}  // namespace spate::test
