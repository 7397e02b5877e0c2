// Adding paths and links, adding them again, and waiting for a link.
#include <gmock/gmock.h>

#include "tests/app/daemon/fixture.hpp"

namespace spate::app {
namespace {

using AddingShares = ShareManagerFixture;
using MergingShares = ShareManagerFixture;
using WaitingForALink = ShareManagerFixture;

TEST_F(AddingShares, APathIsStoredBeforeItIsHashed) {
  catalog_.is_held = true;
  const Outcome added = add(path_record());
  EXPECT_EQ(text_of(added), "unanswered");
  EXPECT_EQ(transfers_.started, 0U);

  catalog_.is_held = false;
  settle();
  EXPECT_EQ(text_of(added), "ok");
  EXPECT_EQ(stored().location.path, "/data/photos");
  EXPECT_EQ(request<ShareRequest>().path, "/data/photos");
}

TEST_F(AddingShares, APathShowsItsLinkOnlyOnceItsCopyIsStored) {
  add(path_record());
  catalog_.is_held = true;
  finish();
  EXPECT_EQ(status().state, ShareState::kHashing);
  EXPECT_EQ(status().link, "");

  catalog_.is_held = false;
  settle();
  EXPECT_EQ(status().state, ShareState::kSeeding);
  EXPECT_EQ(status().link, link_);
  EXPECT_EQ(completions_, 0);
}

TEST_F(AddingShares, ALinkGoesToTheDownloadFolderAndCompletesOnce) {
  EXPECT_EQ(text_of(add(link_record())), "ok");
  EXPECT_EQ(request<FetchRequest>().output, "/downloads");
  finish();
  finish();
  EXPECT_EQ(completions_, 1);
  EXPECT_TRUE(catalog_.has_copy.at(share().key()));
}

TEST_F(AddingShares, AShareThatCannotBeStoredIsNotAdded) {
  catalog_.failure = disk_full_;
  const Outcome added = add(link_record());
  EXPECT_EQ(text_of(added), "it was not added: the disk is full");
  EXPECT_EQ(kind_of(added), Error::Kind::kNoSpace);
  EXPECT_TRUE(registry_.listed().empty());
  EXPECT_EQ(transfers_.started, 0U);
}

TEST_F(AddingShares, APathThatDoesNotExistIsRefused) {
  disk_.failure = Error{"no such path", Error::Kind::kNotFound};
  EXPECT_EQ(kind_of(add(path_record())), Error::Kind::kNotFound);
  EXPECT_TRUE(catalog_.records.empty());
}

TEST_F(AddingShares, TheSameLinkAgainChangesNothingAndMakesNoFolder) {
  add(link_record());
  EXPECT_EQ(text_of(add(link_record())), "ok");
  EXPECT_EQ(registry_.listed().size(), 1U);
  EXPECT_EQ(transfers_.started, 1U);
  EXPECT_EQ(disk_.prepared.size(), 1U);
}

TEST_F(AddingShares, TheSameLinkWithANewPeerRestartsTheDownload) {
  add(link_record());
  ShareRecord again = link_record();
  again.peers = {{"peer.example", 7000}};
  add(again);
  EXPECT_EQ(request<FetchRequest>().peers, again.peers);
  EXPECT_EQ(stored().peers, again.peers);
  EXPECT_EQ(transfers_.running.size(), 1U);
}

TEST_F(AddingShares, TheSameLinkElsewhereOrAsAMirrorIsRefused) {
  add(link_record());
  EXPECT_EQ(text_of(add(link_record("/other"))),
            "this share is already here, at /downloads; move it, or remove it first");
  ShareRecord mirror = link_record();
  mirror.millionths = 500'000;
  EXPECT_EQ(text_of(add(mirror)), "this share is already here, as files; remove it first");
}

TEST_F(AddingShares, APreviewIsNotStoredUntilItIsAdded) {
  const ShareKey key = manager_.preview(link_record()).key();
  pass(std::chrono::seconds(1));
  EXPECT_EQ(request<FetchRequest>().goal, FetchRequest::Goal::kManifest);
  EXPECT_TRUE(catalog_.records.empty());

  add(link_record());
  EXPECT_EQ(share().key(), key);
  EXPECT_EQ(request<FetchRequest>().goal, FetchRequest::Goal::kFiles);
}

TEST_F(MergingShares, ASecondPathWithTheSameContentIsDropped) {
  seed();
  const Outcome added = add(path_record("/backup/photos"), true);
  finish();
  EXPECT_EQ(text_of(added), "ok");
  EXPECT_EQ(catalog_.records.size(), 1U);
  EXPECT_EQ(transfers_.running.size(), 1U);
  EXPECT_EQ(stored().location.path, "/data/photos");
  EXPECT_THAT(notices_, testing::ElementsAre("/backup/photos has the same content, and so the same link"));
}

TEST_F(MergingShares, ASecondPathTakesOverIfTheFirstHasLostFiles) {
  seed();
  const ShareKey key = share().key();
  disk_.has_lost_files = true;
  seed(path_record("/backup/photos"));
  EXPECT_EQ(catalog_.records.size(), 1U);
  EXPECT_EQ(share().key(), key);
  EXPECT_EQ(stored().location.path, "/backup/photos");
  EXPECT_TRUE(std::holds_alternative<ServeRequest>(transfers_.latest().request));
}

TEST_F(MergingShares, APathIsRefusedIfItsContentIsMirrored) {
  ShareRecord mirror = link_record();
  mirror.millionths = 500'000;
  add(mirror);
  const Outcome added = add(path_record(), true);
  finish();
  EXPECT_EQ(text_of(added), "this share is already here, as a mirror; remove that first");
  EXPECT_EQ(registry_.listed().size(), 1U);
}

TEST_F(WaitingForALink, TheAnswerComesOnceThePathIsHashed) {
  const Outcome added = add(path_record(), true);
  EXPECT_EQ(text_of(added), "unanswered");
  finish();
  EXPECT_EQ(text_of(added), "ok");
}

TEST_F(WaitingForALink, AFailureIsPassedOnAndTheShareIsDropped) {
  const Outcome added = add(path_record(), true);
  report(event::Failed{{"cannot read a.jpg", Error::Kind::kPermissionDenied}});
  EXPECT_EQ(text_of(added), "cannot read a.jpg");
  EXPECT_EQ(kind_of(added), Error::Kind::kPermissionDenied);
  EXPECT_TRUE(catalog_.records.empty());
}

TEST_F(WaitingForALink, PausingEndsTheWait) {
  const Outcome added = add(path_record(), true);
  set_paused(true);
  pass(std::chrono::seconds(1));
  EXPECT_EQ(text_of(added), "ok");
  EXPECT_EQ(status().link, "");
}

TEST_F(WaitingForALink, RemovalEndsTheWait) {
  const Outcome added = add(path_record(), true);
  remove();
  EXPECT_EQ(text_of(added), "the share was removed");
}

}  // namespace
}  // namespace spate::app
