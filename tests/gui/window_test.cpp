// The whole window, with real engines and real transfers.
#include <QAccessible>
#include <QCheckBox>
#include <QComboBox>
#include <QInputDialog>
#include <QJsonArray>
#include <QLineEdit>
#include <QMessageBox>
#include <QTabWidget>
#include <QTreeView>
#include <QUrl>

#include "gui/charts/block_map_view.hpp"
#include "gui/client/advice.hpp"
#include "gui/dialogs/fetch_dialog.hpp"
#include "gui/dialogs/link_dialog.hpp"
#include "gui/dialogs/settings_dialog.hpp"
#include "gui/models/peer_model.hpp"
#include "gui/window/file_opener.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/support/random_bytes.hpp"
#include "tests/support/tree.hpp"

namespace spate::gui::test {
namespace {

using spate::test::random_bytes;
using spate::test::read_tree;
using spate::test::write_file;

void add_peer(const QWidget& parent, Daemon& peer) {
  const QString address = call(peer.rpc, "info")[u"address"].toString();
  button(parent, "Add a Peer").click();
  auto& prompt = find<QInputDialog>(*parent.window());
  prompt.setTextValue(address);
  prompt.accept();
}

void tick(QTreeView& files, int row, Qt::CheckState state) {
  QAbstractItemModel& model = *files.model();
  wait_until([&] { return model.rowCount() > 0; });
  model.setData(model.index(row, 0, model.index(0, 0)), state, Qt::CheckStateRole);
}

TEST(Window, WhenEmptyItSaysHowToShareAndHowToFetch) {
  const Desk desk;
  EXPECT_TRUE(desk.connection.owns_engine());
  EXPECT_TRUE(desk.words().contains("Drop a file or folder"));
  EXPECT_TRUE(desk.words().contains("Paste a spate: link"));
}

TEST(Window, AFolderDroppedOnOneArrivesAtAnotherWhereItsLinkIsPasted) {
  Desk sharer;
  const std::filesystem::path photos = make_photos(sharer.folder);
  sharer.drop(photos);
  Desk receiver;
  receiver.fetch("Here it is: <" + sharer.copy_link() + ">.");
  receiver.wait_for_words("“photos” is complete");
  EXPECT_EQ(read_tree(receiver.downloads / "photos"), read_tree(photos));
  EXPECT_EQ(folder_of(receiver.wait_for(Phase::kSeeding)).path(), text_of(receiver.downloads / "photos"));
}

TEST(Window, AFileWhoseNameIsNotUtf8IsSharedAndDroppingItAgainGivesTheSameLink) {
  Desk desk;
  write_file(desk.folder / "caf\xe9 #1", "text");
  desk.drop(desk.folder / "caf\xe9 #1");
  const QString link = desk.copy_link();
  EXPECT_EQ(folder_of(desk.wait_for(Phase::kSeeding)).path(), text_of(desk.folder.path()));
  desk.drop(desk.folder / "caf\xe9 #1");
  EXPECT_EQ(desk.copy_link(), link);
  wait_until([&] { return desk.shares.rowCount() == 1; });
}

TEST(Window, APathThatIsNotThereIsRefusedByName) {
  Desk desk;
  desk.drop(desk.folder / "absent");
  desk.wait_for_words("Not shared");
  EXPECT_TRUE(desk.words().contains("absent"));
  wait_until([&] { return desk.shares.rowCount() == 0; });

  write_file(desk.folder / "absent", "no longer");
  button(desk.window, "Change").click();
  button(find<QDialog>(desk.window), "Share").click();
  EXPECT_EQ(desk.wait_for(Phase::kSeeding).name, "absent");
}

TEST(Window, OnlyTickedFilesArriveInTheChosenFolderAndMoreCanBeTickedLater) {
  Daemon seeder;
  const std::filesystem::path photos = make_photos(seeder.folder);
  Desk desk;
  desk.paste(seeder.share(photos));
  auto& dialog = find<FetchDialog>(desk.window);
  tick(find<QTreeView>(dialog), 0, Qt::Unchecked);
  EXPECT_TRUE(desk.words().contains("1 of 2 files, 684 KiB"));
  find<QLineEdit>(dialog, "Folder to save in").setText(text_of(desk.folder / "chosen"));
  button(dialog, "Fetch").click();
  desk.wait_for(Phase::kSeeding);
  EXPECT_EQ(read_tree(desk.folder / "chosen/photos/b.raw"), read_tree(photos / "b.raw"));
  EXPECT_FALSE(exists(desk.folder / "chosen/photos/a.raw"));

  desk.trigger("Files");
  auto& files = find<QTreeView>(desk.window, "Files");
  tick(files, 0, Qt::Checked);
  button(desk.window, "Apply").click();
  wait_until([&] {
    return files.model()->index(0, 2).data() == "100%" && exists(desk.folder / "chosen/photos/a.raw");
  });
  EXPECT_EQ(read_tree(desk.folder / "chosen/photos"), read_tree(photos));
}

TEST(Window, ADamagedLinkIsExplainedAndCannotBeFetched) {
  Desk desk;
  desk.paste("spate:aeha4furjw4esryj2ezgo46ucyfdvvqgce6hf6iyst34jmnpzfkakaigp4aaaan6f6k2e3yy");
  EXPECT_TRUE(desk.words().contains("The link is damaged: a character"));
  EXPECT_FALSE(button(find<FetchDialog>(desk.window), "Fetch").isEnabled());
}

TEST(Window, CancellingALinkAddsNothingAndRemovesNothing) {
  Daemon seeder;
  const QString stranger = seeder.share(make_photos(seeder.folder));
  Desk desk;
  write_file(desk.folder / "mine", "text");
  desk.drop(desk.folder / "mine");
  for (const QString& link : {desk.copy_link(), stranger}) {
    desk.paste(link);
    auto& dialog = find<FetchDialog>(desk.window);
    wait_until([&] { return find<QTreeView>(dialog).model()->rowCount() > 0; });
    EXPECT_EQ(desk.words().contains("already in the list"), link != stranger);
    button(dialog, "Cancel").click();
  }
  const std::vector<Share> left = read_shares(call(desk.connection.rpc(), "status")[u"shares"]);
  ASSERT_EQ(left.size(), 1);
  EXPECT_EQ(left[0].name, "mine");
}

TEST(Window, AStallIsExplainedAndAPeersAddressCuresIt) {
  Daemon seeder;
  const std::filesystem::path photos = make_photos(seeder.folder);
  Desk desk;
  desk.paste(without_addresses(seeder.share(photos)));
  button(find<FetchDialog>(desk.window), "Fetch").click();
  const auto& list = find<QTreeView>(desk.window, "Shares");
  wait_until(
      [&] { return list.model()->index(0, ShareModel::kStatus).data() == "Stalled: no peer is known"; });
  EXPECT_TRUE(desk.words().contains("Ask the sharer for a new link"));
  add_peer(desk.window, seeder);
  desk.wait_for(Phase::kSeeding);
  EXPECT_EQ(read_tree(desk.downloads / "photos"), read_tree(photos));
}

TEST(Window, APeersAddressAlsoCuresALinkThatListsNoFiles) {
  Daemon seeder;
  Desk desk;
  desk.paste(without_addresses(seeder.share(make_photos(seeder.folder))));
  add_peer(find<FetchDialog>(desk.window), seeder);
  desk.wait_for_words("2 files");
}

TEST(Window, TheMapAndThePeersShowEverySourceOfATransfer) {
  std::array<Daemon, 2> seeders;
  write_file(seeders[0].folder / "film", random_bytes(8 << 20, 3));
  QString link;
  for (Daemon& seeder : seeders) {
    call(seeder.rpc, "limit", {{"up", 200'000}});
    link = seeder.share(seeders[0].folder / "film");
  }
  Desk desk;
  call(desk.connection.rpc(), "configure",
       {{"values", QJsonObject{{"peers", call(seeders[0].rpc, "info")[u"address"]}}}});
  desk.fetch(link);
  const auto& map = find<BlockMapView>(desk.window);
  wait_until([&] { return map.map().total().from.size() == 2; });
  for (Daemon& seeder : seeders) call(seeder.rpc, "limit", {{"up", 0}});
  wait_until([&] { return map.map().total().is_whole(); });
  EXPECT_EQ(map.map().total().need, 8 << 10);

  desk.trigger("Peers");
  const QAbstractItemModel& peers = *find<QTreeView>(desk.window, "Peers").model();
  ASSERT_EQ(peers.rowCount(), 2);
  EXPECT_TRUE(peers.index(0, PeerModel::kAddress).data().toString().startsWith("127.0.0.1:"));
}

TEST(Window, PausingDoesNotSayThatTheSourcesHaveLeft) {
  Daemon seeder;
  call(seeder.rpc, "limit", {{"up", 50'000}});
  Desk desk;
  desk.fetch(seeder.share(make_photos(seeder.folder)));
  desk.trigger("Peers");
  const QAbstractItemModel& peers = *find<QTreeView>(desk.window, "Peers").model();
  const auto cell = [&](int column) { return peers.index(0, column).data().toString(); };
  wait_until([&] { return !cell(PeerModel::kReceived).isEmpty() && !cell(PeerModel::kRoundTrip).isEmpty(); });
  const QString source = cell(PeerModel::kAddress);
  desk.trigger("Pause");
  wait_until([&] { return cell(PeerModel::kRoundTrip).isEmpty(); });
  EXPECT_EQ(cell(PeerModel::kAddress), source);
}

TEST(Window, ANoticeGoesWhenItsShareDoes) {
  Daemon seeder;
  Desk desk;
  desk.fetch(seeder.share(make_photos(seeder.folder)));
  desk.wait_for_words("is complete");
  call(desk.connection.rpc(), "remove", {{"share", "photos"}});
  wait_until([&] { return desk.shares.rowCount() == 0; });
  EXPECT_FALSE(desk.words().contains("is complete"));
}

TEST(Window, PausesResumesAndRemovesAndDeletesFilesOnlyWhenToldTo) {
  Daemon seeder;
  const QString link = seeder.share(make_photos(seeder.folder));
  Desk desk;
  for (const bool delete_files : {false, true}) {
    desk.fetch(link);
    desk.wait_for(Phase::kSeeding);
    desk.trigger("Pause");
    desk.wait_for(Phase::kPaused);
    desk.trigger("Resume");
    desk.wait_for(Phase::kSeeding);
    desk.trigger("Remove");
    auto& question = find<QMessageBox>(desk.window);
    if (delete_files) question.checkBox()->click();
    button(question, "Remove").click();
    desk.wait_for_words("Drop a file or folder");
    wait_until([&] { return call(desk.connection.rpc(), "status")[u"shares"].toArray().isEmpty(); });
    if (delete_files) wait_until([&] { return !exists(desk.downloads / "photos/a.raw"); });
    EXPECT_EQ(exists(desk.downloads / "photos/a.raw"), !delete_files);
  }
}

TEST(Window, AMirrorKeepsNoFilesShowsItsHealthAndCanGrow) {
  Daemon seeder;
  Desk desk;
  desk.paste(seeder.share(make_photos(seeder.folder)));
  button(desk.window, "More Options").click();
  button(desk.window, "Keep no files").click();
  button(find<FetchDialog>(desk.window), "Fetch").click();
  const auto cell = [&](int column) { return desk.shares.index(0, column).data().toString(); };
  wait_until([&] {
    return cell(ShareModel::kStatus) == "Mirroring 26%" && cell(ShareModel::kHealth).toDouble() >= 1;
  });
  EXPECT_FALSE(exists(desk.downloads / "photos"));

  desk.trigger("Resize Mirror");
  auto& prompt = find<QInputDialog>(desk.window);
  prompt.setIntValue(50);
  prompt.accept();
  wait_until([&] { return cell(ShareModel::kStatus) == "Mirroring 50%"; });
}

TEST(Window, NeverOffersToDeleteWhatWasSharedFromHere) {
  Desk desk;
  desk.drop(make_photos(desk.folder));
  desk.copy_link();
  desk.trigger("Remove");
  EXPECT_EQ(find<QMessageBox>(desk.window).checkBox(), nullptr);
}

TEST(Window, AWrongSettingChangesNothingAndARightOneReachesTheFile) {
  Desk desk;
  desk.trigger("Settings");
  const QPointer<SettingsDialog> dialog = &find<SettingsDialog>(desk.window);
  wait_until([&] { return find<QTabWidget>(*dialog).count() > 1; });
  EXPECT_FALSE(dialog->findChild<QWidget*>("listen")->isEnabled());  // a flag has set it
  find<QComboBox>(*dialog, "Colours").setCurrentText("Dark");
  auto* limit = dialog->findChild<QWidget*>("up_limit")->findChild<QLineEdit*>();
  limit->setText("fast");
  button(*dialog, "OK").click();
  desk.wait_for_words("Nothing was changed");
  EXPECT_TRUE(limit->isVisible());
  EXPECT_EQ(desk.preferences.theme(), Theme::kSystem);

  limit->setText("2000");
  button(*dialog, "OK").click();
  wait_until([&] { return dialog.isNull(); });
  EXPECT_EQ(as_text(spate::test::read_file(desk.folder / "spate.toml")),
            "download_folder = \"downloads\"\nup_limit = \"2000KiB\"\n");
  EXPECT_EQ(call(desk.connection.rpc(), "limit")[u"up"].toInt(), 2'048'000);
  EXPECT_LT(QApplication::palette().base().color().lightness(), 128);
}

TEST(Window, TheNetworkViewShowsEachOfTheDaemonsFindings) {
  Desk desk;
  const QJsonArray findings = call(desk.connection.rpc(), "network")[u"findings"].toArray();
  ASSERT_FALSE(findings.isEmpty());
  desk.trigger("Network");
  desk.wait_for_words("Port mapping\n");
  for (const QJsonValue finding : findings) {
    EXPECT_TRUE(desk.words().contains(finding[u"text"].toString()));
    EXPECT_TRUE(desk.words().contains(Advice::reword(finding[u"advice"].toString())));
  }
  EXPECT_FALSE(desk.words().contains("--"));
}

TEST(Window, AsksBeforeClosingStopsItsOwnEngine) {
  Desk desk;
  desk.drop(make_photos(desk.folder));
  desk.copy_link();
  desk.window.close();
  EXPECT_TRUE(desk.words().contains("Quit, and stop 1 share?"));
  button(find<QMessageBox>(desk.window), "Cancel").click();
  EXPECT_FALSE(desk.has_quit);
  EXPECT_TRUE(desk.window.isVisible());
  desk.window.close();
  button(find<QMessageBox>(desk.window), "Quit").click();
  EXPECT_TRUE(desk.has_quit);
}

TEST(Window, EveryControlHasANameForAScreenReader) {
  Desk desk;
  desk.drop(make_photos(desk.folder));
  find<LinkDialog>(desk.window);
  for (const char* action :
       {"Open Link", "Network", "Nearby", "Share with Options", "Share Text", "Limits", "Settings"})
    desk.trigger(action);
  wait_until([&] { return find<QTabWidget>(desk.window, "Settings").count() > 1; });
  const QList<QWidget*> widgets = desk.window.findChildren<QWidget*>();
  int controls = 0;
  for (QWidget* widget : widgets) {
    const bool is_part_of_another = widget->focusProxy() != nullptr || widget->inherits("QTabBar") ||
                                    widget->objectName().startsWith("qt_") ||
                                    widget->window()->windowType() == Qt::Popup;
    if ((widget->focusPolicy() & Qt::TabFocus) == 0 || is_part_of_another) continue;
    ++controls;
    EXPECT_NE(
        widget->accessibleName() + QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name), "")
        << widget->metaObject()->className() << " in " << widget->parentWidget()->metaObject()->className();
  }
  EXPECT_GT(controls, 50);
}

}  // namespace
}  // namespace spate::gui::test
