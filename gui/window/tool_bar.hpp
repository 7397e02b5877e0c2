// A toolbar whose buttons give up their text, one by one, when the window is too narrow for it.
#pragma once

#include <QToolBar>

namespace spate::gui {

class ToolBar : public QToolBar {
 public:
  explicit ToolBar(const QString& title);

  /// These lose their text in this order.
  void set_optional_texts(const QList<QAction*>& actions) { optional_ = actions; }

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  QList<QAction*> optional_;
};

}  // namespace spate::gui
