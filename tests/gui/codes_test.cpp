// Showing and taking short codes.
#include <QAbstractButton>
#include <QClipboard>
#include <QInputDialog>
#include <QLineEdit>
#include <QMimeData>

#include "gui/dialogs/fetch_dialog.hpp"
#include "gui/dialogs/link_dialog.hpp"
#include "gui/dialogs/share_dialog.hpp"
#include "storage/link/short_code.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/gui/mock_daemon.hpp"
#include "tests/support/tree.hpp"

namespace spate::gui::test {
namespace {

QString some_code() { return QString::fromStdString(storage::make_short_code(0x1234'5678'9a).text()); }

QString copy_code(Desk& desk) {
  button(desk.window, "Copy Code").click();
  return QGuiApplication::clipboard()->text();
}

/// With discovery off, the receiver must be told where the sender is.
void use_code(Desk& receiver, const QString& code, Desk& sender) {
  const QJsonValue address = call(sender.connection.rpc(), "info")[u"address"];
  call(receiver.connection.rpc(), "configure", {{"values", QJsonObject{{"peers", address}}}});
  receiver.paste(code);
  button(receiver.window, "Use Code").click();
}

TEST(Codes, SendWithACodeMakesAPrivateShareThatArrivesWhereTheWordsAreTyped) {
  Desk sender;
  const std::filesystem::path photos = make_photos(sender.folder);
  sender.trigger("Send with a Code");
  drop_on(find<ShareDialog>(sender.window), *as_files({photos}));
  button(sender.window, "Make a Code").click();
  const QString code = copy_code(sender);
  Daemon other;
  EXPECT_NE(without_addresses(other.share(photos)), without_addresses(sender.wait_for(Phase::kSeeding).link));

  Desk receiver;
  use_code(receiver, code.toUpper().replace('-', ' '), sender);
  sender.wait_for_words("The code has been used");
  receiver.wait_for_words("2 files");
  button(find<FetchDialog>(receiver.window), "Fetch").click();
  receiver.wait_for(Phase::kSeeding);
  EXPECT_EQ(spate::test::read_tree(receiver.downloads / "photos"), spate::test::read_tree(photos));
  sender.wait_for_words("The receiver has everything");
}

TEST(Codes, BothSidesAreToldOfAWrongTryAndTheRightCodeStillWorks) {
  Desk sender;
  sender.drop(make_photos(sender.folder));
  sender.copy_link();
  sender.trigger("Show a Code");
  const QString code = copy_code(sender);
  const QString wrong_word = QString::fromUtf8(
      storage::code_words()[code.endsWith(QString::fromUtf8(storage::code_words()[0])) ? 1 : 0]);
  Desk receiver;
  use_code(receiver, code.section('-', 0, 2) + '-' + wrong_word, sender);
  sender.wait_for_words("Somebody tried a wrong code. Tries left: 2");
  auto& dialog = find<FetchDialog>(receiver.window);
  wait_until([&] { return button(dialog, "Use Code").isEnabled(); });
  find<QLineEdit>(dialog, "Link or code").setText(code);
  button(dialog, "Use Code").click();
  receiver.wait_for_words("2 files");
}

TEST(Codes, ATypoGetsASuggestionAndCostsNoTry) {
  MockDaemon daemon;
  Desk desk(daemon.target());
  const QString typo = some_code() + 'q';
  desk.paste(typo);
  desk.wait_for_words("Did you mean “" + some_code());
  EXPECT_FALSE(button(find<FetchDialog>(desk.window), "Fetch").isEnabled());
  button(desk.window, "Use That").click();
  button(desk.window, "Use Code").click();
  EXPECT_EQ(daemon.take_call("redeem")[u"code"], some_code());
  EXPECT_FALSE(daemon.was_called("redeem"));
}

TEST(Codes, OneWhoseSenderIsNotFoundOffersToAddAPeer) {
  MockDaemon daemon;
  daemon.handle("redeem",
                [](const QJsonObject& /*code*/) { return tl::unexpected(QString("nobody has that code")); });
  Desk desk(daemon.target());
  desk.window.open({request_from_argument(some_code().toUtf8(), "/")});
  button(desk.window, "Use Code").click();
  desk.wait_for_words("Nobody has that code.");
  daemon.take_call("redeem");
  button(desk.window, "Add a Peer").click();
  auto& prompt = find<QInputDialog>(desk.window);
  prompt.setTextValue("127.0.0.1:7474");
  prompt.accept();
  EXPECT_EQ(daemon.take_call("redeem")[u"peers"], QJsonArray{"127.0.0.1:7474"});
}

TEST(Codes, OneThatEndsIsReportedEvenWithItsDialogClosedAndANewOneIsOffered) {
  MockDaemon daemon;
  daemon.answer("code", {{"code", some_code()}, {"seconds", 600}});
  Desk desk(daemon.target());
  daemon.publish_share({{"phase", "seeding"}});
  desk.select("film.mkv");
  desk.trigger("Show a Code");
  for (const auto& [state, news] :
       {std::pair("expired", "has expired"), std::pair("too_many_tries", "too many wrong tries")}) {
    daemon.take_call("code");
    desk.wait_for_words(some_code());
    find<LinkDialog>(desk.window).close();
    daemon.publish("code", {{"key", 1}, {"code", some_code()}, {"state", state}});
    desk.wait_for_words(news);
    button(desk.window, "Make a New Code").click();
  }
  button(desk.window, "End This Code").click();
  EXPECT_EQ(daemon.take_call("cancel_code")[u"share"], 1);
  daemon.publish("code", {{"key", 1}, {"code", some_code()}, {"state", "expired"}});
  call(desk.connection.rpc(), "info");
  EXPECT_FALSE(desk.words().contains(some_code()) || desk.words().contains("has expired"));
}

}  // namespace
}  // namespace spate::gui::test
