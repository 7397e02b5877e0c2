#include "gui/text/daemon_words.hpp"

#include <QRegularExpression>
#include <QStringList>
#include <array>
#include <vector>

namespace spate::gui {
namespace {

/// Most are from app/doctor/findings.cpp. The first that matches is used, so a sentence comes before any
/// shorter one whose placeholder could swallow its end.
constexpr auto kDaemonSentences = std::to_array<const char*>({
    QT_TRANSLATE_NOOP("DaemonWords", "Spate listens on %1, which only this host can reach."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate listens on %1."),
    QT_TRANSLATE_NOOP("DaemonWords", "Clear “%1” in Settings, or give it an address on the network."),
    QT_TRANSLATE_NOOP("DaemonWords", "This host has no address on any network."),
    QT_TRANSLATE_NOOP("DaemonWords", "The interface %1 is down or has no address, so nothing is sent."),
    QT_TRANSLATE_NOOP("DaemonWords", "Check the cable, the Wi-Fi or the VPN."),
    QT_TRANSLATE_NOOP("DaemonWords", "Its usual port, %1, is taken, perhaps by another Spate."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "If a firewall lets in only certain ports, choose one of them under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "Peers that cannot use UDP can use TCP, on the same port."),
    QT_TRANSLATE_NOOP("DaemonWords", "Peers that cannot use UDP cannot call: %1."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Choose a port that is free for both UDP and TCP under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "To turn it on, look under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "Look again in a few seconds."),
    QT_TRANSLATE_NOOP("DaemonWords", "Local discovery is off."),
    QT_TRANSLATE_NOOP("DaemonWords", "Local discovery runs on %1, but %2."),
    QT_TRANSLATE_NOOP("DaemonWords", "Local discovery runs on %1."),
    QT_TRANSLATE_NOOP("DaemonWords", "Local discovery %1."),
    QT_TRANSLATE_NOOP("DaemonWords", "Let UDP port %1 through this host's firewall."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "No network in use can multicast, so neighbours are not found by themselves."),
    QT_TRANSLATE_NOOP("DaemonWords", "Name a neighbour under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "The DHT is off."),
    QT_TRANSLATE_NOOP("DaemonWords", "This build has no DHT."),
    QT_TRANSLATE_NOOP("DaemonWords", "Install a build of Spate that has one."),
    QT_TRANSLATE_NOOP("DaemonWords", "There is no route to any node of the DHT."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Connect to the internet, or name a node that can be reached under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate cannot join the DHT, since it %1."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Check this host's name servers, or give a node's address under “%1” in Settings."),
    QT_TRANSLATE_NOOP(
        "DaemonWords",
        "The DHT's nodes were not looked up, since the name servers are not behind the chosen interface."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Give a node's address under “%1” in Settings, or use a name server that is."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate is still joining the DHT."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "No node of the DHT answers, so this network may block UDP or BitTorrent."),
    QT_TRANSLATE_NOOP("DaemonWords", "Allow outgoing UDP, or name another node under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "Addresses in links still work."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate is in the DHT, and knows %1 nodes."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "The router at %1 forwards %2 to Spate, by %3, but is itself behind another NAT."),
    QT_TRANSLATE_NOOP("DaemonWords", "The router at %1 forwards %2 to Spate, by %3, but not for TCP."),
    QT_TRANSLATE_NOOP("DaemonWords", "The router at %1 forwards %2 to Spate, by %3."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Forward that port on the outer router too, or ask the provider for a public address."),
    QT_TRANSLATE_NOOP("DaemonWords", "Forward that TCP port by hand, for peers that cannot use UDP."),
    QT_TRANSLATE_NOOP("DaemonWords", "Port mapping is off."),
    QT_TRANSLATE_NOOP("DaemonWords", "There is no IPv4 router to ask for a port."),
    QT_TRANSLATE_NOOP("DaemonWords", "This host has a public address, and needs no port mapped."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate is still asking the router at %1 for a port."),
    QT_TRANSLATE_NOOP("DaemonWords", "The router at %1 does not answer to PCP, NAT-PMP or UPnP."),
    QT_TRANSLATE_NOOP(
        "DaemonWords",
        "Turn one of them on in the router's settings, or forward UDP and TCP port %1 to this host by hand."),
    QT_TRANSLATE_NOOP("DaemonWords", "The router at %1 speaks %2, but %3."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Allow this host to map ports in the router's settings, or forward UDP and TCP port %1 "
                      "to this host by hand."),
    QT_TRANSLATE_NOOP(
        "DaemonWords",
        "This host is seen as %1, at one port for all peers, so they can call through the DHT."),
    QT_TRANSLATE_NOOP("DaemonWords", "This host is seen as %1, but its NAT picks a new port for each peer."),
    QT_TRANSLATE_NOOP("DaemonWords", "Peers can call through the DHT, unless their NAT does that too."),
    QT_TRANSLATE_NOOP("DaemonWords", "For those, Spate knows %1 listed relays."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "For those, get the port mapped, or name a relay under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "Peers on the internet can call %1, unless a firewall stops them."),
    QT_TRANSLATE_NOOP("DaemonWords", "Peers on the internet can call through the relay."),
    QT_TRANSLATE_NOOP("DaemonWords", "Only programs on this host can call."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Unless its port is forwarded, this host can call peers on the internet but not be "
                      "called over IPv4."),
    QT_TRANSLATE_NOOP("DaemonWords", "It is seen as %1 by %2 peers."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Its NAT picks a new port for each peer, which defeats most hole punching."),
    QT_TRANSLATE_NOOP("DaemonWords", "Peers with IPv6 can call %1, if the router lets them."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "To share with somebody who is also behind NAT, get the port mapped, or name a relay "
                      "under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "This is a relay for %1 peers, and carries %2 pairs."),
    QT_TRANSLATE_NOOP("DaemonWords", "It is listed in the DHT for anybody to use."),
    QT_TRANSLATE_NOOP("DaemonWords", "It is listed in the DHT, but is behind a NAT with no mapped port."),
    QT_TRANSLATE_NOOP("DaemonWords", "Forward UDP and TCP port %1 to this host, if you have not."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate is still calling the relay at %1."),
    QT_TRANSLATE_NOOP("DaemonWords", "The relay at %1 does not answer."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Check the address, that the relay runs, and that its firewall lets in UDP and TCP."),
    QT_TRANSLATE_NOOP("DaemonWords", "The Spate at %1 is not a relay."),
    QT_TRANSLATE_NOOP("DaemonWords", "Ask its owner to turn on “%1”."),
    QT_TRANSLATE_NOOP("DaemonWords", "The relay at %1 is full."),
    QT_TRANSLATE_NOOP("DaemonWords", "Use another, or raise its limits."),
    QT_TRANSLATE_NOOP("DaemonWords",
                      "Spate is registered with the relay at %1, but by TCP, since UDP did not get through."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate is registered with the relay at %1."),
    QT_TRANSLATE_NOOP("DaemonWords", "Allow UDP to it, which is faster and lets peers find a direct path."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate has no address for a relay, since it %1."),
    QT_TRANSLATE_NOOP("DaemonWords", "Check the name under “%1” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate is taking up new settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "Spate is off the network: %1."),
    QT_TRANSLATE_NOOP("DaemonWords", "Bring the network up, or change “%1” and “%2” in Settings."),
    QT_TRANSLATE_NOOP("DaemonWords", "%1 already exists and is different (and %2 more)."),
    QT_TRANSLATE_NOOP("DaemonWords", "%1 already exists and is different."),
    QT_TRANSLATE_NOOP("DaemonWords", "%1 is a folder that is not empty, where the share has a file or link."),
});

struct SentencePattern {
  const char* source;
  QRegularExpression expression;
};

std::vector<SentencePattern> make_sentence_patterns() {
  const QRegularExpression counted_noun(R"((\\%\d\\ (?:listed\\ )?(?:node|peer|pair|relay))s)");
  const QRegularExpression placeholder(R"(\\%\d)");
  std::vector<SentencePattern> patterns;
  patterns.reserve(kDaemonSentences.size());
  for (const char* const source : kDaemonSentences) {
    QString pattern = QRegularExpression::escape(QString::fromUtf8(source));
    pattern.replace(counted_noun, R"(\1s?)").replace(placeholder, "(.+)");
    patterns.push_back({source, QRegularExpression(QRegularExpression::anchoredPattern(pattern))});
  }
  return patterns;
}

}  // namespace

QString DaemonWords::translate(const QString& text) {
  static const QRegularExpression sentence_gap(R"((?<=\.) (?=[A-Z]))");
  QStringList sentences = text.split(sentence_gap);
  for (QString& sentence : sentences) sentence = translate_sentence(sentence);
  return sentences.join(' ');
}

QString DaemonWords::translate_sentence(const QString& sentence) {
  static const std::vector<SentencePattern> all_patterns = make_sentence_patterns();
  for (const auto& [source, expression] : all_patterns) {
    const QRegularExpressionMatch match = expression.match(sentence);
    if (!match.hasMatch()) continue;
    QString words = tr(source);
    if (words == QString::fromUtf8(source)) break;  // The daemon's own words have the right plurals.
    // All values go in at once, since a file's name may look like a placeholder.
    switch (match.lastCapturedIndex()) {
      case 0:
        return words;
      case 1:
        return words.arg(match.captured(1));
      case 2:
        return words.arg(match.captured(1), match.captured(2));
      default:
        return words.arg(match.captured(1), match.captured(2), match.captured(3));
    }
  }
  return sentence;
}

}  // namespace spate::gui
