// The status bar, which shows the engine in use, the limits and the total rates of all shares.
#pragma once

#include <QCoreApplication>
#include <QStatusBar>

#include "gui/client/records.hpp"

class QCheckBox;
class QLabel;

namespace spate::gui {

class Connection;

class StatusLine : public QStatusBar {
  Q_DECLARE_TR_FUNCTIONS(StatusLine)

 public:
  /// `connection` must outlive this object.
  explicit StatusLine(Connection& connection);

 private:
  void show_engine(const Connection& connection);
  void show_totals(const Totals& totals);
  void show_limits(const Connection& connection);

  Limits shown_;
  QCheckBox* limit_;
  QLabel* engine_;
  QLabel* peers_;
  QLabel* down_;
  QLabel* up_;
};

}  // namespace spate::gui
