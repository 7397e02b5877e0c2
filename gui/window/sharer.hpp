// Makes new shares, and passes them on by a link, by a short code, or to a nearby device.
#pragma once

#include <QJsonObject>
#include <QObject>
#include <QPointer>

#include "gui/window/message.hpp"

class QWidget;

namespace spate::gui {

class Connection;
class NearbyDialog;
class Preferences;
class ShareModel;
struct Device;

class Sharer : public QObject {
  Q_OBJECT

 public:
  enum class Then { kNothing, kShowLink, kShowCode };

  /// `window` owns this object. The other arguments must outlive this object.
  Sharer(QWidget& window, Connection& connection, ShareModel& shares, const Preferences& preferences);

  /// One path is shared at once. For several, a dialog asks for a name.
  void share_paths(const QByteArrayList& paths);
  /// `order` fills in the dialog, and has the form of the parameters of `add`.
  void ask_what_to_share(QJsonObject order, Then then);
  void ask_for_text(const QString& text);
  void show_nearby();
  /// Selects a share that has just been made, and shows its link.
  void show_link(const Share& share);

 Q_SIGNALS:
  /// Emitted once the share is in the model.
  void added(qint64 key);
  void told(const spate::gui::Message& message);
  void settings_requested();

 private:
  void share(QJsonObject order, Then then);
  void refuse(const QJsonObject& order, Then then, const QString& reason);
  void send_to(const Device& device, const QByteArrayList& paths);
  void offer(const Device& device, ShareKey key);
  /// Tells the user in the dialog of nearby devices too, if that is open.
  void report(const Message& message);
  [[nodiscard]] bool prefers_private() const;

  QWidget& window_;
  Connection& connection_;
  ShareModel& shares_;
  const Preferences& preferences_;
  QPointer<NearbyDialog> nearby_;
};

}  // namespace spate::gui
