#include "gui/text/meeting_words.hpp"

#include "gui/client/records.hpp"

namespace spate::gui {

QString MeetingWords::explain(const Meeting& meeting) {
  const QString& outcome = meeting.outcome;
  if (outcome == u"no_dht") {
    return tr(
        "Spate cannot reach the public directory (the DHT) in which it looks for the sharer. This network "
        "may block it. Try another network, or ask the sharer for a link that names a relay.");
  }
  if (outcome == u"nobody_listed") {
    return tr(
        "Nobody is listed as sharing this, and the link's own addresses do not answer. Ask the sharer to "
        "check that Spate is running.");
  }
  if (outcome == u"no_answer") {
    return tr("The sharer is listed, but does not answer. Ask them to check that Spate is still running.");
  }
  const QString next = next_step(meeting);
  if (next.isEmpty()) return {};
  const QString found = meeting.their_address.isEmpty()
                            ? tr("The sharer is running, but no direct connection could be made.")
                            : tr("The sharer is running at %1, but no direct connection could be made.")
                                  .arg(meeting.their_address);
  return found + ' ' +
         tr("Your network: %1. Theirs: %2.").arg(network(meeting.our_nat), network(meeting.their_nat)) + ' ' +
         next;
}

QString MeetingWords::next_step(const Meeting& meeting) {
  if (meeting.outcome == u"relays_refused_here")
    return tr("A public relay could connect you. Allow those on the Relays page of Settings.");
  if (meeting.outcome == u"relays_refused_there")
    return tr(
        "A public relay could connect you, but the sharer has turned those off. Ask them to allow them.");
  const QString forward =
      tr("One of you must forward Spate's port on the router, or name a relay in Settings.");
  if (meeting.outcome == u"no_relay") return tr("No public relay was found.") + ' ' + forward;
  if (meeting.outcome == u"relays_failed")
    return tr("Public relays tried in vain: %L1.").arg(meeting.relays_tried) + ' ' + forward;
  return {};
}

QString MeetingWords::network(const QString& nat) {
  if (nat == u"none") return tr("no NAT");
  if (nat == u"same_port") return tr("a NAT that keeps one port");
  if (nat == u"picks_ports") return tr("a strict NAT, which picks a port for each peer");
  return nat == u"blocks_udp" ? tr("UDP is blocked") : tr("not known");
}

}  // namespace spate::gui
