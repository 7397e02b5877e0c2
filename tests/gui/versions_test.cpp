// Publishing, following and reusing, in the window.
#include <QAbstractButton>
#include <QAction>
#include <QDialogButtonBox>
#include <QDir>
#include <QLineEdit>
#include <QMessageBox>
#include <QTabWidget>
#include <QToolButton>
#include <QTreeView>

#include "gui/client/share_order.hpp"
#include "gui/details/details_pane.hpp"
#include "gui/dialogs/fetch_dialog.hpp"
#include "gui/dialogs/share_dialog.hpp"
#include "gui/text/wording.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/gui/mock_daemon.hpp"
#include "tests/support/tree.hpp"

namespace spate::gui::test {
namespace {

class PublishedFolder : public testing::Test {
 protected:
  PublishedFolder() { spate::test::write_file(photos / "notes.txt", "first"); }

  static ShareDialog& begin_publishing(Desk& desk, const std::filesystem::path& path) {
    desk.trigger("Publish");
    auto& dialog = find<ShareDialog>(desk.window);
    drop_on(dialog, *as_files({path}));
    return dialog;
  }

  QString publish(bool automatically) {
    ShareDialog& dialog = begin_publishing(publisher, photos);
    if (automatically) button(dialog, "Publish them").click();
    find<QDialogButtonBox>(dialog).accepted();
    return publisher.copy_link();
  }

  static std::string notes_in(const std::filesystem::path& folder) {
    return std::string(as_text(spate::test::read_file(folder / "notes.txt")));
  }

  Desk publisher;
  Desk follower;
  const std::filesystem::path photos = make_photos(publisher.folder);
};

TEST_F(PublishedFolder, AnEditIsOfferedAsAVersionWhichTheFollowerIsToldOf) {
  follower.fetch(publish(false));
  follower.wait_for(Phase::kSeeding);
  find<DetailsPane>(follower.window).tabs().setCurrentIndex(2);
  const QAbstractItemModel& files = *find<QTreeView>(follower.window, "Files").model();
  publisher.trigger("Publish New Version");
  publisher.wait_for_words("has changed, so there is no new version");

  spate::test::write_file(photos / "notes.txt", "second");
  spate::test::write_file(photos / "new.txt", "new");
  QAbstractButton& offered = button(publisher.window, "Publish New Version");
  EXPECT_FALSE(publisher.shares.at(0).needs_attention());
  offered.click();
  publisher.wait_for_words("Version 2 of “photos” is published.");
  follower.wait_for_words("“photos” has been updated to version 2.");
  EXPECT_TRUE(follower.words().contains("was reused"));
  EXPECT_EQ(notes_in(follower.downloads / "photos"), "second");
  wait_until([&] { return files.rowCount(files.index(0, 0)) == 4; });
  find<DetailsPane>(follower.window).tabs().setCurrentIndex(3);
  EXPECT_TRUE(find<QLineEdit>(follower.window, "Version").text().startsWith("2, published on "));
}

TEST_F(PublishedFolder, AFollowersEditIsKeptAndNamedUntilItIsDiscarded) {
  follower.fetch(publish(true));
  follower.wait_for(Phase::kSeeding);
  spate::test::write_file(follower.downloads / "photos/notes.txt", "my own");
  spate::test::write_file(photos / "notes.txt", "second");
  follower.wait_for_words("are not the publisher's: notes.txt.");
  EXPECT_EQ(notes_in(follower.downloads / "photos"), "my own");
  button(follower.window, "Discard My Edits").click();
  button(find<QMessageBox>(follower.window), "Discard Edits").click();
  wait_until(
      [&] { return follower.shares.at(0).phase == Phase::kSeeding && follower.shares.at(0).edits() == 0; });
  EXPECT_EQ(notes_in(follower.downloads / "photos"), "second");
}

TEST_F(PublishedFolder, ItsKeyTakesTheLinkToAnotherComputer) {
  publish(false);
  publisher.trigger("Export the Key");
  publisher.choose(photos / "key");
  publisher.wait_for_words("would be published too");
  button(publisher.window, "Choose Again").click();
  publisher.choose(publisher.folder / "key");
  publisher.wait_for_words("keep it secret");

  Desk other;
  ShareDialog& dialog = begin_publishing(other, make_photos(other.folder));
  button(dialog, "Import a Key").click();
  other.choose(publisher.folder / "key");
  other.wait_for_words("become the newest version");
  find<QDialogButtonBox>(dialog).accepted();
  EXPECT_EQ(other.wait_for(Phase::kSeeding).id, publisher.wait_for(Phase::kSeeding).id);
  EXPECT_EQ(other.shares.at(0).version->number, 2);
}

TEST_F(PublishedFolder, TheFetchDialogTakesAFolderToReuseAndCanDeclineUpdates) {
  follower.paste(publish(false));
  auto& dialog = find<FetchDialog>(follower.window);
  button(dialog, "Follow updates").click();
  button(dialog, "More Options").click();
  find<QLineEdit>(dialog, "Folder to reuse").setText(text_of(photos / "absent"));
  button(dialog, "Fetch").click();
  follower.wait_for_words("Cannot reuse");
  find<QLineEdit>(dialog, "Folder to reuse").setText(text_of(photos));
  button(dialog, "Fetch").click();
  follower.wait_for_words("was reused");
  EXPECT_FALSE(follower.wait_for(Phase::kSeeding).version->is_automatic);
  follower.trigger("Follow Updates");
  wait_until([&] { return follower.shares.at(0).version->is_automatic; });
}

TEST(Versions, AnUpdateThatFailsOffersToTryAgain) {
  MockDaemon daemon;
  Desk desk(daemon.target());
  daemon.publish_share(
      {{"phase", "seeding"}, {"version", QJsonObject{{"number", 1}, {"problem", "the disk is full"}}}});
  desk.select("film.mkv");
  desk.wait_for_words("The disk is full.");
  EXPECT_EQ(Wording::status(desk.shares.at(0)), "The update has failed");
  button(desk.window, "Try Again").click();
  EXPECT_EQ(daemon.take_call("resume")[u"share"].toInt(), 1);
}

TEST(Sharing, SeveralFilesAreNamedAfterTheirFolderUnlessThatIsAHomeFolder) {
  const auto name_in = [](const QString& folder) {
    return order_for(to_bytes({folder + "/a/", folder + "/b"}))[u"name"].toString();
  };
  EXPECT_EQ(name_in(QDir::homePath()), "Files");
  EXPECT_EQ(name_in("/home/somebody"), "Files");
  EXPECT_EQ(name_in(QDir::homePath() + "/Music"), "Music");
}

}  // namespace
}  // namespace spate::gui::test
