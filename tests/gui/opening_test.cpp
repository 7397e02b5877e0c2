// Opening finished files.
#include <QAbstractButton>
#include <QDesktopServices>
#include <QMessageBox>
#include <QTest>
#include <QTextBrowser>
#include <QTreeView>

#include "gui/window/file_opener.hpp"
#include "tests/gui/fixture.hpp"

namespace spate::gui::test {
namespace {

/// Stands in for the desktop, and records what it is asked to open.
class OpenedFiles {
 public:
  OpenedFiles() {
    // The handler must be a slot or a signal that takes a QUrl, and the tests have no moc to make their own.
    QDesktopServices::setUrlHandler("file", &receiver_, "anchorClicked");
    QObject::connect(&receiver_, &QTextBrowser::anchorClicked,
                     [this](const QUrl& url) { paths.append(url.toLocalFile()); });
  }
  ~OpenedFiles() { QDesktopServices::unsetUrlHandler("file"); }

  QStringList paths;

 private:
  QTextBrowser receiver_;
};

void double_click(QTreeView& view, const QModelIndex& row) {
  view.scrollTo(row);
  QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(row).center());
  QTest::mouseDClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(row).center());
}

TEST(Opening, AFinishedFileOpensFromTheNoticeAndByADoubleClick) {
  Daemon seeder;
  spate::test::write_file(seeder.folder / "notes #1.txt", "words");
  const OpenedFiles opened;
  Desk desk;
  desk.fetch(seeder.share(seeder.folder / "notes #1.txt"));
  button(find<QWidget>(desk.window, "Latest message"), "Open").click();
  desk.wait_for(Phase::kSeeding);
  auto& list = find<QTreeView>(desk.window, "Shares");
  double_click(list, list.model()->index(0, 0));
  EXPECT_EQ(opened.paths, QStringList(2, text_of(desk.downloads / "notes #1.txt")));
}

TEST(Opening, AFileOpensFromTheFilesTabButNotBeforeItIsComplete) {
  Daemon seeder;
  call(seeder.rpc, "limit", {{"up", 10'000}});
  const OpenedFiles opened;
  Desk desk;
  desk.fetch(seeder.share(make_photos(seeder.folder)));
  desk.trigger("Files");
  auto& files = find<QTreeView>(desk.window, "Files");
  const auto second = [&] { return files.model()->index(1, 0, files.model()->index(0, 0)); };
  wait_until([&] { return second().isValid(); });
  double_click(files, second());
  EXPECT_TRUE(desk.words().contains("once the download is complete"));
  call(seeder.rpc, "limit", {{"up", 0}});
  desk.wait_for(Phase::kSeeding);
  double_click(files, second());
  EXPECT_EQ(opened.paths, QStringList{text_of(desk.downloads / "photos/b.raw")});
}

TEST(Opening, AProgramOpensOnlyAfterAWarningWhoseDefaultIsToCancel) {
  Daemon seeder;
  spate::test::write_file(seeder.folder / "holiday.desktop", "[Desktop Entry]\nExec=true\n");
  const OpenedFiles opened;
  Desk desk;
  desk.fetch(seeder.share(seeder.folder / "holiday.desktop"));
  desk.wait_for(Phase::kSeeding);
  desk.trigger("Open");
  auto& warning = find<QMessageBox>(desk.window);
  EXPECT_TRUE(warning.text().contains("may be a program"));
  QTest::keyClick(&warning, Qt::Key_Return);
  wait_until([&] { return !desk.words().contains("may be a program"); });
  EXPECT_TRUE(opened.paths.isEmpty());
  desk.trigger("Open");
  button(desk.window, "Open Anyway").click();
  EXPECT_EQ(opened.paths, QStringList{text_of(desk.downloads / "holiday.desktop")});
}

TEST(Opening, AProgramIsKnownByItsModeItsNameOrItsContentAndThroughASymbolicLink) {
  const TempFolder folder;
  const auto runs = [&](const char* name, std::string_view content) {
    spate::test::write_file(folder / name, content);
    return may_run(text_of(folder / name));
  };
  EXPECT_FALSE(runs("notes.txt", "words"));
  EXPECT_FALSE(may_run(text_of(folder.path())));
  EXPECT_TRUE(runs("photo.jpg.EXE", "words"));
  EXPECT_TRUE(runs("script.jpg", "#!/bin/sh\ntrue\n"));
  EXPECT_TRUE(runs("launcher.pdf", "[Desktop Entry]\nExec=true\n"));
  create_symlink("photo.jpg.EXE", folder / "link.txt");
  EXPECT_TRUE(may_run(text_of(folder / "link.txt")));
  permissions(folder / "notes.txt", std::filesystem::perms::owner_all);
  EXPECT_TRUE(may_run(text_of(folder / "notes.txt")));
}

}  // namespace
}  // namespace spate::gui::test
