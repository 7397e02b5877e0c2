// Limits, their schedule, and the fields for numbers.
#include <QAbstractButton>
#include <QComboBox>
#include <QLineEdit>
#include <QScopeGuard>
#include <QTabWidget>
#include <QTimeEdit>

#include "gui/dialogs/limits_dialog.hpp"
#include "gui/dialogs/quantity_field.hpp"
#include "gui/dialogs/settings_dialog.hpp"
#include "gui/text/wording.hpp"
#include "tests/gui/fixture.hpp"
#include "tests/gui/mock_daemon.hpp"

namespace spate::gui::test {
namespace {

QString setting_for(QuantityField::Kind kind, const QString& typed) {
  const QuantityField field(kind, "Limit", {});
  field.findChild<QLineEdit*>()->setText(typed);
  return field.value() ? field.setting() : field.value().error();
}

SettingsDialog& open_settings_at(Desk& desk, int page) {
  desk.trigger("Settings");
  auto& dialog = find<SettingsDialog>(desk.window);
  auto& pages = find<QTabWidget>(dialog);
  wait_until([&] { return pages.count() > page; });
  pages.setCurrentIndex(page);
  return dialog;
}

TEST(QuantityField, ABareNumberHasTheUnitBesideItAndATypedUnitWins) {
  using Kind = QuantityField::Kind;
  EXPECT_EQ(setting_for(Kind::kRate, "2000"), "2000KiB");
  EXPECT_EQ(setting_for(Kind::kRate, "2 MiB/s"), "2048KiB");
  EXPECT_EQ(setting_for(Kind::kRate, "0"), "");
  EXPECT_EQ(setting_for(Kind::kDuration, "2h"), "120m");
  EXPECT_EQ(setting_for(Kind::kRate, "0.1"), "Limit: the lowest limit is 1 KiB/s.");
  for (const char* wrong : {"fast", "-1", "nan", "inf", "2 furlongs"})
    EXPECT_TRUE(setting_for(Kind::kRate, wrong).contains("is not a number")) << wrong;
  EXPECT_TRUE(setting_for(Kind::kCount, "1.5").contains("such as 3"));
}

TEST(QuantityField, NumbersFollowTheLocaleInAndOut) {
  const auto restore = qScopeGuard([before = QLocale()] { QLocale::setDefault(before); });
  QLocale::setDefault(QLocale(QLocale::German));
  EXPECT_EQ(setting_for(QuantityField::Kind::kRatio, "1,5"), "1.5");
  EXPECT_EQ(setting_for(QuantityField::Kind::kRate, "2.000"), "2000KiB");
  EXPECT_TRUE(setting_for(QuantityField::Kind::kRatio, "1.5").contains("such as 1,5"));
  QuantityField field(QuantityField::Kind::kRate, "Limit", {});
  field.set_setting("1.5MiB/s");
  EXPECT_EQ(field.findChild<QLineEdit*>()->text() + field.findChild<QComboBox*>()->currentText(), "1,5MiB/s");
}

TEST(Limits, OneThatIsOnShowsInTheStatusBarWithASwitch) {
  Desk desk;
  const auto down = [&] { return call(desk.connection.rpc(), "limit")[u"down"].toInt(); };
  call(desk.connection.rpc(), "configure", {{"values", QJsonObject{{"down_limit", "2KiB"}}}});
  QAbstractButton& limit = button(desk.window, "Limit: ↓ 2.00 KiB/s");
  EXPECT_TRUE(limit.isChecked());
  limit.click();
  EXPECT_EQ(down(), 0);
  EXPECT_TRUE(limit.isVisible() && !limit.isChecked());
  limit.click();
  EXPECT_EQ(down(), 2048);
  call(desk.connection.rpc(), "configure", {{"values", QJsonObject{{"down_limit", QJsonValue()}}}});
  wait_until([&] { return !limit.isVisible(); });
}

TEST(Limits, OneIsNotReportedAsANetworkFaultAndCanBeTurnedOffThere) {
  MockDaemon daemon;
  daemon.answer("limit", {{"down", 2048}, {"up", 5000}});
  Desk desk(daemon.target());
  daemon.take_call("limit");
  daemon.publish_share({{"stall", "silent"}, {"peers", 1}});
  desk.select("film.mkv");
  desk.wait_for_words("your download limit of 2.00 KiB/s is on");
  EXPECT_FALSE(desk.words().contains("network"));
  EXPECT_FALSE(desk.shares.at(0).needs_attention());
  button(desk.window, "Turn Off the Limit").click();
  EXPECT_EQ(daemon.take_call("limit"), (QJsonObject{{"down", 0}, {"up", 5000}}));
}

TEST(Limits, OneShareCanHaveItsOwn) {
  Desk desk;
  desk.drop(make_photos(desk.folder));
  desk.copy_link();
  desk.trigger("Limits");
  auto& dialog = find<LimitsDialog>(desk.window);
  find<QLineEdit>(dialog, "Upload limit").setText("slow");
  button(dialog, "OK").click();
  desk.wait_for_words("Upload limit: “slow” is not a number");
  find<QLineEdit>(dialog, "Upload limit").setText("50");
  button(dialog, "OK").click();
  wait_until([&] { return desk.shares.at(0).limits.up == 51'200; });
  EXPECT_EQ(call(desk.connection.rpc(), "limit")[u"up"].toInt(), 0);
}

TEST(Limits, TheScheduleIsEditedByDaysAndHoursAndAnUntouchedRuleKeepsItsText) {
  Desk desk;
  const auto schedule = [&] {
    return call(desk.connection.rpc(), "settings").value(u"values")[u"schedule"].toArray();
  };
  call(desk.connection.rpc(), "configure",
       {{"values", QJsonObject{{"schedule", QJsonArray{"daily up=1MiB"}}}}});
  button(desk.window, "Scheduled limit: ↑ 1.00 MiB/s");
  SettingsDialog& dialog = open_settings_at(desk, 2);
  button(dialog, "Add a Time").click();
  wait_until([&] { return dialog.findChildren<QTimeEdit*>().back()->isVisible(); });
  button(dialog, "Wed").click();
  dialog.findChildren<QTimeEdit*>().back()->setTime({0, 0});
  button(dialog, "OK").click();
  wait_until([&] { return schedule().size() == 2; });
  EXPECT_EQ(schedule(), (QJsonArray{"daily up=1MiB", "mon-tue,thu-fri 09:00-24:00 down=1MiB"}));
}

TEST(Settings, ARefusalNamesTheFieldByItsLabelAndTurnsToIt) {
  Desk desk;
  SettingsDialog& dialog = open_settings_at(desk, 1);
  auto* nodes = dialog.findChild<QLineEdit*>("dht_nodes");
  nodes->setText("no port");
  button(dialog, "OK").click();
  desk.wait_for_words("Nothing was changed. “DHT nodes”:");
  EXPECT_FALSE(desk.words().contains("dht_nodes"));
  EXPECT_TRUE(nodes->isVisible());
}

TEST(Settings, OnlyARelayCanBeListedAndPublicRelaysAreUsedUnlessRefused) {
  Desk desk;
  SettingsDialog& dialog = open_settings_at(desk, 4);
  EXPECT_FALSE(button(dialog, "List this relay").isEnabled());
  EXPECT_FALSE(button(dialog, "List this relay").isChecked());
  EXPECT_TRUE(button(dialog, "Use public relays").isChecked());
  button(dialog, "Use public relays").click();
  button(dialog, "OK").click();
  wait_until([&] {
    return call(desk.connection.rpc(), "settings").value(u"values")[u"use_listed_relays"] == false;
  });
}

}  // namespace
}  // namespace spate::gui::test
