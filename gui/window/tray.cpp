#include "gui/window/tray.hpp"

#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusPendingCallWatcher>
#include <QGuiApplication>
#include <QMenu>
#include <QSystemTrayIcon>
#include <utility>

#include "gui/client/connection.hpp"
#include "gui/look/icons.hpp"
#include "gui/models/preferences.hpp"
#include "gui/text/units.hpp"
#include "gui/window/activation.hpp"

namespace spate::gui {

Tray::Tray(QMenu& menu, const Connection& connection, const Preferences& preferences)
    : QObject(&menu), icon_(new QSystemTrayIcon(app_icon(), this)) {
  icon_->setContextMenu(&menu);
  const auto follow_preference = [this, &preferences] {
    icon_->setVisible(preferences.is_on(Preferences::Switch::kTrayIcon));
  };
  follow_preference();
  connect(&preferences, &Preferences::changed, this, follow_preference);
  connect(&connection, &Connection::totals_changed, this, [this](const Totals& totals) {
    icon_->setToolTip(tr("Spate: down %1, up %2").arg(Units::rate(totals.rate), Units::rate(totals.up_rate)));
  });
  connect(&connection, &Connection::state_changed, this, [this, &connection] {
    if (!connection.is_open()) icon_->setToolTip(tr("Spate: not connected"));
  });
  connect(icon_, &QSystemTrayIcon::activated, this, [this](QSystemTrayIcon::ActivationReason reason) {
    if (reason == QSystemTrayIcon::Trigger) Q_EMIT clicked();
  });
  connect(icon_, &QSystemTrayIcon::messageClicked, this, [this] {
    if (balloon_action_) std::exchange(balloon_action_, {})();
  });
}

bool Tray::is_shown() const { return icon_->isVisible() && QSystemTrayIcon::isSystemTrayAvailable(); }

// Follows freedesktop.org's Desktop Notifications Specification, in which the body is markup and the title is
// not.
void Tray::notify(const QString& title, const QString& text, const std::function<void()>& open) {
  if (open) listen_for_clicks();
  const QString service = "org.freedesktop.Notifications";
  const QString entry = QGuiApplication::desktopFileName();
  QDBusMessage message =
      QDBusMessage::createMethodCall(service, "/org/freedesktop/Notifications", service, "Notify");
  message << QString("Spate") << 0U << QString("spate") << title << text.toHtmlEscaped()
          << (open ? QStringList{"default", tr("Open")} : QStringList())
          << QVariantMap{{"desktop-entry", entry}} << -1;
  const QDBusPendingCall call = QDBusConnection::sessionBus().asyncCall(message);
  const auto take_answer = [this, call, title, text, open] {
    constexpr std::size_t kMostActions = 100;
    if (call.isError()) {
      balloon_action_ = open;
      if (is_shown()) icon_->showMessage(title, text, icon_->icon());
    } else if (open) {
      if (actions_.size() == kMostActions) actions_.erase(actions_.begin());
      actions_[call.reply().arguments().value(0).toUInt()] = open;
    }
  };
  // Without a session bus the call has already finished, and a watcher would never report.
  if (call.isFinished()) return take_answer();
  auto* watcher = new QDBusPendingCallWatcher(call, this);
  connect(watcher, &QDBusPendingCallWatcher::finished, this, take_answer);
  connect(watcher, &QDBusPendingCallWatcher::finished, watcher, &QObject::deleteLater);
}

void Tray::listen_for_clicks() {
  if (std::exchange(is_listening_, true)) return;
  const QString path = "/org/freedesktop/Notifications";
  const QString interface = "org.freedesktop.Notifications";
  QDBusConnection bus = QDBusConnection::sessionBus();
  bus.connect({}, path, interface, "ActivationToken", this, SLOT(take_token(uint, QString)));
  bus.connect({}, path, interface, "ActionInvoked", this, SLOT(run_action(uint)));
}

void Tray::take_token(uint id, const QString& token) {
  if (actions_.contains(id)) token_ = token.toUtf8();
}

void Tray::run_action(uint id) {
  const auto action = actions_.extract(id);
  if (!action.empty()) with_activation_token(std::exchange(token_, {}), action.mapped());
}

}  // namespace spate::gui
