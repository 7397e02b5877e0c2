// Sizes, rates and times in the user's language, with the locale's digits and separators.
#pragma once

#include <QCoreApplication>
#include <QString>

namespace spate::gui {

class Units {
  Q_DECLARE_TR_FUNCTIONS(Units)

 public:
  /// `512 B`, `1.50 KiB`, `23.4 MiB` or `128 GiB`.
  [[nodiscard]] static QString size(qint64 bytes);
  /// The size of that many symbols.
  [[nodiscard]] static QString symbols(qint64 count);
  [[nodiscard]] static QString rate(double bytes_a_second);
  /// Returns an empty string for a rate of zero, which keeps tables uncluttered.
  [[nodiscard]] static QString rate_if_any(double bytes_a_second);
  /// `42 s`, `3 min 05 s`, `2 h 10 min` or `3 days`.
  [[nodiscard]] static QString duration(double seconds);
  [[nodiscard]] static QString round_trip(double seconds);
  /// Rounds down, so that 100% means complete.
  [[nodiscard]] static QString progress(double fraction);
  [[nodiscard]] static QString percent(double fraction, int decimals = 0);
  [[nodiscard]] static QString number(qint64 count);
  [[nodiscard]] static QString ratio(double ratio);
  [[nodiscard]] static QString date(qint64 unix_time);
};

}  // namespace spate::gui
