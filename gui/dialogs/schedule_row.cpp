#include "gui/dialogs/schedule_row.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QTimeEdit>
#include <QToolButton>

#include "app/settings/schedule.hpp"
#include "gui/dialogs/quantity_field.hpp"
#include "gui/look/icons.hpp"

namespace spate::gui {
namespace {

constexpr std::array<QStringView, 7> kDayNames{u"mon", u"tue", u"wed", u"thu", u"fri", u"sat", u"sun"};

/// 24:00 is shown as 00:00.
QTime time_of_day(std::chrono::minutes since_midnight) {
  return QTime(0, 0).addSecs(static_cast<int>(std::chrono::seconds(since_midnight).count()));
}

void show_scheduled_limit(QuantityField& field, const std::optional<std::optional<net::Bandwidth>>& limit) {
  if (!limit) return;
  *limit ? field.set_value((*limit)->bytes_per_second()) : field.set_zero();
}

}  // namespace

ScheduleRow::ScheduleRow(const QString& rule)
    : from_(new QTimeEdit),
      until_(new QTimeEdit),
      down_(new QuantityField(QuantityField::Kind::kRate, tr("Scheduled download limit"), tr("As usual"))),
      up_(new QuantityField(QuantityField::Kind::kRate, tr("Scheduled upload limit"), tr("As usual"))),
      background_(new QCheckBox(tr("Yield to other traffic"))),
      given_(rule) {
  lay_out();
  read(rule);
  first_composed_ = compose();
}

void ScheduleRow::lay_out() {
  setFrameShape(QFrame::StyledPanel);
  auto* when = new QHBoxLayout;
  when->setSpacing(6);
  for (std::size_t place = 0; place < days_.size(); ++place) {
    const std::size_t day = (place + static_cast<std::size_t>(locale().firstDayOfWeek()) - 1) % days_.size();
    days_[day] = new QCheckBox;
    days_[day]->setText(locale().dayName(static_cast<int>(day) + 1, QLocale::ShortFormat));
    days_[day]->setAccessibleName(locale().dayName(static_cast<int>(day) + 1));
    when->addWidget(days_[day]);
  }
  from_->setAccessibleName(tr("From"));
  until_->setAccessibleName(tr("Until"));
  auto* remove = new QToolButton;
  remove->setIcon(glyph_icon(Glyph::kRemove));
  remove->setAutoRaise(true);
  remove->setAccessibleName(tr("Remove this time"));
  remove->setToolTip(remove->accessibleName());
  connect(remove, &QToolButton::clicked, this, &ScheduleRow::removed);
  when->addSpacing(12);
  when->addWidget(from_);
  when->addWidget(new QLabel("–"));
  when->addWidget(until_);
  when->addStretch();
  when->addWidget(remove);
  auto* rates = new QHBoxLayout;
  rates->addWidget(new QLabel(tr("Download:")));
  rates->addWidget(down_, 1);
  rates->addWidget(new QLabel(tr("Upload:")));
  rates->addWidget(up_, 1);
  auto* column = new QVBoxLayout(this);
  column->addLayout(when);
  column->addLayout(rates);
  column->addWidget(background_);
}

void ScheduleRow::read(const QString& text) {
  const app::ScheduleRule rule = app::parse_schedule_rule(text.toStdString()).value_or(app::ScheduleRule());
  for (std::size_t day = 0; day < days_.size(); ++day) days_[day]->setChecked(rule.days[day]);
  from_->setTime(time_of_day(rule.start));
  until_->setTime(time_of_day(rule.end));
  show_scheduled_limit(*down_, rule.limits.down);
  show_scheduled_limit(*up_, rule.limits.up);
  background_->setChecked(rule.limits.background == true);
  ends_background_ = rule.limits.background == false;
}

QString ScheduleRow::days() const {
  QStringList ranges;
  for (std::size_t day = 0; day < days_.size(); ++day) {
    if (!days_[day]->isChecked()) continue;
    const std::size_t first = day;
    while (day + 1 < days_.size() && days_[day + 1]->isChecked()) ++day;
    ranges.append(kDayNames[first].toString());
    if (day != first) ranges.back() += '-' + kDayNames[day].toString();
  }
  return ranges.join(',');
}

QString ScheduleRow::compose() const {
  const auto limit = [](const char* name, const QuantityField* field) -> QString {
    if (field->is_empty()) return {};
    return name + (field->setting().isEmpty() ? "0" : field->setting());
  };
  const QString until = until_->time() == QTime(0, 0) ? "24:00" : until_->time().toString("HH:mm");
  return days() + ' ' + from_->time().toString("HH:mm") + '-' + until + limit(" down=", down_) +
         limit(" up=", up_) +
         (background_->isChecked() ? " background"
          : ends_background_       ? " background=off"
                                   : "");
}

QString ScheduleRow::rule() const { return compose() == first_composed_ ? given_ : compose(); }

QString ScheduleRow::problem() const {
  if (days().isEmpty()) return tr("Choose at least one day for each time in the schedule.");
  if (down_->is_empty() && up_->is_empty() && !background_->isChecked() && !ends_background_)
    return tr("Give at least one limit for each time in the schedule.");
  for (const QuantityField* field : {down_, up_}) {
    if (const auto rate = field->value(); !rate) return rate.error();
  }
  return {};
}

}  // namespace spate::gui
