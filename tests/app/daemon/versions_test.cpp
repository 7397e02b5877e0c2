// Published paths and followed links.
#include <gmock/gmock.h>

#include "tests/app/daemon/fixture.hpp"

namespace spate::app {
namespace {

class ShareWithVersions : public ShareManagerFixture {
 protected:
  using Manifest = std::shared_ptr<const storage::Manifest>;

  [[nodiscard]] ShareRecord followed() const {
    return {.location = {"", true}, .link = published_link_, .versions = VersionState{.is_automatic = true}};
  }
  static ShareRecord published() { return {.location = {"/data/photos"}, .versions = VersionState()}; }

  void begin(std::uint64_t number, const Manifest& manifest) {
    const Version version{number, 1'790'000'000, manifest->id()};
    transfers_.latest().status = {.phase = TransferStatus::Phase::kFetching,
                                  .version = VersionStatus{version}};
    transfers_.latest().contents = std::make_shared<ContentProgress>();
    transfers_.latest().contents->set_manifest(manifest);
    report(event::Version{version});
    if (share().record().location.is_download) report(event::Manifest{manifest});
  }

  /// Has the latest transfer report a whole version, as the engine does.
  void bring(std::uint64_t number, const Manifest& manifest, EntryList written = {},
             event::Complete complete = {}) {
    begin(number, manifest);
    transfers_.latest().status.phase = TransferStatus::Phase::kSeeding;
    complete.version = transfers_.latest().status.version->current;
    if (share().record().location.is_download) report(complete);
    report(event::Copy{.record = {manifest, std::vector<std::int64_t>(manifest->entry_count(), 1)},
                       .link = published_link_,
                       .written = std::move(written)});
    if (share().record().is_published()) report(event::Manifest{manifest});
  }

  Outcome reshare() {
    return ask([&](const auto& answer) { manager_.reshare(share(), answer); });
  }
  Outcome follow(bool is_on) {
    return ask([&](const auto& answer) { manager_.set_followed(share(), is_on, answer); });
  }

  /// A file comes before the others, so that their indices shift.
  const Manifest second_ =
      test::must(storage::ManifestBuilder::start({{0, storage::EntryKind::kFolder, "photos"},
                                                  {1, storage::EntryKind::kFile, "[new]*", 0},
                                                  {1, storage::EntryKind::kFile, "a.jpg", 0},
                                                  {1, storage::EntryKind::kFile, "b.jpg", 0}}))
          .finish();
  const Manifest first_ =
      test::must(storage::ManifestBuilder::start({{0, storage::EntryKind::kFolder, "photos"},
                                                  {1, storage::EntryKind::kFile, "a.jpg", 0},
                                                  {1, storage::EntryKind::kFile, "b.jpg", 0}}))
          .finish();
  const std::string published_link_ =
      storage::format_link({.id = first_->id(), .versions = VersionKeys{{1}}});
};

TEST_F(ShareWithVersions, AnUpdateIsStoredAndToldAndKeepsTheLink) {
  add(followed());
  bring(1, first_);
  begin(2, second_);
  EXPECT_EQ(status().state, ShareState::kFetching);
  EXPECT_EQ(status().versions->arriving, 2U);
  bring(2, second_, {},
        {.reused = 7,
         .kept = {{"/downloads/photos/a.jpg"}, {"/downloads/photos/mine", KeptFile::Reason::kAdded}}});
  EXPECT_EQ(std::pair(completions_, new_versions_), std::pair(1, 1));
  EXPECT_EQ(status().id, to_hex(first_->id().bytes));
  EXPECT_EQ(stored().versions, share().record().versions);
  EXPECT_EQ(stored().versions->held->number, 2U);
  EXPECT_EQ(stored().versions->kept_edits, std::vector<std::string>{"photos/a.jpg"});

  set_paused(true);
  set_paused(false);
  EXPECT_TRUE(request<FetchRequest>().follow);
  bring(2, second_, {}, {.reused = 1000});
  EXPECT_EQ(new_versions_, 1);
  EXPECT_EQ(status().reused, 7U);
}

TEST_F(ShareWithVersions, WhatSpateWroteIsKnownByPathFromVersionToVersion) {
  add(followed());
  bring(1, first_, {2});
  bring(2, second_, {1});
  EXPECT_EQ(stored().written, (EntryList{1, 3}));
}

TEST_F(ShareWithVersions, LeaveToOverwriteEndsWithTheVersionThatItWasGivenFor) {
  ShareRecord record = followed();
  record.overwrite = true;
  add(record);
  EXPECT_TRUE(request<FetchRequest>().overwrite);
  bring(1, first_);
  EXPECT_FALSE(request<FetchRequest>().overwrite);
  EXPECT_FALSE(stored().overwrite);

  ask([&](const auto& answer) { manager_.repair(share(), answer); });
  EXPECT_TRUE(request<FetchRequest>().overwrite);
  bring(1, first_);
  EXPECT_FALSE(request<FetchRequest>().overwrite);
}

TEST_F(ShareWithVersions, ALinkThatIsNotFollowedStaysAtItsVersionEvenInARepair) {
  add(followed());
  bring(2, second_);
  EXPECT_EQ(text_of(follow(false)), "ok");
  EXPECT_EQ(request<ServeRequest>().record.manifest, second_);
  ask([&](const auto& answer) { manager_.repair(share(), answer); });
  EXPECT_EQ(request<FetchRequest>().link, storage::format_link({.id = second_->id()}));
  follow(true);
  EXPECT_EQ(request<FetchRequest>().link, published_link_);
}

TEST_F(ShareWithVersions, FilesAreChosenByGlobsThatMatchOnlyThem) {
  add(followed());
  begin(2, second_);
  EXPECT_EQ(text_of(ask([&](const auto& answer) { manager_.select(share(), {1}, answer); })), "ok");
  EXPECT_TRUE(request<FetchRequest>().entries.empty());
  const storage::Selection chosen =
      test::must(storage::Selection::of(*second_, request<FetchRequest>().only));
  EXPECT_TRUE(chosen.contains(1));
  EXPECT_FALSE(chosen.contains(2));
}

TEST_F(ShareWithVersions, TheCountOfWhatWasReceivedGoesOnAcrossVersions) {
  add(followed());
  bring(1, first_);
  transfers_.latest().status.swarm.symbols_received = 10;
  status();
  begin(2, second_);
  transfers_.latest().status.swarm.symbols_received = 3;
  EXPECT_EQ(status().received, 13 * kSymbolSize);
}

TEST_F(ShareWithVersions, APublishedLinkDoesNotTakeOverAnOrdinaryDownload) {
  add({.location = {"", true}, .link = storage::format_link({.id = first_->id()})});
  EXPECT_THAT(text_of(add(followed())), testing::HasSubstr("remove that share first"));
  EXPECT_THAT(text_of(follow(true)), testing::HasSubstr("not a published one"));
}

TEST_F(ShareWithVersions, ResharingAPublishedPathAnswersWithTheNextVersion) {
  add(published());
  EXPECT_FALSE(request<PublishRequest>().resumes);
  bring(1, first_);
  const Outcome outcome = reshare();
  EXPECT_EQ(transfers_.latest().scans, 1);
  EXPECT_EQ(text_of(outcome), "unanswered");
  bring(2, second_);
  EXPECT_EQ(text_of(outcome), "ok");
  EXPECT_EQ(registry_.listed().size(), 1U);
  EXPECT_EQ(status().link, published_link_);
  EXPECT_EQ(new_versions_, 1);
}

TEST_F(ShareWithVersions, AProblemIsTheAnswerToResharing) {
  add(published());
  bring(1, first_);
  const Outcome outcome = reshare();
  transfers_.latest().status.version->problem = "cannot read a.jpg";
  pass(std::chrono::seconds(1));
  EXPECT_EQ(text_of(outcome), "no new version: cannot read a.jpg");
  EXPECT_EQ(status().state, ShareState::kSeeding);
}

TEST_F(ShareWithVersions, ResumingOrCheckingAPublishedPathSignsNothing) {
  add(published());
  bring(1, first_);
  set_paused(true);
  EXPECT_THAT(text_of(reshare()), testing::HasSubstr("resume it"));
  set_paused(false);
  EXPECT_TRUE(request<PublishRequest>().resumes);
  ask([&](const auto& answer) { manager_.recheck(share(), false, answer); });
  EXPECT_EQ(disk_.stamps_forgotten, 1);
  EXPECT_TRUE(request<PublishRequest>().resumes);
}

TEST_F(ShareWithVersions, AFollowerThatFailsAfterItsFirstVersionIsTriedAgain) {
  add(followed());
  report(event::Failed{disk_full_});
  pass(std::chrono::minutes(2));
  EXPECT_EQ(status().phase, SharePhase::kFailed);
  set_paused(false);
  bring(1, first_);
  report(event::Failed{disk_full_});
  pass(std::chrono::seconds(50));
  EXPECT_TRUE(transfers_.running.empty());
  pass(std::chrono::seconds(20));
  EXPECT_EQ(transfers_.running.size(), 1U);
}

TEST_F(ShareWithVersions, PublishingASharedPathReplacesItsShare) {
  seed();
  add(published());
  ASSERT_EQ(registry_.listed().size(), 1U);
  EXPECT_TRUE(stored().is_published());
}

}  // namespace
}  // namespace spate::app
