// A small screen, long names, and other languages.
#include <QDialog>
#include <QFile>
#include <QHeaderView>
#include <QRegularExpression>
#include <QScopeGuard>
#include <QScreen>
#include <QToolBar>
#include <QTreeView>
#include <QXmlStreamReader>

#include "gui/launch/translations.hpp"
#include "gui/text/wording.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/gui/mock_daemon.hpp"

namespace spate::gui::test {
namespace {

QStringList placeholders_in(const QString& text) {
  QStringList found;
  for (auto matches = QRegularExpression("%L?[1-9n]").globalMatch(text); matches.hasNext();)
    found.append(matches.next().captured());
  found.sort();
  return found;
}

class Language : public testing::TestWithParam<const char*> {};

TEST_P(Language, AtTheSmallestScreenLongNamesLeaveTheWindowAndItsDialogsOnIt) {
  QObject translators;
  EXPECT_EQ(install_translations(QLocale(GetParam()), translation_folders(), translators),
            GetParam() != QString("en"));
  MockDaemon daemon;
  Desk desk(daemon.target());
  const QString name(250, 'W');
  daemon.publish_share(
      {{"name", name}, {"phase", "failed"}, {"error_kind", "would_overwrite"}, {"cause", "/a/" + name}});
  daemon.publish("notice", {{"key", 1}, {"message", name}});
  desk.select(name);
  desk.window.resize(1024, 600);
  for (QAction* action : desk.window.findChildren<QAction*>()) {
    if (action->text().contains(u'…') && action->isEnabled()) action->trigger();
  }
  call(desk.connection.rpc(), "info");  // Lets the layouts settle.
  EXPECT_EQ(desk.window.size(), QSize(1024, 600));
  const auto& list = find<QTreeView>(desk.window);
  EXPECT_GE(list.columnWidth(ShareModel::kName), 200);
  EXPECT_LE(list.header()->length(), list.width());
  EXPECT_LE(find<QToolBar>(desk.window).sizeHint().width(), 1024);
  const QList<QDialog*> dialogs = desk.window.findChildren<QDialog*>();
  EXPECT_GE(dialogs.size(), 10);
  for (const QDialog* dialog : dialogs) {
    EXPECT_TRUE(dialog->screen()->availableGeometry().contains(dialog->geometry()))
        << dialog->windowTitle().toStdString();
  }
}

INSTANTIATE_TEST_SUITE_P(Each, Language, testing::Values("en", "de", "es", "zh_CN"),
                         [](const auto& each) { return each.param; });

TEST(Layout, AColumnThatGaveWayComesBackInAWiderWindow) {
  MockDaemon daemon;
  Desk desk(daemon.target());
  daemon.publish_share({});
  const auto& list = find<QTreeView>(desk.window, "Shares");
  desk.window.resize(800, 600);
  wait_until([&] { return list.isColumnHidden(ShareModel::kRatio); });
  desk.window.resize(1600, 600);
  wait_until([&] { return !list.isColumnHidden(ShareModel::kRatio); });
  EXPECT_TRUE(list.isColumnHidden(ShareModel::kAdded));
}

TEST(Layout, ALongNameKeepsItsStartAndItsEndInASentence) {
  const QString shown = Wording::shorten("start" + QString(200, '-') + "end.mkv");
  EXPECT_TRUE(shown.startsWith("start") && shown.endsWith("end.mkv") && shown.size() < 60);
}

TEST(Translations, EachIsCompleteKeepsItsPlaceholdersAndSaysThatAModelMadeIt) {
  for (const char* language : {"de", "es", "zh_CN"}) {
    QFile file(QString(SPATE_TRANSLATIONS "/spate_%1.ts").arg(language));
    ASSERT_TRUE(file.open(QIODevice::ReadOnly));
    const QByteArray content = file.readAll();
    EXPECT_TRUE(content.left(600).contains("language model")) << language;
    EXPECT_FALSE(content.contains("type=\"unfinished\"")) << language;
    QString source;
    for (QXmlStreamReader reader(content); !reader.atEnd();) {
      if (reader.readNext() != QXmlStreamReader::StartElement) continue;
      if (reader.name() == u"source") source = reader.readElementText();
      if (reader.name() != u"translation" || source.contains("%Ln")) continue;
      EXPECT_EQ(placeholders_in(reader.readElementText()), placeholders_in(source)) << source.toStdString();
    }
  }
}

}  // namespace
}  // namespace spate::gui::test
