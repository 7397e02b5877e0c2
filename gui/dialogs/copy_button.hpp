// A button that copies a text, and says for a moment that it has.
#pragma once

#include <QCoreApplication>
#include <QPushButton>
#include <functional>

namespace spate::gui {

class CopyButton : public QPushButton {
  Q_DECLARE_TR_FUNCTIONS(CopyButton)

 public:
  CopyButton(const QString& title, std::function<QString()> text);
};

}  // namespace spate::gui
