// Each error that stops a share, and its ways out.
#include <QAbstractButton>
#include <QLineEdit>
#include <QMessageBox>
#include <QTreeView>

#include "gui/client/remedies.hpp"
#include "gui/dialogs/fetch_dialog.hpp"
#include "gui/dialogs/settings_dialog.hpp"
#include "gui/text/wording.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/gui/mock_daemon.hpp"
#include "tests/support/tree.hpp"

namespace spate::gui::test {
namespace {

using spate::test::read_tree;
using spate::test::write_file;

std::string content_of(const std::filesystem::path& file) {
  return std::string(as_text(spate::test::read_file(file)));
}

/// The receiver has a different file under the name of the one that is shared.
class NameClash : public testing::Test {
 protected:
  NameClash() {
    write_file(seeder.folder / "notes.txt", "the sharer's notes");
    write_file(desk.downloads / "notes.txt", "my own");
    link = seeder.share(seeder.folder / "notes.txt");
  }

  void meet_it_in_the_dialog() {
    desk.paste(link);
    desk.wait_for_words("A different “notes.txt” is already there");
    EXPECT_FALSE(button(find<FetchDialog>(desk.window), "Fetch").isEnabled());
    EXPECT_EQ(desk.shares.rowCount(), 0);
  }

  void meet_it_after_adding() {
    call(desk.connection.rpc(), "add", {{"link", link}});
    EXPECT_EQ(Wording::status(desk.wait_for(Phase::kFailed)), "Stopped: the name is taken");
    find<QTreeView>(desk.window, "Shares").selectAll();
    desk.wait_for_words("already exists and is different.");
  }

  void expect_both() {
    const std::filesystem::path saved = desk.wait_for(Phase::kSeeding).path.toStdString();
    EXPECT_EQ(content_of(saved), "the sharer's notes");
    EXPECT_EQ(content_of(desk.downloads / "notes.txt"), "my own");
  }

  void expect_replaced() {
    desk.wait_for(Phase::kSeeding);
    EXPECT_EQ(content_of(desk.downloads / "notes.txt"), "the sharer's notes");
  }

  void choose_another_folder() {
    create_directory(desk.folder / "other");
    button(desk.window, "Another Folder").click();
    desk.choose(desk.folder / "other");
  }

