// A field for a number in the user's locale, with its unit beside it.
#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <optional>
#include <tl/expected.hpp>
#include <vector>

class QComboBox;
class QLineEdit;

namespace spate::gui {

class QuantityField : public QWidget {
  Q_DECLARE_TR_FUNCTIONS(QuantityField)

 public:
  /// Rates are in bytes a second, and durations in seconds.
  enum class Kind { kRate, kDuration, kRatio, kCount };

  /// `placeholder` says what an empty field means.
  QuantityField(Kind kind, const QString& accessible_name, const QString& placeholder);

  /// Chooses the unit in which the number is simplest. Zero empties the field.
  void set_value(double value);
  /// Takes a value as the settings file has it, such as "20Mbit".
  void set_setting(const QString& text);

  /// Shows a zero, for where that means something else than an empty field.
  void set_zero();

  [[nodiscard]] bool is_empty() const;
  /// Zero if the field is empty. The error names the field, and says what is wrong.
  [[nodiscard]] tl::expected<double, QString> value() const;
  /// The value as the settings file takes it. Empty if the field is empty or wrong.
  [[nodiscard]] QString setting() const;

 private:
  struct Unit {
    QString title;
    const char* suffix = "";
    double size = 1;
  };

  [[nodiscard]] static std::vector<Unit> units_of(Kind kind);
  [[nodiscard]] const Unit& unit() const;
  [[nodiscard]] std::optional<double> parse_setting(const QString& text) const;

  Kind kind_;
  std::vector<Unit> units_;
  QLineEdit* number_;
  QComboBox* unit_;
};

}  // namespace spate::gui
