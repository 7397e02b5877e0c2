// Edits one rule of the weekly schedule, such as "mon-fri 09:00-17:00 down=1M up=200K".
#pragma once

#include <QFrame>
#include <array>

class QCheckBox;
class QTimeEdit;

namespace spate::gui {

class QuantityField;

class ScheduleRow : public QFrame {
  Q_OBJECT

 public:
  explicit ScheduleRow(const QString& rule);

  /// Returns the text that it was given, unless the user has changed something.
  [[nodiscard]] QString rule() const;
  /// Empty if the rule can be saved.
  [[nodiscard]] QString problem() const;

 Q_SIGNALS:
  void removed();

 private:
  void lay_out();
  void read(const QString& text);
  [[nodiscard]] QString days() const;
  [[nodiscard]] QString compose() const;

  std::array<QCheckBox*, 7> days_{};  // From Monday.
  QTimeEdit* from_;
  QTimeEdit* until_;
  QuantityField* down_;
  QuantityField* up_;
  QCheckBox* background_;
  bool ends_background_ = false;  // The rule turns off what the settings turn on.
  QString given_;
  QString first_composed_;
};

}  // namespace spate::gui
