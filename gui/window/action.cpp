#include "gui/window/action.hpp"

#include <QAction>
#include <QRegularExpression>
#include <utility>

namespace spate::gui {

QAction* make_action(QObject* owner, const QString& text, std::optional<Glyph> glyph,
                     const QKeySequence& shortcut, std::function<void()> run) {
  auto* action = new QAction(text, owner);
  // A Chinese text ends in its accelerator, as in "暂停(&P)".
  static const QRegularExpression marks(R"(\(&.\)|&|…)");
  action->setIconText(QString(text).remove(marks));
  if (glyph) action->setIcon(glyph_icon(*glyph));
  if (!shortcut.isEmpty()) {
    action->setShortcut(shortcut);
    action->setToolTip(
        QString("%1 (%2)").arg(action->iconText(), shortcut.toString(QKeySequence::NativeText)));
  }
  QObject::connect(action, &QAction::triggered, owner, std::move(run));
  return action;
}

}  // namespace spate::gui
