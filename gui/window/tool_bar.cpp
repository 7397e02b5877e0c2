#include "gui/window/tool_bar.hpp"

#include <QLayout>
#include <QToolButton>

namespace spate::gui {

ToolBar::ToolBar(const QString& title) : QToolBar(title) {
  setMovable(false);
  setIconSize({20, 20});
  setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  setContextMenuPolicy(Qt::PreventContextMenu);
  toggleViewAction()->setVisible(false);
}

void ToolBar::resizeEvent(QResizeEvent* event) {
  const auto set_style = [this](QAction* action, Qt::ToolButtonStyle style) {
    if (auto* button = qobject_cast<QToolButton*>(widgetForAction(action))) button->setToolButtonStyle(style);
    layout()->invalidate();
  };
  for (QAction* action : std::as_const(optional_)) set_style(action, Qt::ToolButtonTextBesideIcon);
  for (QAction* action : std::as_const(optional_)) {
    if (sizeHint().width() <= width()) break;
    set_style(action, Qt::ToolButtonIconOnly);
  }
  QToolBar::resizeEvent(event);
}

}  // namespace spate::gui
