#include "gui/dialogs/schedule_editor.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include "gui/dialogs/schedule_row.hpp"
#include "gui/look/labels.hpp"

namespace spate::gui {

ScheduleEditor::ScheduleEditor(const QStringList& rules) : column_(new QVBoxLayout) {
  auto* all = new QVBoxLayout(this);
  all->setContentsMargins({});
  all->setSpacing(10);
  all->addWidget(muted_label(
      tr("At these times, these limits replace those on the Transfers page. Enter 0 for no limit.")));
  all->addLayout(column_);
  all->addWidget(plain_button(tr("&Add a Time"), this, [this] { add_row("mon-fri 09:00-17:00 down=1MiB"); }),
                 0, Qt::AlignLeading);
  for (const QString& rule : rules) add_row(rule);
}

void ScheduleEditor::add_row(const QString& rule) {
  auto* row = new ScheduleRow(rule);
  rows_.append(row);
  column_->addWidget(row);
  connect(row, &ScheduleRow::removed, this, [this, row] {
    rows_.removeOne(row);
    row->hide();
    row->deleteLater();
  });
}

QStringList ScheduleEditor::rules() const {
  QStringList texts;
  for (const ScheduleRow* row : rows_) texts.append(row->rule());
  return texts;
}

QString ScheduleEditor::problem() const {
  for (const ScheduleRow* row : rows_) {
    if (QString found = row->problem(); !found.isEmpty()) return found;
  }
  return {};
}

}  // namespace spate::gui
