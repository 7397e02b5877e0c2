#include "gui/client/advice.hpp"

#include <QJsonObject>
#include <QRegularExpression>
#include <initializer_list>
#include <utility>

namespace spate::gui {

QString Advice::for_error(const QString& message, const QJsonObject& details) {
  const QString advice = for_kind(details[u"error_kind"].toString());
  return advice.isEmpty() ? reword(message) : details[u"cause"].toString() + advice;
}

QString Advice::for_kind(const QString& kind) {
  if (kind == u"would_overwrite") return "; keep both, replace it, or choose another folder";
  if (kind == u"in_the_way" || kind == u"owned_by_other_user")
    return "; keep both, choose another folder, or move it away";
  if (kind == u"appeared_meanwhile") return "; try again";
  if (kind == u"links_skipped")
    return "; to include what they lead to, use “" + tr("Share with Options") + "”";
  if (kind == u"catalog_full") return "; free some space on that disk";
  if (kind == u"newer_share") return "; install a newer version of Spate";
  return {};
}

QString Advice::reword(QString text) {
  if (text.isEmpty()) return text;  // Most shares have no message.
  const auto quoted = [](const QString& label) { return "“" + label + "”"; };
  const auto under = [&](const QString& label) { return "under " + quoted(label) + " in Settings"; };
  const std::initializer_list<std::pair<const char*, QString>> phrases{
      {": give --overwrite, or choose another folder", for_kind("would_overwrite")},
      {": give --overwrite or --keep-both, or choose another folder", for_kind("would_overwrite")},
      {": give --follow-links to share what they lead to", for_kind("links_skipped")},
      {"run the command again", "try again"},
      {"`spate locate`", quoted(tr("Locate Files"))},
      {"`spate recheck --repair`", quoted(tr("Fetch Again"))},
      {"`spate recheck`", quoted(tr("Check Again"))},
      {"`spate reshare` publishes", quoted(tr("Publish New Version")) + " publishes"},
      {"`spate reshare`", quoted(tr("Share Again"))},
      {"`spate move`", quoted(tr("Move Files"))},
      {", for example with `spate clean`", {}},
      {", so give --state", {}},
      {", or give --config", {}},
      {", such as --listen", {}},
      {"; `spate daemon --help` lists them", {}},
      {"; let receivers name it with `get --web-seed` instead", {}},
      {"with --allow-private-web-seeds", under(tr("Advanced"))},
      {"leave out --no-discovery, and see the daemon's settings", "look " + under(tr("Network"))},
      {"Leave out --listen", "Clear " + quoted(tr("Listen on")) + " in Settings"},
      {"with --listen", under(tr("Listen on"))},
      {"the settings listen and interface",
       quoted(tr("Listen on")) + " and " + quoted(tr("Only this interface")) + " in Settings"},
      {"with --peer", under(tr("Always try these peers"))},
      {" or the setting dht_nodes", {}},
      {"with --dht-node", under(tr("DHT nodes"))},
      {"use a relay with --via", "name a relay " + under(tr("Be reached via relays"))},
      {"with --via", under(tr("Be reached via relays"))},
      {"by leaving out --no-listed-relays", under(tr("Relays"))},
      {"after --via, or in the setting via", under(tr("Be reached via relays"))},
      {"Start it with `spate daemon --relay`",
       "Ask its owner to turn on " + quoted(tr("Be a relay for others"))},
      {"Build Spate with -DSPATE_DHT=ON", "Install a build of Spate that has one"}};
  for (const auto& [phrase, replacement] : phrases) text.replace(QLatin1String(phrase), replacement);
  return text;
}

QString Advice::with_field_names(QString message) {
  const std::initializer_list<std::pair<const char*, QString>> fields{{"web_seeds", tr("Web seed")},
                                                                      {"group", tr("Broadcast group")},
                                                                      {"exclude", tr("Leave out")},
                                                                      {"as", tr("Name")},
                                                                      {"name", tr("Name")},
                                                                      {"peers", tr("Address")},
                                                                      {"reuse", tr("Folder to reuse")}};
  for (const auto& [name, label] : fields)
    message.replace(QRegularExpression(QString("^%1(?=:)").arg(name)), label);
  return message;
}

}  // namespace spate::gui
