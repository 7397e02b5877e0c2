// The tray icon and the desktop notifications.
#pragma once

#include <QObject>
#include <functional>
#include <map>

class QMenu;
class QSystemTrayIcon;

namespace spate::gui {

class Connection;
class Preferences;

class Tray : public QObject {
  Q_OBJECT

 public:
  /// `menu` owns this object, and is the icon's menu. The other arguments must outlive this object.
  Tray(QMenu& menu, const Connection& connection, const Preferences& preferences);

  /// Whether the user wants the icon, and the desktop has a place for it.
  [[nodiscard]] bool is_shown() const;
  /// Works without a tray if the desktop has a notification service. `open` runs if the user clicks the
  /// notification.
  void notify(const QString& title, const QString& text, const std::function<void()>& open = {});

 Q_SIGNALS:
  void clicked();

 private:
  Q_SLOT void take_token(uint id, const QString& token);
  Q_SLOT void run_action(uint id);
  void listen_for_clicks();

  QSystemTrayIcon* icon_;
  std::map<uint, std::function<void()>> actions_;  // By the notification's id.
  std::function<void()> balloon_action_;
  QByteArray token_;
  bool is_listening_ = false;
};

}  // namespace spate::gui
