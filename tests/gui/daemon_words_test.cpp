// The daemon's English sentences, in the user's language.
#include "gui/text/daemon_words.hpp"

#include <gtest/gtest.h>

#include <QLocale>
#include <QRegularExpression>

#include "app/doctor/findings.hpp"
#include "gui/client/advice.hpp"
#include "gui/launch/translations.hpp"

namespace spate::gui::test {
namespace {

net::Address address_at(const char* ip) { return {net::Ip::parse(ip).value(), 7474}; }

/// The bits of `choice` select the report's parts, so that counting through them reaches every finding.
app::NetworkReport varied_report(unsigned choice) {
  const auto has = [choice](unsigned bit) { return (choice >> bit & 1U) != 0; };
  app::NetworkReport report;
  report.binding.listen = address_at(choice == 0 ? "127.0.0.1" : "0.0.0.0");
  report.binding.interface = has(0) ? "wg0" : "";
  report.has_fallback_port = has(0);
  report.tcp_problem = has(0) ? "?" : "";
  if (has(1)) report.addresses = {address_at("192.168.0.2"), address_at("2a00::1")};
  report.discovery.local = {has(0), std::vector<std::string>(has(1) ? 1 : 0, "eth0"), has(2) ? "?" : ""};
  report.discovery.dht = {static_cast<net::DhtStatus::State>(choice % 8), choice / 8, "?"};
  net::MappingStatus& mapping = report.discovery.mapping;
  mapping.state = static_cast<net::MappingStatus::State>(choice % 7);
  mapping.method = "PCP";
  mapping.problem = "?";
  mapping.has_tcp = has(0);
  if (mapping.state == net::MappingStatus::State::kMapped)
    mapping.outside = address_at(has(1) ? "13.0.0.1" : "10.0.0.1");
  report.reach.outside = {{.address = address_at("13.0.0.1"), .voters = choice % 3, .port_varies = true}};
  report.reach.relays = {{.address = address_at("13.0.0.2"),
                          .state = static_cast<net::RelayStatus::State>(choice % 5),
                          .carrier = has(0) ? net::Carrier::kUdp : net::Carrier::kTcp}};
  report.relay_problems = {"?"};
  report.reach.relaying = {.peers = choice % 3, .pairs = choice % 2};
  report.is_listed_relay = has(2);
  if (has(3)) report.reach.seen_by_dht = address_at("13.0.0.1").ip;
  report.reach.nat = has(4) ? net::NatKind::kPicksPorts : net::NatKind::kUnknown;
  report.listed_relays = choice % 3;
  return report;
}

TEST(DaemonWords, EveryFindingAboutTheNetworkIsTranslated) {
  QObject translators;
  ASSERT_TRUE(install_translations(QLocale("zh_CN"), translation_folders(), translators));
  std::vector<app::Finding> findings{app::diagnose_absence("").at(0), app::diagnose_absence("?").at(0)};
  for (unsigned choice = 0; choice < 128; ++choice)
    std::ranges::copy(app::diagnose(varied_report(choice)), std::back_inserter(findings));
  const QRegularExpression two_english_words("[a-z] [a-z]");
  for (const app::Finding& finding : findings) {
    for (const std::string& text : {finding.text, finding.advice}) {
      const QString shown = DaemonWords::translate(Advice::reword(QString::fromStdString(text)));
      ASSERT_FALSE(shown.contains(two_english_words)) << shown.toStdString();
    }
  }
}

TEST(DaemonWords, NamesAndUnknownSentencesStayAsTheyAre) {
  const QString one_node = "Spate is in the DHT, and knows 1 node.";
  EXPECT_EQ(DaemonWords::translate(one_node), one_node);
  QObject translators;
  ASSERT_TRUE(install_translations(QLocale("de"), translation_folders(), translators));
  EXPECT_EQ(DaemonWords::translate("The DHT is off. This is new."), "Die DHT ist aus. This is new.");
  EXPECT_EQ(DaemonWords::translate("/a/%2 already exists and is different (and 3 more)."),
            "/a/%2 gibt es schon, mit anderem Inhalt (weitere: 3).");
}

}  // namespace
}  // namespace spate::gui::test
