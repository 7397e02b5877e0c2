#include "gui/window/message_bar.hpp"

#include <QBoxLayout>
#include <QDateTime>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPlainTextEdit>
#include <QPushButton>
#include <algorithm>
#include <utility>

#include "gui/dialogs/prompts.hpp"
#include "gui/text/units.hpp"

namespace spate::gui {

MessageBar::MessageBar()
    : Banner(tr("Latest message")),
      act_(add_button(tr("Open"),
                      [this] {
                        clear();
                        std::exchange(latest_, {}).action();
                      })),
      show_all_(add_button(tr("Show All"), [this] { show_history(); })) {
  add_close_button();
}

void MessageBar::post(const Message& message) {
  constexpr int kMostMessages = 1000;
  history_.prepend(Units::date(QDateTime::currentSecsSinceEpoch()) + "   " + message.text);
  if (history_.size() > kMostMessages) history_.removeLast();
  show_all_->setHidden(isHidden());  // Shown only when this message replaces another.
  latest_ = message;
  act_->setText(message.button);
  act_->setHidden(message.button.isEmpty());
  say(message.tone, message.text);
}

void MessageBar::forget(const std::vector<ShareKey>& keys) {
  if (std::ranges::count(keys, latest_.about) > 0) clear();
}

void MessageBar::show_history() {
  auto* dialog = new QDialog(window());
  dialog->setWindowTitle(tr("Messages"));
  auto* log = new QPlainTextEdit;
  log->setAccessibleName(tr("Messages, the latest first"));
  log->setReadOnly(true);
  log->setPlaceholderText(tr("There have been no messages."));
  log->setPlainText(history_.join('\n'));
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
  auto* column = new QVBoxLayout(dialog);
  column->addWidget(log);
  column->addWidget(buttons);
  dialog->resize(96 * fontMetrics().horizontalAdvance('0'), 22 * fontMetrics().height());
  present(dialog);
}

}  // namespace spate::gui
