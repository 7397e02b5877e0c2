// Turns the daemon's events into messages in the window and notifications on the desktop.
#pragma once

#include <QObject>
#include <QSet>

#include "gui/window/message.hpp"

class QWidget;

namespace spate::gui {

class Connection;
class FileOpener;
class Preferences;
class ShareModel;
class Tray;
struct CodeStatus;

class Announcer : public QObject {
  Q_OBJECT

 public:
  struct Parts {
    Connection& connection;
    const ShareModel& shares;
    const Preferences& preferences;
    FileOpener& opener;
    Tray& tray;
  };

  /// `window` owns this object. The parts must outlive it.
  Announcer(QWidget& window, const Parts& parts);

 Q_SIGNALS:
  void told(const spate::gui::Message& message);

 private:
  void announce_complete(const Share& share);
  void announce_version(const Share& share);
  void announce_code(ShareKey key, const CodeStatus& code);
  void announce_notice(ShareKey key, const QString& message);
  void show_texts();
  void open(const Share& share);

  QWidget& window_;
  Parts parts_;
  QSet<ShareKey> just_completed_;  // A text may be reported only after its download's completion.
};

}  // namespace spate::gui
