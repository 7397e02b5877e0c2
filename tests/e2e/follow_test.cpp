// `get --follow` and `mirror` keep up with a publisher.
#include "tests/app/browser/http_client.hpp"
#include "tests/e2e/publish_fixture.hpp"

namespace spate::test {
namespace {

using Following = PublishedLinks;

TEST_F(Following, AWatchedFolderReachesItsFollower) {
  publish({"--watch"});
  Process& follower = follow();
  for (const int version : {2, 3}) {
    change_notes("version " + std::to_string(version));
    EXPECT_EQ(next_event(follower, "complete").at("version"), version);
    expect_identical_copy("notes");
  }
  EXPECT_EQ(follower.stop(SIGTERM).status, 0);
}

TEST_F(Following, APublisherThatComesBackAtAnotherAddressFindsItsFollower) {
  publish();
  Process& follower = follow();
  change_notes();
  publish({"--listen", unused_address()});
  EXPECT_EQ(next_event(follower, "complete").at("version"), 2);
  expect_identical_copy("notes");
}

TEST_F(Following, WithThePublisherGoneANewcomerGetsTheNewestVersionFromAFollower) {
  publish();
  const std::string follower_address = unused_address();
  Process& follower = follow({"--listen", follower_address});
  change_notes();
  publish({"--once"});
  EXPECT_EQ(publisher->wait().status, 0);
  next_event(follower, "complete");
  EXPECT_EQ(
      await_completion(start({"get", link, "-o", "new", "--json", "--peer", follower_address})).at("version"),
      2);
  EXPECT_EQ(read_tree(home / "new/notes"), read_tree(home / "notes"));
}

TEST_F(Following, AFollowerWithAnEditServesTheOtherFiles) {
  write_file(home / "notes/c.txt", "in the same pack as the edit");
  publish();
  update();
  write_file(home / "out/notes/a.txt", "my edit");
  change_notes();
  publish();
  const std::string follower_address = unused_address();
  follow({"--listen", follower_address});
  stop_publisher();
  await_completion(start({"get", bare_link(), "-o", "new", "--json", "--peer", follower_address, "--only",
                          "c.txt", "--only", "large.bin"}));
  std::filesystem::remove(home / "notes/a.txt");
  EXPECT_EQ(read_tree(home / "new/notes"), read_tree(home / "notes"));
}

TEST_F(Following, AnEditedFileThatIsMovedAwayIsFetched) {
  publish();
  Process& follower = follow();
  write_file(home / "out/notes/a.txt", "my edit");
  change_notes();
  publish();
  EXPECT_THAT(next_event(follower, "complete").at("kept"), testing::SizeIs(1));
  std::filesystem::rename(home / "out/notes/a.txt", home / "mine.txt");
  EXPECT_EQ(next_event(follower, "complete").at("kept"), Json::array());
  expect_identical_copy("notes");
}

TEST_F(Following, AVersionThatCannotBeAppliedDoesNotEndIt) {
  publish();
  Process& follower = follow({"--only", "b.txt"});
  change_notes();
  publish();
  EXPECT_EQ(next_event(follower, "version").at("version"), 2);
  write_file(home / "notes/b.txt", "back again");
  publish();
  EXPECT_EQ(next_event(follower, "complete").at("version"), 3);
  EXPECT_THAT(read_tree(home / "out/notes"), testing::ElementsAre(testing::Key("."), testing::Key("b.txt")));
}

TEST_F(Following, AWatchedFolderThatIsFoundEmptyIsNotPublished) {
  publish();
  std::filesystem::remove_all(home / "notes");
  std::filesystem::create_directory(home / "notes");
  stop_publisher();
  expect_refusal(run({"publish", "notes", "--watch", "--state", "publisher"}), 1, "has become empty");
}

TEST_F(Following, BrowsersKeepTheirAddress) {
  std::filesystem::remove_all(home / "notes");
  write_file(home / "notes", "first");
  publish();
  Process& follower = start_get(link, {"--follow", "--http", "127.0.0.1:0"});
  const std::string url = next_event(follower, "http").at("file_url");
  next_event(follower, "complete");
  write_file(home / "notes", "second");
  publish();
  next_event(follower, "complete");
  EXPECT_EQ(http_fetch(url).body, "second");
}

TEST_F(Following, AMirrorFetchesOnlyWhatChangedAndThenServesTheNewVersionAlone) {
  publish();
  const std::string mirror_address = unused_address();
  Process& mirror =
      start({"mirror", link, "--fraction", "1", "--json", "--listen", mirror_address, "--state", "mirror"});
  next_event(mirror, "complete");
  change_notes();
  publish();
  const Json complete = next_event(mirror, "complete");
  EXPECT_EQ(complete.at("version"), 2);
  EXPECT_LT(complete.at("symbols_received"), 100);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(home / "mirror/mirrors"), {}), 1);
  stop_publisher();
  EXPECT_EQ(get(bare_link(), {"--peer", mirror_address}).at("version"), 2);
  expect_identical_copy("notes");
}

TEST_F(Following, KillsDuringUpdatesLoseNoFileAndNoEdit) {
  publish();
  update();
  write_file(home / "out/notes/a.txt", "my edit");
  std::set<std::string> whole{describe_file(home / "notes/large.bin")};
  for (std::size_t round = 1; round <= 3; ++round) {
    write_random("notes/large.bin", 1'000'000 + round);
    write_file(home / "notes/a.txt", std::to_string(round));
    whole.insert(describe_file(home / "notes/large.bin"));
    publish();
    Process& receiver = start_get(link, {"--state", "receiver", "--down-limit", "1M"});
    await_progress(receiver, round * 100'000);
    receiver.stop(SIGKILL);
    EXPECT_THAT(whole, testing::Contains(describe_file(home / "out/notes/large.bin")));
  }
  update();
  write_file(home / "notes/a.txt", "my edit");
  expect_identical_copy("notes");
}

}  // namespace
}  // namespace spate::test
