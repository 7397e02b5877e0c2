#include "gui/window/announcer.hpp"

#include <QApplication>
#include <QWidget>

#include "gui/client/connection.hpp"
#include "gui/dialogs/link_dialog.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/models/preferences.hpp"
#include "gui/models/share_model.hpp"
#include "gui/text/units.hpp"
#include "gui/text/version_words.hpp"
#include "gui/text/wording.hpp"
#include "gui/window/file_opener.hpp"
#include "gui/window/tray.hpp"

namespace spate::gui {

Announcer::Announcer(QWidget& window, const Parts& parts) : QObject(&window), window_(window), parts_(parts) {
  connect(&parts.connection, &Connection::completed, this, &Announcer::announce_complete);
  connect(&parts.connection, &Connection::version_made, this, &Announcer::announce_version);
  connect(&parts.connection, &Connection::noticed, this, &Announcer::announce_notice);
  connect(&parts.connection.codes(), &ShortCodes::happened, this, &Announcer::announce_code);
  connect(&parts.shares, &ShareModel::updated, this, &Announcer::show_texts);
}

void Announcer::announce_complete(const Share& share) {
  const QString name = Wording::short_name(share);
  if (share.fraction) {
    Q_EMIT told({Tone::kGood, tr("The mirror of “%1” holds its part.").arg(name), share.key});
    return;
  }
  Message message{Tone::kGood, tr("“%1” is complete and verified.").arg(name), share.key};
  if (share.reused > 0)
    message.text += ' ' + tr("%1 of %2 was reused.").arg(Units::size(share.reused), Units::size(share.size));
  if (share.text || !parts_.connection.is_remote()) {
    message.button = tr("Open");
    message.action = [this, share] { open(share); };
  }
  Q_EMIT told(message);
  just_completed_.insert(share.key);
  show_texts();
  if (!parts_.preferences.is_on(Preferences::Switch::kNotify)) return;
  parts_.tray.notify(tr("Download complete"), tr("%1, %2").arg(name, Units::size(share.size)),
                     message.action);
  QApplication::alert(&window_);
}

void Announcer::announce_version(const Share& share) {
  if (!share.version) return;
  Message message{Tone::kGood, VersionWords::announcement(share), share.key};
  if (share.can_follow() && !share.fraction && !parts_.connection.is_remote()) {
    message.button = tr("Open");
    message.action = [this, share] { open(share); };
  }
  Q_EMIT told(message);
  if (share.can_follow() && parts_.preferences.is_on(Preferences::Switch::kNotify))
    parts_.tray.notify(tr("New version"), message.text, message.action);
}

// The files may have been moved since, and the list may not yet know that they are complete.
void Announcer::open(const Share& share) {
  const Share* now = parts_.shares.find(share.key);
  parts_.opener.open(now != nullptr && now->has_finished_files() ? *now : share);
}

void Announcer::show_texts() {
  just_completed_.removeIf([this](ShareKey key) {
    const Share* share = parts_.shares.find(key);
    if (share == nullptr || !share->text) return false;
    parts_.opener.open(*share);
    return true;
  });
}

void Announcer::announce_code(ShareKey key, const CodeStatus& code) {
  using State = CodeStatus::State;
  const Share* share = parts_.shares.find(key);
  if (share == nullptr) return;
  const bool went_well = code.state == State::kUsed || code.state == State::kDelivered;
  Message message{went_well ? Tone::kGood : Tone::kWarning,
                  tr("%1: %2").arg(Wording::short_name(*share), Wording::news(code)), key};
  if (code.state == State::kExpired || code.state == State::kTooManyTries) {
    message.button = tr("Make a New Code");
    message.action = [this, key] {
      auto* dialog = new LinkDialog(&window_, parts_.connection, parts_.shares, key);
      dialog->show_code(true);
      present(dialog);
    };
  }
  Q_EMIT told(message);
  if (QApplication::activeWindow() == nullptr)
    parts_.tray.notify(Wording::short_name(*share), Wording::news(code));
}

void Announcer::announce_notice(ShareKey key, const QString& message) {
  const Share* share = parts_.shares.find(key);
  if (VersionWords::is_explained(message)) return;
  const QString text = Wording::sentence(message);
  Q_EMIT told(
      {Tone::kWarning, share == nullptr ? text : tr("%1: %2").arg(Wording::short_name(*share), text), key});
}

}  // namespace spate::gui
