#include "gui/text/wording.hpp"

#include <QLocale>
#include <algorithm>

#include "gui/client/records.hpp"
#include "gui/client/short_codes.hpp"
#include "gui/text/daemon_words.hpp"
#include "gui/text/meeting_words.hpp"
#include "gui/text/units.hpp"
#include "gui/text/version_words.hpp"

namespace spate::gui {

QString Wording::name(const Share& share) {
  if (!share.name.isEmpty()) return share.name;
  if (share.shared_from_here) return share.path.section('/', -1, -1, QString::SectionSkipEmpty);
  return tr("Share %1").arg(share.id.left(8));
}

QString Wording::status(const Share& share) {
  if (QString words = VersionWords::status(share); !words.isEmpty()) return words;
  if (share.changed_files > 0 && !(share.version && share.stall.isEmpty())) {
    return share.is_serving() ? tr("Seeding, but files have changed")
                              : tr("Stalled: the sharer's files have changed");
  }
  if (!share.stall.isEmpty()) return stall(share).brief;
  switch (share.phase) {
    case Phase::kHashing:
      return tr("Reading the files");
    case Phase::kLocating:
    case Phase::kPreviewing:
      return tr("Looking for peers");
    case Phase::kChecking:
      return tr("Checking files");
    case Phase::kFetching:
      return share.fraction ? tr("Filling a mirror of %1").arg(Units::percent(*share.fraction))
                            : tr("Fetching");
    case Phase::kFinishing:
      return tr("Finishing");
    case Phase::kMoving:
      return tr("Moving the files");
    case Phase::kQueued:
      return tr("Number %L1 in the queue").arg(share.queue_position.value_or(0) + 1);
    case Phase::kSeeding:
      return tr("Seeding");
    case Phase::kMirroring:
      return tr("Mirroring %1").arg(Units::percent(share.fraction.value_or(0)));
    case Phase::kPaused:
      return tr("Paused");
    case Phase::kWaiting:
      return wait(share).brief;
    case Phase::kFailed:
      break;
  }
  return failure(share).brief;
}

Wording::Words Wording::failure(const Share& share) {
  const QString& kind = share.error_kind;
  const auto with_cause = [&](const QString& words) {
    return words + '\n' + DaemonWords::translate(sentence(share.cause));
  };
  if (kind == u"would_overwrite" || kind == u"in_the_way" || kind == u"owned_by_other_user" ||
      kind == u"name_taken" || kind == u"appeared_meanwhile") {
    return {tr("Stopped: the name is taken"),
            with_cause(tr("Something else has the same name, and has been left as it is."))};
  }
  if (kind == u"no_space")
    return {tr("Stopped: the disk is full"),
            with_cause(tr("The disk is full. Free some space, or choose another folder."))};
  if (kind == u"permission_denied")
    return {tr("Stopped: no permission"), with_cause(tr("Spate is not allowed to use that file or folder."))};
  return {tr("Failed: %1").arg(share.message), sentence(share.message)};
}

Wording::Words Wording::wait(const Share& share) {
  if (share.waiting_for == u"files") {
    return {tr("The files are missing"),
            tr("The files are no longer at %1. If you moved or renamed them, show Spate where they are.")
                .arg(share.path)};
  }
  if (share.waiting_for == u"drive") {
    return {tr("Waiting for a drive"),
            tr("%1 cannot be reached. Connect its drive, or show Spate where the files are now.")
                .arg(share.path)};
  }
  return {share.waiting_for == u"network" ? tr("Waiting for the network") : tr("Waiting"),
          sentence(share.message)};
}

QString Wording::explanation(const Share& share) {
  if (share.phase == Phase::kFailed) return failure(share).full;
  if (share.phase == Phase::kWaiting) return wait(share).full;
  if (share.phase == Phase::kQueued)
    return tr("As many downloads are running as Settings allows. This one starts when its turn comes.");
  if (share.has_version_news()) return VersionWords::explanation(share);
  if (share.version && share.is_running() && share.stall.isEmpty()) return {};
  if (share.changed_files > 0 && share.stall.isEmpty()) {
    // The message's last clause is the daemon's own advice.
    return tr("The link no longer matches these files. Share them again to get a new link.") + '\n' +
           sentence(share.message.section(';', 0, -2));
  }
  if (!share.stall.isEmpty() && share.meeting && share.peers == 0) {
    if (QString story = MeetingWords::explain(*share.meeting); !story.isEmpty()) return story;
  }
  if (!share.stall.isEmpty() && share.changed_files == 0) {
    QString full = stall(share).full;
    if (share.stalled_at.isEmpty() || share.is_held_by_limit()) return full;
    return tr("%1 Tried: %2.").arg(full, QLocale().createSeparatedList(share.stalled_at));
  }
  return sentence(share.message);
}

QString Wording::name(const Peer& peer) {
  if (peer.carrier == u"relay") return tr("A peer behind the relay %1").arg(peer.address);
  return peer.carrier == u"tcp" ? tr("%1 by TCP").arg(peer.address) : peer.address;
}

QString Wording::limits(const Limits& limits) {
  QStringList parts;
  if (limits.down > 0) parts << "↓ " + Units::rate(limits.down);
  if (limits.up > 0) parts << "↑ " + Units::rate(limits.up);
  return parts.join(", ");
}

QString Wording::news(const CodeStatus& code) {
  switch (code.state) {
    case CodeStatus::State::kWrongTry:
      return tr("Somebody tried a wrong code. Tries left: %L1.").arg(code.tries_left);
    case CodeStatus::State::kUsed:
      return tr("The code has been used, and the receiver has the link.");
    case CodeStatus::State::kDelivered:
      return tr("The receiver has everything.");
    case CodeStatus::State::kTooManyTries:
      return tr("The code has ended after too many wrong tries. Nobody got the link from it.");
    case CodeStatus::State::kExpired:
      return tr("The code has expired unused.");
    case CodeStatus::State::kRefused:
      return tr("There is no code. %1").arg(sentence(code.problem));
    default:
      return {};
  }
}

QString Wording::link_error(const QString& message) {
  if (message.contains(u"checksum"))
    return tr("The link is damaged: a character is wrong or missing. Copy it again.");
  return sentence(message);
}

QString Wording::sentence(QString message) {
  if (message.isEmpty()) return message;
  // A message may open with a file's name or a setting's, whose case matters.
  const QString first_word = message.section(' ', 0, 0);
  if (std::ranges::all_of(first_word, [](QChar letter) { return letter.isLetter(); })) {
    message[0] = message[0].toUpper();
  }
  return message.endsWith('.') || message.endsWith(u'。') || message.endsWith('?') ? message : message + '.';
}

QString Wording::shorten(const QString& name) {
  constexpr qsizetype kKeptAtEachEnd = 28;
  QString line = name.simplified();
  if (line.size() <= 2 * kKeptAtEachEnd + 1) return line;
  QString start = line.left(kKeptAtEachEnd);
  QString end = line.right(kKeptAtEachEnd);
  if (start.back().isHighSurrogate()) start.chop(1);
  if (end.front().isLowSurrogate()) end.remove(0, 1);
  return start + u'…' + end;
}

QString Wording::breakable(const QString& text) {
  constexpr int kLongestRun = 36;
  constexpr QChar kZeroWidthSpace(0x200b);
  QString result;
  int run = 0;
  for (const QChar letter : text) {
    run = letter.isSpace() || letter == '/' || letter == '-' ? 0 : run + 1;
    if (run > kLongestRun && letter.isLetterOrNumber()) {
      result += kZeroWidthSpace;
      run = 1;
    }
    result += letter;
  }
  return result;
}

QString Wording::tooltip(const QString& plain_text) {
  return plain_text.isEmpty() ? QString()
                              : "<qt>" + plain_text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

Wording::Words Wording::stall(const Share& share) {
  if (share.is_held_by_limit()) {
    const double limit = share.limits.down > 0 ? share.limits.down : share.overall_down_limit;
    return {tr("Slowed by your limit"),
            tr("Little is arriving, and your download limit of %1 is on.").arg(Units::rate(limit))};
  }
  if (share.peers == 0 && share.meeting && share.meeting->outcome.contains(u"relay"))
    return {tr("Stalled: sharer out of reach"), sentence(share.message)};
  if (share.stall == u"no_addresses") {
    return {tr("Stalled: no peer is known"),
            tr("Spate knows no address to try. Ask the sharer for a new link, or add a peer's address.")};
  }
  if (share.stall == u"no_answer") {
    return {tr("Stalled: nobody answers"),
            tr("Nobody answers. Check that the sharer is still running Spate, and that no firewall is in the "
               "way, or add another peer's address.")};
  }
  if (share.stall == u"no_broadcast") {
    return {
        tr("Stalled: no broadcast is heard"),
        tr("No broadcast of this share is heard. Check the group, and that multicast can reach this host.")};
  }
  if (share.stall == u"absent_from_relay") {
    return {tr("Stalled: the sharer is away"), tr("The relay answers, but the sharer is not there. Check "
                                                  "that it is running, or ask for a new link.")};
  }
  if (share.stall == u"other_version") {
    return {tr("Stalled: versions differ"),
            tr("The peers speak another version of the protocol. Update Spate at both ends.")};
  }
  if (share.stall == u"banned") {
    return {tr("Stalled: peers sent wrong data"),
            tr("The peers that answer sent wrong data, and are banned. Add another peer's address.")};
  }
  if (share.stall == u"unknown_share") {
    return {tr("Stalled: no longer shared"),
            tr("A peer answers, but does not have this share. Ask the sharer for a new link.")};
  }
  if (share.stall == u"blocks_missing") {
    return {tr("Stalled: no peer has the rest"),
            tr("No peer has the blocks that are missing. Ask someone with a whole copy to share it again.")};
  }
  if (share.stall == u"spoiled") {
    return {tr("Stalled: the data is damaged"),
            tr("The data to be had does not match the link. Add another peer's address.")};
  }
  if (share.stall == u"queued") {
    return {tr("Waiting for a source"),
            tr("The sources are busy with others. This download starts when one is free.")};
  }
  if (share.stall == u"silent") {
    return {tr("Stalled: nothing arrives"), tr("Nothing is arriving. Check the network connection.")};
  }
  return {tr("Stalled: %1").arg(share.message), sentence(share.message)};
}

}  // namespace spate::gui
