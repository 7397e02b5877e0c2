// The ways to make a share, and to give it to a browser.
#include <QAbstractButton>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTabWidget>
#include <QTcpSocket>
#include <QUrl>

#include "gui/charts/qr_code.hpp"
#include "gui/dialogs/link_dialog.hpp"
#include "gui/dialogs/share_dialog.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::gui::test {
namespace {

/// Returns the status line of the answer, or nothing if the connection is refused.
QByteArray http_status(const QUrl& url) {
  QTcpSocket socket;
  socket.connectToHost("127.0.0.1", static_cast<quint16>(url.port()));
  socket.write("GET " + url.path(QUrl::FullyEncoded).toLatin1() +
               " HTTP/1.0\r\nHost: " + url.authority().toLatin1() + "\r\n\r\n");
  wait_until([&] { return socket.canReadLine() || socket.state() == QAbstractSocket::UnconnectedState; });
  return socket.readLine();
}

TEST(Sharing, SeveralDroppedThingsMakeOneLinkWithoutWhatIsLeftOut) {
  Desk sharer;
  for (const char* name : {"code/main.c", "code/main.o", "code/a draft.tmp", "letter.txt", "elsewhere"})
    spate::test::write_file(sharer.folder / name, name);
  spate::test::write_file(sharer.folder / "code/.gitignore", "*.o\n");
  create_symlink(sharer.folder / "elsewhere", sharer.folder / "code/linked");
  sharer.drop(*as_files({sharer.folder / "code", sharer.folder / "letter.txt"}));
  auto& dialog = find<ShareDialog>(sharer.window);
  find<QLineEdit>(dialog, "Name").setText("parcel");
  find<QLineEdit>(dialog, "Leave out").setText("a draft.*, *.bak");
  button(dialog, "Leave out the files").click();
  button(dialog, "Share what symbolic").click();
  dialog.findChild<QDialogButtonBox*>()->accepted();

  Desk receiver;
  receiver.fetch(sharer.copy_link());
  receiver.wait_for(Phase::kSeeding);
  QStringList arrived;
  for (const auto& [path, kind] : spate::test::read_tree(receiver.downloads / "parcel")) {
    if (kind.starts_with("file")) arrived.append(QString::fromStdString(path));
  }
  EXPECT_EQ(arrived.join('|'), "code/.gitignore|code/linked|code/main.c|letter.txt");
}

TEST(Sharing, SeveralDroppedThingsCanEachHaveALink) {
  Desk desk;
  const std::filesystem::path photos = make_photos(desk.folder);
  desk.drop(*as_files({photos / "a.raw", photos / "b.raw"}));
  button(desk.window, "Make a link for each").click();
  find<QDialogButtonBox>(desk.window).accepted();
  EXPECT_NE(desk.wait_for("a.raw", Phase::kSeeding).link, desk.wait_for("b.raw", Phase::kSeeding).link);
}

TEST(Sharing, ATextIsShownToItsReceiverAsPlainText) {
  const QString text = "<b>The door code</b> is 4711, Jürgen";
  Desk sharer;
  sharer.trigger("Share Text");
  find<QPlainTextEdit>(sharer.window, "Share Text").setPlainText(text);
  button(find<QDialog>(sharer.window), "Share").click();
  Desk receiver;
  receiver.fetch(sharer.copy_link());
  EXPECT_EQ(find<QPlainTextEdit>(receiver.window, "Shared Text").toPlainText(), text);
  button(receiver.window, "Copy Text").click();
  EXPECT_EQ(QGuiApplication::clipboard()->text(), text);
}

TEST(Sharing, TheBrowserSwitchGivesAWorkingAddressAndSaysThatItIsNotEncrypted) {
  Desk desk;
  desk.drop(make_photos(desk.folder));
  desk.wait_for(Phase::kSeeding);
  auto& dialog = find<LinkDialog>(desk.window);
  find<QTabWidget>(dialog).setCurrentIndex(2);
  EXPECT_TRUE(desk.words().contains("not encrypted"));
  EXPECT_TRUE(find<QrCode>(dialog).modules().isNull());
  button(dialog, "Let a browser").click();
  const QUrl url(find<QPlainTextEdit>(dialog, "Address for a browser").toPlainText());
  ASSERT_EQ(url.host(), "127.0.0.1");
  EXPECT_FALSE(find<QrCode>(dialog).modules().isNull());
  EXPECT_TRUE(http_status(url).contains("200"));
  button(dialog, "Let a browser").click();
  wait_until([&] { return find<QrCode>(dialog).modules().isNull() && !http_status(url).contains("200"); });
}

}  // namespace
}  // namespace spate::gui::test