  Daemon seeder;
  Desk desk;
  QString link;
};

TEST_F(NameClash, TheDialogOffersToKeepBoth) {
  meet_it_in_the_dialog();
  button(desk.window, "Keep Both").click();
  expect_both();
}

TEST_F(NameClash, TheDialogOffersToReplace) {
  meet_it_in_the_dialog();
  button(desk.window, "Replace").click();
  expect_replaced();
}

TEST_F(NameClash, TheDialogOffersAnotherFolder) {
  meet_it_in_the_dialog();
  choose_another_folder();
  button(find<FetchDialog>(desk.window), "Fetch").click();
  expect_both();
  EXPECT_TRUE(exists(desk.folder / "other/notes.txt"));
}

TEST_F(NameClash, TheDialogTakesAnotherName) {
  meet_it_in_the_dialog();
  button(desk.window, "More Options").click();
  find<QLineEdit>(desk.window, "Name to save under").setText("theirs.txt");
  button(find<FetchDialog>(desk.window), "Fetch").click();
  expect_both();
  EXPECT_TRUE(exists(desk.downloads / "theirs.txt"));
}

TEST_F(NameClash, AStoppedDownloadOffersToKeepBoth) {
  meet_it_after_adding();
  button(desk.window, "Keep Both").click();
  expect_both();
}

TEST_F(NameClash, AStoppedDownloadOffersToReplace) {
  meet_it_after_adding();
  button(desk.window, "Replace").click();
  expect_replaced();
}

TEST_F(NameClash, AStoppedDownloadOffersAnotherFolder) {
  meet_it_after_adding();
  choose_another_folder();
  expect_both();
  EXPECT_TRUE(exists(desk.folder / "other/notes.txt"));
}

TEST_F(NameClash, ShowingAStoppedDownloadReplacesNothing) {
  meet_it_after_adding();
  desk.paste(link);
  const QPointer<FetchDialog> dialog = &find<FetchDialog>(desk.window);
  button(*dialog, "Show").click();
  wait_until([&] { return dialog.isNull(); });
  wait_until([&] { return call(desk.connection.rpc(), "status").value(u"shares")[0][u"phase"] == "failed"; });
  EXPECT_EQ(content_of(desk.downloads / "notes.txt"), "my own");
}

TEST(Errors, AFolderThatCannotBeWrittenToIsCaughtInTheDialogWhichOffersAnother) {
  Daemon seeder;
  Desk desk;
  write_file(desk.folder / "a file", "");
  desk.paste(seeder.share(make_photos(seeder.folder)));
  auto& dialog = find<FetchDialog>(desk.window);
  find<QLineEdit>(dialog, "Folder to save in").setText(text_of(desk.folder / "a file/inside"));
  desk.wait_for_words("cannot write to that folder");
  EXPECT_FALSE(button(dialog, "Fetch").isEnabled());
  button(dialog, "Another Folder").click();
  desk.choose(desk.folder.path());
  button(dialog, "Fetch").click();
  EXPECT_EQ(desk.wait_for(Phase::kSeeding).path, text_of(desk.folder / "photos"));
}

TEST(Errors, AFolderWithTooLittleRoomIsCaughtInTheDialog) {
  Daemon seeder;
  Daemon real;
  MockDaemon daemon(&real);
  daemon.answer("clash", {{"writable", true}, {"free_space", 1024}});
  Desk desk(daemon.target());
  desk.paste(seeder.share(make_photos(seeder.folder)));
  desk.wait_for_words("The files need 1.24 MiB, but that folder has only 1.00 KiB free");
  EXPECT_TRUE(button(desk.window, "Another Folder").isEnabled());
}

TEST(Errors, AFullOrReadOnlyDiskOffersAnotherFolderAndAsksAgainIfThatIsRefused) {
  for (const char* kind : {"no_space", "permission_denied", "io"}) {
    MockDaemon daemon;
    daemon.handle(
        "move", [](const QJsonObject& /*order*/) { return tl::unexpected(QString("that one is full too")); });
    Desk desk(daemon.target());
    daemon.publish_share({{"phase", "failed"}, {"error_kind", kind}, {"message", "cannot write"}});
    desk.select("film.mkv");
    for (const char* way_out : {"Another Folder", "Choose Again"}) {
      button(desk.window, way_out).click();
      desk.choose(desk.folder.path());
      EXPECT_EQ(daemon.take_call("move"),
                (QJsonObject{{"share", 1}, {"folder", text_of(desk.folder.path())}}));
    }
  }
}

TEST(Errors, MovedFilesOfferLocateAndDoNotCountAsFetching) {
  for (const char* name : {"photos", "photos/a.raw"}) {
    Daemon seeder;
    Desk desk;
    make_photos(seeder.folder);
    desk.fetch(seeder.share(seeder.folder / name));
    const Share share = desk.wait_for(Phase::kSeeding);
    desk.trigger("Pause");
    desk.wait_for(Phase::kPaused);
    std::filesystem::rename(share.path.toStdString(), desk.folder / share.name.toStdString());
    desk.trigger("Resume");
    EXPECT_EQ(Wording::status(desk.wait_for(Phase::kWaiting)), "The files are missing");
    EXPECT_EQ(button(desk.window, "Fetching").text(), "Fetching (0)");
    EXPECT_FALSE(desk.words().contains('`'));
    button(desk.window, "Locate").click();
    desk.choose(desk.folder / share.name.toStdString());
    EXPECT_EQ(desk.wait_for(Phase::kSeeding).path, text_of(desk.folder.path()) + '/' + share.name);
  }
}

TEST(Errors, AnEditedShareOffersShareAgainWhichShowsALinkToTheNewFiles) {
  Desk sharer;
  const std::filesystem::path photos = make_photos(sharer.folder);
  sharer.drop(photos);
  const QString before = sharer.copy_link();
  write_file(photos / "a.raw", "edited");
  sharer.trigger("Check Again");
  sharer.wait_for_words("The link no longer matches these files");
  button(sharer.window, "Share Again").click();
  const QString after = sharer.copy_link();
  EXPECT_NE(after, before);
  Desk receiver;
  receiver.fetch(after);
  receiver.wait_for(Phase::kSeeding);
  EXPECT_EQ(read_tree(receiver.downloads / "photos"), read_tree(photos));
}

TEST(Errors, AnEditedDownloadIsFetchedAgainOnlyAfterAWarning) {
  Daemon seeder;
  Desk desk;
  const std::filesystem::path photos = make_photos(seeder.folder);
  desk.fetch(seeder.share(photos));
  desk.wait_for(Phase::kSeeding);
  write_file(desk.downloads / "photos/a.raw", "edited");
  desk.trigger("Check Again");
  button(desk.window, "Fetch Again").click();
  auto& question = find<QMessageBox>(desk.window);
  EXPECT_TRUE(question.text().contains("the edits are lost"));
  button(question, "Fetch Again").click();
  wait_until([&] { return file_size(desk.downloads / "photos/a.raw") == file_size(photos / "a.raw"); });
  EXPECT_EQ(read_tree(desk.downloads / "photos"), read_tree(photos));
}

TEST(Errors, AFailedConnectionSaysWhatWasFoundWhatWasTriedAndWhatToDo) {
  MockDaemon daemon;
  Desk desk(daemon.target());
  const auto fail_with = [&](const char* outcome) {
    const QJsonObject meeting{{"outcome", outcome},
                              {"our_nat", "picks_ports"},
                              {"their_nat", "blocks_udp"},
                              {"their_address", "203.0.113.9"},
                              {"relays_tried", 2}};
    daemon.publish_share(
        {{"stall", "no_answer"}, {"stalled_at", QJsonArray{"192.168.0.2:7474"}}, {"meeting", meeting}});
  };
  fail_with("relays_failed");
  desk.select("film.mkv");
  for (const char* part : {"running at 203.0.113.9", "Your network: a strict NAT", "Theirs: UDP is blocked",
                           "in vain: 2", "forward Spate's port"})
    EXPECT_TRUE(desk.words().contains(part)) << part;
  EXPECT_FALSE(desk.words().contains("192.168.0.2"));
  for (const auto& [outcome, advice] :
       {std::pair("no_dht", "Try another network"), std::pair("nobody_listed", "Nobody is listed"),
        std::pair("no_answer", "is listed, but does not answer"), std::pair("no_relay", "No public relay"),
        std::pair("relays_refused_there", "the sharer has turned those off"),
        std::pair("relays_refused_here", "Relays page of Settings")}) {
    fail_with(outcome);
    desk.wait_for_words(advice);
  }
  button(find<QWidget>(desk.window, "What is wrong with the share"), "Settings").click();
  EXPECT_TRUE(find<SettingsDialog>(desk.window).isVisible());
}

TEST(Errors, EveryShareThatNeedsAttentionHasAnExplanationAndAWayOut) {
  std::vector<Share> shares{{.phase = Phase::kSeeding, .changed_files = 1},
                            {.stall = "eclipse"},
                            {.stall = "banned", .changed_files = 1}};
  for (const char* kind :
       {"", "changed", "not_found", "name_taken", "permission_denied", "no_space", "io", "in_use", "corrupt",
        "would_overwrite", "in_the_way", "newer_share", "corrupt_download_database", "eclipse"}) {
    shares.push_back({.phase = Phase::kFailed, .error_kind = kind});
  }
  for (const char* what : {"", "drive", "files", "network"})
    shares.push_back({.phase = Phase::kWaiting, .waiting_for = what});
  for (Share& share : shares) {
    share.message = "it went wrong";
    for (const bool from_here : {false, true}) {
      share.shared_from_here = from_here;
      ASSERT_TRUE(share.needs_attention());
      EXPECT_NE(Wording::explanation(share), "");
      EXPECT_FALSE(remedies_for(share).empty()) << Wording::status(share).toStdString();
    }
  }
}

}  // namespace
}  // namespace spate::gui::test
