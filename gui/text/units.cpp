#include "gui/text/units.hpp"

#include <QDateTime>
#include <QLocale>
#include <algorithm>
#include <array>
#include <cmath>

#include "storage/base/block.hpp"

namespace spate::gui {
namespace {

/// Clamps first, so that any value from the daemon can safely be rounded to an integer.
qint64 whole(double value) { return std::llround(std::clamp(value, 0.0, 1e18)); }

}  // namespace

QString Units::size(qint64 bytes) {
  constexpr std::array kUnits{QT_TR_NOOP("%1 KiB"), QT_TR_NOOP("%1 MiB"), QT_TR_NOOP("%1 GiB"),
                              QT_TR_NOOP("%1 TiB"), QT_TR_NOOP("%1 PiB"), QT_TR_NOOP("%1 EiB")};
  if (bytes < 1000) return tr("%1 B").arg(number(bytes));
  double amount = static_cast<double>(bytes) / 1024;
  std::size_t unit = 0;
  for (; amount >= 999.5; ++unit) amount /= 1024;
  const int decimals = amount < 9.995 ? 2 : amount < 99.95 ? 1 : 0;
  return tr(kUnits[unit]).arg(QLocale().toString(amount, 'f', decimals));
}

QString Units::symbols(qint64 count) { return size(whole(static_cast<double>(count) * kSymbolSize)); }

QString Units::rate(double bytes_a_second) { return tr("%1/s").arg(size(whole(bytes_a_second))); }

QString Units::rate_if_any(double bytes_a_second) {
  return bytes_a_second < 1 ? QString() : rate(bytes_a_second);
}

QString Units::duration(double seconds) {
  constexpr qint64 kHour = 3600;
  constexpr qint64 kDay = 24 * kHour;
  const qint64 time = whole(std::ceil(seconds));
  const auto two_digits = [](qint64 value) { return QString("%L1").arg(value, 2, 10, QChar('0')); };
  if (time < 60) return tr("%1 s").arg(number(time));
  if (time < kHour) return tr("%1 min %2 s").arg(number(time / 60), two_digits(time % 60));
  if (time < 2 * kDay) return tr("%1 h %2 min").arg(number(time / kHour), two_digits(time / 60 % 60));
  if (time < 365 * kDay) return tr("%Ln days", nullptr, static_cast<int>(time / kDay));
  return tr("over a year");
}

QString Units::round_trip(double seconds) {
  return tr("%1 ms").arg(QLocale().toString(seconds * 1000, 'f', seconds < 0.00995 ? 1 : 0));
}

QString Units::progress(double fraction) { return percent(std::floor(fraction * 100 + 1e-9) / 100); }

QString Units::percent(double fraction, int decimals) {
  return tr("%1%").arg(QLocale().toString(fraction * 100, 'f', decimals));
}

QString Units::number(qint64 count) { return QLocale().toString(count); }

QString Units::ratio(double ratio) { return QLocale().toString(ratio, 'f', 2); }

QString Units::date(qint64 unix_time) {
  return QLocale().toString(QDateTime::fromSecsSinceEpoch(unix_time), QLocale::ShortFormat);
}

}  // namespace spate::gui
