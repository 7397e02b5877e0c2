#include "gui/window/status_line.hpp"

#include <QCheckBox>
#include <QLabel>

#include "gui/client/connection.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

StatusLine::StatusLine(Connection& connection)
    : limit_(new QCheckBox),
      engine_(muted_label()),
      peers_(muted_label()),
      down_(plain_label()),
      up_(plain_label()) {
  setSizeGripEnabled(false);
  for (QLabel* label : {engine_, peers_, down_, up_}) {
    label->setWordWrap(false);
    label->setContentsMargins(8, 1, 8, 1);
  }
  engine_->setMinimumWidth(1);
  addWidget(engine_, 1);
  addPermanentWidget(limit_);
  limit_->setToolTip(tr("Turns the limits off for now. Settings keeps them."));
  for (QLabel* figure : {peers_, down_, up_}) {
    figure->setAlignment(Qt::AlignTrailing | Qt::AlignVCenter);
    figure->setMinimumWidth(12 * fontMetrics().horizontalAdvance('0'));
    addPermanentWidget(figure);
  }
  connect(&connection, &Connection::state_changed, this, [this, &connection] { show_engine(connection); });
  connect(&connection, &Connection::totals_changed, this, &StatusLine::show_totals);
  connect(&connection, &Connection::limits_changed, this, [this, &connection] { show_limits(connection); });
  connect(limit_, &QCheckBox::clicked, this,
          [&connection](bool on) { on ? connection.reset_limits() : connection.set_limits({}); });
  show_engine(connection);
}

void StatusLine::show_engine(const Connection& connection) {
  for (QLabel* figure : {peers_, down_, up_}) figure->setVisible(connection.is_open());
  if (!connection.is_open()) {
    limit_->hide();
    engine_->setText(connection.state() == Connection::State::kLost ? tr("Not connected") : tr("Starting…"));
  } else if (connection.owns_engine()) {
    engine_->setText(tr("Transfers run while this app does"));
  } else {
    engine_->setText(connection.is_remote() ? tr("Connected to the daemon on %1").arg(connection.info().host)
                                            : tr("Connected to the daemon"));
  }
}

void StatusLine::show_totals(const Totals& totals) {
  peers_->setText(totals.peers == 1 ? tr("1 peer") : tr("%Ln peers", nullptr, totals.peers));
  down_->setText(tr("↓ %1").arg(Units::rate(totals.rate)));
  down_->setAccessibleName(tr("Down %1").arg(Units::rate(totals.rate)));
  up_->setText(tr("↑ %1").arg(Units::rate(totals.up_rate)));
  up_->setAccessibleName(tr("Up %1").arg(Units::rate(totals.up_rate)));
}

void StatusLine::show_limits(const Connection& connection) {
  const Limits& limits = connection.limits();
  // The switch stays when the user has turned it off, so that it can be turned on again.
  if (limits.is_on() || !connection.are_limits_lifted()) shown_ = limits;
  limit_->setText(
      (shown_.scheduled ? tr("Scheduled limit: %1") : tr("Limit: %1")).arg(Wording::limits(shown_)));
  limit_->setChecked(limits.is_on());
  limit_->setVisible(shown_.is_on());
}

}  // namespace spate::gui
