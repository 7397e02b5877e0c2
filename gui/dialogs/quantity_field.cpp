#include "gui/dialogs/quantity_field.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <cmath>

#include "app/text/values.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

QString decimal_text(double number, QLocale locale) {
  locale.setNumberOptions(QLocale::OmitGroupSeparator);
  return locale.toString(std::round(number * 1000) / 1000, 'f', QLocale::FloatingPointShortest);
}

}  // namespace

std::vector<QuantityField::Unit> QuantityField::units_of(Kind kind) {
  if (kind == Kind::kRate)
    return {{tr("KiB/s"), "KiB", 1 << 10}, {tr("MiB/s"), "MiB", 1 << 20}, {tr("Mbit/s"), "Mbit", 125'000}};
  if (kind == Kind::kDuration)
    return {{tr("minutes"), "m", 60}, {tr("hours"), "h", 3600}, {tr("days"), "d", 86'400}};
  return {Unit()};
}

QuantityField::QuantityField(Kind kind, const QString& accessible_name, const QString& placeholder)
    : kind_(kind), units_(units_of(kind)), number_(new QLineEdit), unit_(new QComboBox) {
  number_->setAccessibleName(accessible_name);
  number_->setPlaceholderText(placeholder);
  number_->setMaximumWidth(
      std::max(14 * fontMetrics().horizontalAdvance('0'), fontMetrics().horizontalAdvance(placeholder) + 16));
  unit_->setAccessibleName(tr("Unit of %1").arg(accessible_name));
  for (const Unit& each : units_) unit_->addItem(each.title);
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->addWidget(number_, 1);
  row->addWidget(unit_);
  row->addStretch();
  if (units_.size() == 1) unit_->hide();
  setFocusProxy(number_);
  // A unit that is typed, as in "2M", moves to the box.
  connect(number_, &QLineEdit::editingFinished, this, [this] {
    const auto typed = value();
    if (typed && *typed > 0 && number_->text().trimmed().back().isLetter()) set_value(*typed);
  });
}

void QuantityField::set_value(double value) {
  if (value <= 0) return number_->clear();
  const auto text_in = [value](const Unit& each) { return decimal_text(value / each.size, QLocale()); };
  std::size_t best = 0;
  for (std::size_t index = 1; index < units_.size(); ++index) {
    const bool is_shorter = text_in(units_[index]).size() < text_in(units_[best]).size();
    if (is_shorter && value >= units_[index].size) best = index;
  }
  unit_->setCurrentIndex(static_cast<int>(best));
  number_->setText(text_in(units_[best]));
}

void QuantityField::set_setting(const QString& text) { set_value(parse_setting(text).value_or(0)); }

void QuantityField::set_zero() { number_->setText(QLocale().toString(0)); }

bool QuantityField::is_empty() const { return number_->text().trimmed().isEmpty(); }

const QuantityField::Unit& QuantityField::unit() const {
  return units_[static_cast<std::size_t>(unit_->currentIndex())];
}

std::optional<double> QuantityField::parse_setting(const QString& text) const {
  if (kind_ == Kind::kRate) {
    const auto rate = app::parse_rate(text.toStdString());
    return rate ? std::optional(rate->bytes_per_second()) : std::nullopt;
  }
  if (kind_ == Kind::kDuration) {
    const auto duration = app::parse_duration(text.toStdString());
    return duration ? std::optional(std::chrono::duration<double>(*duration).count()) : std::nullopt;
  }
  return app::whole_text_as<double>(text.toStdString());
}

tl::expected<double, QString> QuantityField::value() const {
  const QString text = number_->text().trimmed();
  if (text.isEmpty()) return 0;
  const auto refuse = [this](const QString& problem) {
    return tl::unexpected(tr("%1: %2").arg(number_->accessibleName(), problem));
  };
  qsizetype digits = text.size();
  while (digits > 0 && (text[digits - 1].isLetter() || text[digits - 1] == '/')) --digits;
  bool is_number = false;
  const double number = QLocale().toDouble(text.left(digits), &is_number);
  const std::optional<double> amount =
      digits == text.size() ? std::optional(number * unit().size)
                            : parse_setting(decimal_text(number, QLocale::c()) + text.mid(digits));
  if (!is_number || !amount || *amount < 0 || (kind_ == Kind::kCount && *amount != std::floor(*amount))) {
    const QString example = kind_ == Kind::kCount ? QLocale().toString(3) : QLocale().toString(1.5);
    return refuse(tr("“%1” is not a number such as %2.").arg(Wording::shorten(text), example));
  }
  if (*amount > (kind_ == Kind::kRate ? 1e12 : 1e9)) return refuse(tr("that is too large."));
  if (kind_ == Kind::kRate && *amount > 0 && *amount < 1000)
    return refuse(tr("the lowest limit is 1 KiB/s."));
  return *amount;
}

QString QuantityField::setting() const {
  const double amount = value().value_or(0);
  return amount == 0 ? QString() : decimal_text(amount / unit().size, QLocale::c()) + unit().suffix;
}

}  // namespace spate::gui
