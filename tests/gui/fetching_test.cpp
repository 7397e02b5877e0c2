// Several links at once, the queue, and the options of a download.
#include <QAbstractButton>
#include <QAction>
#include <QLineEdit>
#include <QTreeView>

#include "gui/dialogs/batch_dialog.hpp"
#include "gui/dialogs/fetch_dialog.hpp"
#include "gui/models/file_model.hpp"
#include "gui/text/wording.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/gui/mock_daemon.hpp"
#include "tests/support/tree.hpp"

namespace spate::gui::test {
namespace {

QStringList share_notes(Daemon& seeder, int count) {
  QStringList links;
  for (int note = 1; note <= count; ++note) {
    const std::string name = "note " + std::to_string(note);
    spate::test::write_file(seeder.folder / name, "this is " + name);
    links.append(seeder.share(seeder.folder / name));
  }
  return links;
}

qsizetype open_dialogs(const Desk& desk) {
  return std::ranges::count_if(desk.window.findChildren<QDialog*>(), &QDialog::isVisible);
}

TEST(SeveralLinks, FivePastedMakeOneDialogWhichSkipsARepeatAndExplainsADamagedOne) {
  Daemon seeder;
  const QStringList links = share_notes(seeder, 5);
  Desk desk;
  desk.paste(links.join('\n') + ' ' + links[0] + ' ' + links[1].chopped(3));
  EXPECT_EQ(open_dialogs(desk), 1);
  const QAbstractItemModel& rows = *find<QTreeView>(desk.window, "Links to fetch").model();
  ASSERT_EQ(rows.rowCount(), 6);
  EXPECT_EQ(rows.index(5, 2).data().toString(), "Not a valid link");
  EXPECT_NE(rows.index(5, 2).data(Qt::ToolTipRole).toString(), "");
  desk.wait_for_words("Links: 5 of 6. Known size: 70 B");
  button(find<BatchDialog>(desk.window), "Fetch").click();
  for (int note = 1; note <= 5; ++note) desk.wait_for(QString("note %1").arg(note), Phase::kSeeding);
  EXPECT_EQ(open_dialogs(desk), 0);
}

TEST(SeveralLinks, ThoseThatAreClickedOneByOneJoinTheSameDialog) {
  Daemon seeder;
  Desk desk;
  for (const QString& link : share_notes(seeder, 3))
    desk.window.open({{Request::Kind::kLink, link.toUtf8()}});
  EXPECT_EQ(open_dialogs(desk), 1);
  EXPECT_EQ(find<QTreeView>(desk.window, "Links to fetch").model()->rowCount(), 3);
}

TEST(SeveralLinks, TheyCanBePastedIntoTheFieldForOneAndAClashAmongThemIsCaught) {
  Daemon seeder;
  Desk desk;
  spate::test::write_file(desk.downloads / "note 2", "mine");
  desk.paste("");
  find<QLineEdit>(desk.window, "Link or code").setText(share_notes(seeder, 2).join(' '));
  desk.wait_for_words("A different “note 2” is already there");
  EXPECT_FALSE(button(find<BatchDialog>(desk.window), "Fetch").isEnabled());
  button(desk.window, "Keep Both").click();
  wait_until([&] { return std::ranges::count(desk.shares.shares(), Phase::kSeeding, &Share::phase) == 2; });
  EXPECT_EQ(as_text(spate::test::read_file(desk.downloads / "note 2")), "mine");
  EXPECT_EQ(spate::test::read_tree(desk.downloads).size(), 4);
}

TEST(Fetching, AWebSeedAndABroadcastGroupCanBeEnteredAndAWrongOneIsNamedByItsLabel) {
  Daemon seeder;
  Daemon real;
  MockDaemon daemon(&real);
  Desk desk(daemon.target());
  desk.paste(seeder.share(make_photos(seeder.folder)));
  auto& dialog = find<FetchDialog>(desk.window);
  button(dialog, "More Options").click();
  button(dialog, "Start paused").click();
  find<QLineEdit>(dialog, "Web seed").setText("http://127.0.0.1:9/photos/");
  find<QLineEdit>(dialog, "Broadcast group").setText("nowhere");
  button(dialog, "Fetch").click();
  desk.wait_for_words("Broadcast group: 'nowhere' is not");
  daemon.take_call("add");
  find<QLineEdit>(dialog, "Broadcast group").setText("127.0.0.1:7400");
  button(dialog, "Fetch").click();
  const QJsonObject order = daemon.take_call("add");
  EXPECT_EQ(order[u"group"], "127.0.0.1:7400");
  EXPECT_EQ(order[u"web_seeds"], QJsonArray{"http://127.0.0.1:9/photos/"});
  desk.wait_for(Phase::kPaused);
}

TEST(Fetching, AQueuedDownloadSaysSoAndCanBePutFirst) {
  Daemon seeder;
  call(seeder.rpc, "limit", {{"up", 20'000}});
  Desk desk;
  call(desk.connection.rpc(), "configure", {{"values", QJsonObject{{"max_downloads", 1}}}});
  make_photos(seeder.folder);
  for (const char* name : {"photos/a.raw", "photos/b.raw"}) desk.fetch(seeder.share(seeder.folder / name));
  EXPECT_EQ(Wording::status(desk.wait_for("b.raw", Phase::kQueued)), "Number 2 in the queue");
  button(desk.window, "Fetch This First").click();
  desk.wait_for("a.raw", Phase::kQueued);
  desk.trigger("Later");
  EXPECT_EQ(desk.wait_for("b.raw", Phase::kQueued).queue_position, 1);
}

TEST(Fetching, AFileCanBeGivenAPriority) {
  Daemon seeder;
  call(seeder.rpc, "limit", {{"up", 10'000}});
  Desk desk;
  desk.fetch(seeder.share(make_photos(seeder.folder)));
  desk.trigger("Files");
  auto& files = find<QTreeView>(desk.window, "Files");
  const auto cell = [&](int row) {
    return files.model()->index(row, FileModel::kPriority, files.model()->index(0, 0));
  };
  wait_until([&] { return cell(1).isValid(); });
  files.setCurrentIndex(cell(1));
  desk.trigger("High Priority");
  wait_until([&] { return cell(1).data() == "High"; });
  EXPECT_EQ(cell(0).data().toString(), "");
}

TEST(Fetching, FinishedFilesCanBeMoved) {
  Daemon seeder;
  Desk desk;
  const std::filesystem::path photos = make_photos(seeder.folder);
  desk.fetch(seeder.share(photos));
  desk.wait_for(Phase::kSeeding);
  desk.trigger("Move Files");
  desk.choose(desk.folder.path());
  wait_until([&] { return desk.wait_for(Phase::kSeeding).path == text_of(desk.folder / "photos"); });
  EXPECT_EQ(spate::test::read_tree(desk.folder / "photos"), spate::test::read_tree(photos));
  EXPECT_FALSE(exists(desk.downloads / "photos"));
}

}  // namespace
}  // namespace spate::gui::test
