#include "gui/dialogs/text_dialogs.hpp"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPlainTextEdit>
#include <utility>

#include "gui/dialogs/copy_button.hpp"
#include "gui/dialogs/prompts.hpp"

namespace spate::gui {
namespace {

QDialog* make_text_dialog(QWidget* parent, const QString& title, QPlainTextEdit* text,
                          QDialogButtonBox* buttons) {
  auto* dialog = new QDialog(parent);
  dialog->setWindowTitle(title);
  text->setAccessibleName(title);
  text->setTabChangesFocus(true);
  auto* column = new QVBoxLayout(dialog);
  column->addWidget(text);
  column->addWidget(buttons);
  QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
  dialog->resize(70 * dialog->fontMetrics().horizontalAdvance('0'), 13 * dialog->fontMetrics().height());
  return dialog;
}

}  // namespace

void TextDialogs::ask(QWidget* parent, const QString& text, std::function<void(const QString&)> answered) {
  auto* edit = new QPlainTextEdit(text);
  edit->setPlaceholderText(tr("A note or a web address. The receiver is shown it."));
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  QPushButton* share = buttons->addButton(tr("&Share"), QDialogButtonBox::AcceptRole);
  const auto enable = [edit, share] { share->setEnabled(!edit->toPlainText().trimmed().isEmpty()); };
  QObject::connect(edit, &QPlainTextEdit::textChanged, share, enable);
  enable();
  QDialog* dialog = make_text_dialog(parent, tr("Share Text"), edit, buttons);
  QObject::connect(dialog, &QDialog::accepted, parent,
                   [edit, answered = std::move(answered)] { answered(edit->toPlainText()); });
  present(dialog);
}

void TextDialogs::show(QWidget* parent, const QString& text) {
  auto* view = new QPlainTextEdit(text);
  view->setReadOnly(true);
  view->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  buttons->addButton(new CopyButton(tr("&Copy Text"), [text] { return text; }), QDialogButtonBox::ActionRole);
  present(make_text_dialog(parent, tr("Shared Text"), view, buttons));
}

}  // namespace spate::gui
