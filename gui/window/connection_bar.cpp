#include "gui/window/connection_bar.hpp"

#include <QDesktopServices>
#include <QPushButton>
#include <QUrl>

#include "gui/client/connection.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

ConnectionBar::ConnectionBar(Connection& connection) : Banner(tr("Connection")), connection_(connection) {
  add_button(tr("Try Now"), [this] { connection_.retry_now(); });
  if (!connection.is_remote()) {
    add_button(tr("Start Engine"), [this] {
      connection_.start();
    })->setToolTip(tr("Carry on without a daemon. The transfers then run only while this app does."));
  }
  settings_file_ = add_button(tr("Open the Settings File"), [this] {
    QDesktopServices::openUrl(QUrl::fromLocalFile(QString::fromStdString(connection_.local_settings_file())));
  });
  countdown_.setInterval(std::chrono::milliseconds(250));
  countdown_.callOnTimeout(this, &ConnectionBar::refresh);
  connect(&connection, &Connection::state_changed, this, &ConnectionBar::refresh);
}

void ConnectionBar::refresh() {
  if (connection_.state() != Connection::State::kLost) {
    countdown_.stop();
    return clear();
  }
  countdown_.start();
  const QString file = QString::fromStdString(connection_.local_settings_file());
  settings_file_->setVisible(!file.isEmpty() && connection_.problem().contains(file));
  const std::chrono::duration<double> wait = connection_.time_to_retry();
  const QString headline = connection_.was_ever_open() ? tr("The connection to the daemon is lost.")
                           : connection_.is_remote()   ? tr("The daemon cannot be reached.")
                                                       : tr("Spate cannot start its engine.");
  const QString next =
      wait.count() > 0 ? tr("Trying again in %1.").arg(Units::duration(wait.count())) : tr("Trying again…");
  say(Tone::kBad, headline + ' ' + next + '\n' + Wording::sentence(connection_.problem()));
}

}  // namespace spate::gui
