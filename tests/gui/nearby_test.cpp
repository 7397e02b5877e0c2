// Sending to nearby devices, and their offers. The devices are made up, since discovery is off in these
// tests.
#include <QAbstractButton>
#include <QLineEdit>
#include <QMimeData>
#include <QTest>

#include "gui/dialogs/device_list.hpp"
#include "gui/dialogs/fetch_dialog.hpp"
#include "gui/dialogs/settings_dialog.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/gui/mock_daemon.hpp"
#include "tests/support/tree.hpp"

namespace spate::gui::test {
namespace {

class Nearby : public testing::Test {
 protected:
  Nearby() {
    list_devices({"Kitchen", "<b>Study</b>"});
    daemon.answer("send", {});
    daemon.answer("reply", {});
  }

  void list_devices(const QStringList& names) {
    QJsonArray devices;
    for (const QString& name : names)
      devices.append(QJsonObject{{"device", "id of " + name}, {"name", name}, {"address", "192.0.2.7"}});
    daemon.answer("nearby", {{"devices", devices}});
  }

  DeviceList& open_list() {
    desk.trigger("Nearby");
    auto& list = find<DeviceList>(desk.window);
    wait_until([&] { return list.count() == 2; });
    return list;
  }

  void offer(int id, const QString& name, const QString& link) {
    daemon.publish("offer", {{"offer", id}, {"name", name}, {"address", "192.0.2.7"}, {"link", link}});
  }

  Daemon sender;
  Daemon real;
  MockDaemon daemon{&real};
  Desk desk{daemon.target()};
};

TEST_F(Nearby, BeingVisibleIsOffUntilTheUserTurnsItOn) {
  daemon.answer("configure", {{"values", QJsonObject{{"visible_nearby", true}}}});
  open_list();
  QAbstractButton& visible = button(desk.window, "Be visible nearby");
  EXPECT_FALSE(visible.isChecked());
  EXPECT_FALSE(call(real.rpc, "settings").value(u"values")[u"visible_nearby"].toBool());
  visible.click();
  EXPECT_EQ(daemon.take_call("configure")[u"values"], (QJsonObject{{"visible_nearby", true}}));
}

TEST(NearbyList, WithLocalDiscoveryOffItSaysSoAndOffersTheSettings) {
  Desk desk;
  desk.trigger("Nearby");
  desk.wait_for_words("Looking on the local network is turned off");
  button(find<QDialog>(desk.window), "Settings").click();
  EXPECT_TRUE(find<SettingsDialog>(desk.window).isVisible());
}

TEST_F(Nearby, FilesDroppedOnADeviceAreSharedPrivatelyAndOfferedToThatOne) {
  DeviceList& list = open_list();
  drop_on(*list.viewport(), *as_files({make_photos(desk.folder)}),
          list.visualItemRect(list.item(1)).center());
  EXPECT_EQ(daemon.take_call("add")[u"private"], true);
  const QJsonObject sent = daemon.take_call("send");
  EXPECT_EQ(sent[u"device"], "id of <b>Study</b>");
  EXPECT_EQ(sent[u"share"], desk.wait_for(Phase::kSeeding).key);
  desk.wait_for_words("Waiting for “<b>Study</b>” to accept");
  daemon.publish("offer_reply", {{"key", sent[u"share"]}, {"name", "Study"}, {"accepted", false}});
  desk.wait_for_words("“Study” has declined");
}

TEST_F(Nearby, AChosenFolderThatCannotBeSentCanBeTriedAgain) {
  daemon.handle("send",
                [](const QJsonObject& /*order*/) { return tl::unexpected(QString("it does not answer")); });
  open_list().setCurrentRow(0);
  button(desk.window, "Send a Folder").click();
  desk.choose(make_photos(desk.folder));
  desk.wait_for_words("Not sent to “Kitchen”. It does not answer.");
  const QJsonObject first = daemon.take_call("send");
  button(desk.window, "Try Again").click();
  EXPECT_EQ(daemon.take_call("send"), first);
}

TEST_F(Nearby, TheChoiceDoesNotPassToAnotherDeviceWhenOneLeaves) {
  DeviceList& list = open_list();
  list.setCurrentRow(0);
  list_devices({"<b>Study</b>"});
  wait_until([&] { return list.count() == 1; });
  EXPECT_FALSE(button(desk.window, "Send Files").isEnabled());
}

TEST_F(Nearby, AnOfferShowsItsSenderFilesAndSizeAndNoContentIsFetchedUntilItIsAccepted) {
  const std::filesystem::path photos = make_photos(sender.folder);
  offer(7, "<i>Study</i>", sender.share(photos));
  desk.wait_for_words("“<i>Study</i>” wants to send you files");
  desk.wait_for_words("2 files, 1.24 MiB");
  EXPECT_LT(call(sender.rpc, "status").value(u"shares")[0][u"sent"].toInteger(), 20'000);
  EXPECT_FALSE(daemon.was_called("add") || daemon.was_called("reply"));
  find<QLineEdit>(desk.window, "Folder to save in").setText(text_of(desk.downloads));
  button(desk.window, "Accept").click();
  EXPECT_EQ(daemon.take_call("reply"), (QJsonObject{{"offer", 7}, {"accept", true}}));
  desk.wait_for(Phase::kSeeding);
  EXPECT_EQ(spate::test::read_tree(desk.downloads / "photos"), spate::test::read_tree(photos));
}

TEST_F(Nearby, AnOfferCannotBeAcceptedUnseenOrByAStrayEnterAndTheNextWaitsItsTurn) {
  const QString link = sender.share(make_photos(sender.folder));
  offer(1, "Study", link);
  offer(2, "Attic", without_addresses(sender.share(sender.folder / "photos/a.raw")));
  desk.wait_for_words("2 files");
  EXPECT_FALSE(desk.words().contains("Attic"));
  QTest::keyClick(&find<QLineEdit>(desk.window, "Folder to save in"), Qt::Key_Return);
  EXPECT_EQ(daemon.take_call("reply"), (QJsonObject{{"offer", 1}, {"accept", false}}));
  desk.wait_for_words("Attic");
  EXPECT_FALSE(button(desk.window, "Accept").isEnabled());
  button(desk.window, "Decline").click();
  EXPECT_EQ(daemon.take_call("reply"), (QJsonObject{{"offer", 2}, {"accept", false}}));
  EXPECT_FALSE(daemon.was_called("add"));
}

TEST_F(Nearby, AFloodOfOffersIsDeclinedPastTheFirstFew) {
  for (int id = 1; id <= 9; ++id) offer(id, "Mallory", "spate:damaged");
  EXPECT_EQ(daemon.take_call("reply"), (QJsonObject{{"offer", 9}, {"accept", false}}));
}

}  // namespace
}  // namespace spate::gui::test
