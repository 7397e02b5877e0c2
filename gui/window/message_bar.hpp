// Shows messages that need no answer: the latest in a banner, and the earlier ones in a dialog.
#pragma once

#include <QStringList>

#include "gui/look/labels.hpp"
#include "gui/window/message.hpp"

namespace spate::gui {

class MessageBar : public Banner {
  Q_DECLARE_TR_FUNCTIONS(MessageBar)

 public:
  MessageBar();

  void post(const Message& message);
  /// Hides the message if it is about one of these shares. It stays in the history.
  void forget(const std::vector<ShareKey>& keys);
  void show_history();

 private:
  QStringList history_;
  Message latest_;
  QPushButton* act_;
  QWidget* show_all_;
};

}  // namespace spate::gui
