// Edits the weekly schedule of limits: a list of rules, each with days, hours and two rates.
#pragma once

#include <QCoreApplication>
#include <QWidget>

class QVBoxLayout;

namespace spate::gui {

class ScheduleRow;

class ScheduleEditor : public QWidget {
  Q_DECLARE_TR_FUNCTIONS(ScheduleEditor)

 public:
  /// `rules` are as the setting `schedule` has them.
  explicit ScheduleEditor(const QStringList& rules);

  /// A rule that the user has not changed keeps its text.
  [[nodiscard]] QStringList rules() const;
  /// Says what is wrong with the first rule that cannot be saved. Empty if all can.
  [[nodiscard]] QString problem() const;

 private:
  void add_row(const QString& rule);

  QVBoxLayout* column_;
  QList<ScheduleRow*> rows_;
};

}  // namespace spate::gui
