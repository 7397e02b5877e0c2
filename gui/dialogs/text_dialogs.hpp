// Asks for a piece of text to share, and shows one that has arrived.
#pragma once

#include <QCoreApplication>
#include <functional>

class QWidget;

namespace spate::gui {

class TextDialogs {
  Q_DECLARE_TR_FUNCTIONS(TextDialogs)

 public:
  /// `answered` runs only if the user accepts, with some text.
  static void ask(QWidget* parent, const QString& text, std::function<void(const QString&)> answered);
  /// The text comes from a stranger, so nothing in it is markup or can be clicked.
  static void show(QWidget* parent, const QString& text);
};

}  // namespace spate::gui
