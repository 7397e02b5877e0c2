// The banner that says that the daemon cannot be reached, why, and when the next attempt is.
#pragma once

#include <QTimer>

#include "gui/look/labels.hpp"

namespace spate::gui {

class Connection;

class ConnectionBar : public Banner {
  Q_DECLARE_TR_FUNCTIONS(ConnectionBar)

 public:
  /// `connection` must outlive this object.
  explicit ConnectionBar(Connection& connection);

 private:
  void refresh();

  Connection& connection_;
  QPushButton* settings_file_ = nullptr;
  QTimer countdown_;
};

}  // namespace spate::gui
