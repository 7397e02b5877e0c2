// `spate publish`, its key, and single runs of the other commands with its link.
#include "tests/e2e/publish_fixture.hpp"

namespace spate::test {
namespace {

using testing::HasSubstr;
using Publishing = PublishedLinks;

TEST_F(Publishing, TheLinkStaysTheSameAndGetBringsTheNewestVersion) {
  EXPECT_EQ(publish().at("version"), 1);
  const std::string first_link = link;
  EXPECT_EQ(update().at("version"), 1);
  change_notes();
  EXPECT_EQ(publish().at("version"), 2);
  EXPECT_EQ(link, first_link);
  const Json complete = update();
  EXPECT_EQ(complete.at("version"), 2);
  EXPECT_EQ(complete.at("removed"), 1);
  EXPECT_LT(complete.at("symbols_received"), 100);
  expect_identical_copy("notes");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(home / "receiver/downloads"), {}), 1);
}

TEST_F(Publishing, UnchangedContentMakesNoVersionEvenIfItIsPrivate) {
  const Json first = publish({"--private"});
  EXPECT_NE(first.at("version_id"), share("notes").id);
  write_file(home / "notes/a.txt", "first");
  const Json again = publish();
  EXPECT_EQ(again.at("new"), false);
  EXPECT_EQ(again.at("version_id"), first.at("version_id"));
}

TEST_F(Publishing, TheFiltersOfTheLastRunHoldUntilTheyAreDropped) {
  const Json filtered = publish({"--exclude", "old"});
  EXPECT_EQ(publish().at("version_id"), filtered.at("version_id"));
  EXPECT_EQ(publish({"--all-files"}).at("version_id"), share("notes").id);
}

TEST_F(Publishing, ALinkKeepsItsNameAndOnePublisher) {
  publish();
  expect_refusal(run({"publish", "notes/", "--state", "publisher"}), 1, "already publishing");
  stop_publisher();
  expect_refusal(run({"publish", "notes", "--state", "publisher", "--name", "x"}), 2, "keeps its name");
  expect_refusal(run({"publish", "notes", "--state", "publisher", "--private"}), 2, "cannot become");
}

TEST_F(Publishing, AKeyThatWasExportedEarlierStillWinsOnAnotherMachine) {
  publish();
  const std::string first_link = link;
  ASSERT_EQ(run({"publish", "notes", "--state", "publisher", "--export-key", "key"}).status, 0);
  change_notes();
  publish();
  update();
  change_notes("from the other machine");
  publish({"--import-key", "key"}, "elsewhere");
  EXPECT_EQ(link, first_link);
  update();
  expect_identical_copy("notes");
}

TEST_F(Publishing, APublisherThatIsBehindRollsNobodyBackAndIsToldSo) {
  publish();
  std::filesystem::copy(home / "notes", home / "first", std::filesystem::copy_options::recursive);
  ASSERT_EQ(run({"publish", "notes", "--state", "publisher", "--export-key", "key"}).status, 0);
  change_notes();
  publish();
  EXPECT_EQ(update().at("version"), 2);
  stop_publisher();

  Process& behind = start({"publish", "first", "--import-key", "key", "--json", "--listen", address});
  EXPECT_EQ(next_event(behind, "version").at("version"), 1);
  // The receiver tells the publisher of version 2, and has its answer only once that is stored.
  EXPECT_EQ(update().at("version"), 2);
  expect_identical_copy("notes");
  EXPECT_THAT(behind.stop(SIGTERM).err, HasSubstr("version 2 was published with this key somewhere else"));
}

TEST_F(Publishing, EditsAndAdditionsAreKeptAndNamed) {
  publish();
  update();
  write_file(home / "out/notes/a.txt", "my edit");
  write_file(home / "out/notes/old/mine", "my addition");
  change_notes();
  publish();
  Process& receiver = start_get(link, {"--state", "receiver"});
  EXPECT_EQ(next_event(receiver, "complete").at("kept"), Json::parse(R"([
      {"path": "out/notes/a.txt", "reason": "edited"}, {"path": "out/notes/old/mine", "reason": "added"}])"));
  EXPECT_THAT(receiver.wait().err,
              testing::AllOf(HasSubstr("out/notes/a.txt"), HasSubstr("out/notes/old/mine")));
  EXPECT_EQ(as_text(read_file(home / "out/notes/a.txt")), "my edit");

  update({"--overwrite"});
  std::filesystem::remove_all(home / "out/notes/old");
  expect_identical_copy("notes");
}

TEST_F(Publishing, AFirstGetOntoOtherFilesFailsAndKeepingBothHoldsForLaterVersions) {
  publish();
  write_file(home / "out/notes/a.txt", "unrelated");
  expect_refusal(run({"get", link, "-o", "out", "--state", "receiver"}), 1,
                 "already exists and is different");
  EXPECT_EQ(update({"--keep-both"}).at("path"), "out/notes (2)");
  change_notes();
  publish();
  EXPECT_EQ(update({"--keep-both"}).at("path"), "out/notes (2)");
  EXPECT_EQ(read_tree(home / "out/notes (2)"), read_tree(home / "notes"));
}

TEST_F(Publishing, GetDoesNotClaimToBeUpToDateWhenNobodyAnswers) {
  publish();
  update();
  stop_publisher();
  const Outcome outcome = run({"get", link, "-o", "out", "--state", "receiver", "--timeout", "4"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, HasSubstr("whether version 1 is still the newest"));
}

TEST_F(Publishing, WithoutARecordGetFallsBackToTheLinksSnapshot) {
  publish();
  stop_publisher();
  EXPECT_EQ(update({"--peer", share("notes").address.to_string()}).at("version"), 0);
  change_notes();
  publish();
  update();
  expect_identical_copy("notes");
}

TEST_F(Publishing, ListVerifyAndStdoutTakeTheNewestVersion) {
  publish();
  update({"--as", "copy"});
  change_notes();
  publish();
  EXPECT_THAT(run({"ls", link}).out, testing::AllOf(HasSubstr("a.txt"), testing::Not(HasSubstr("b.txt"))));
  EXPECT_EQ(run({"get", link, "--stdout", "--only", "a.txt"}).out, "second");
  const Arguments verify{"verify", link, "-o", "out", "--as", "copy"};
  EXPECT_EQ(run(verify).status, 1);
  update({"--as", "copy"});
  EXPECT_EQ(run(verify).status, 0);
}

TEST_F(Publishing, ASupersededDownloadIsKnownByTheLinkAndRemovedByTheNextVersion) {
  publish();
  write_random("notes/large.bin", 3'000'000);
  publish();
  Process& slow = start_get(link, {"--state", "receiver", "--down-limit", "500K"});
  await_progress(slow, 300'000);
  EXPECT_THAT(slow.stop(SIGTERM).err, HasSubstr("the unfinished notes"));
  change_notes();
  publish();
  update();
  expect_identical_copy("notes");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(home / "out"), {}), 1);
  const Outcome cleaned = Process({"clean", link, "--state", "receiver"}, home.path()).wait();
  EXPECT_THAT(cleaned.out, HasSubstr("Removed"));

  // Cleaning leaves what an update needs.
  change_notes("fourth");
  publish();
  update();
  expect_identical_copy("notes");
}

}  // namespace
}  // namespace spate::test
