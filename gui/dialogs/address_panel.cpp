#include "gui/dialogs/address_panel.hpp"

#include <QBoxLayout>
#include <QFontDatabase>
#include <QPlainTextEdit>

#include "gui/charts/qr_code.hpp"
#include "gui/dialogs/copy_button.hpp"

namespace spate::gui {

AddressPanel::AddressPanel(const QString& name, const QString& code_name, const QString& copy_title)
    : code_(new QrCode(code_name)),
      above_(new QVBoxLayout),
      address_(new QPlainTextEdit),
      copy_(new CopyButton(copy_title, [this] { return address_->toPlainText(); })) {
  address_->setAccessibleName(name);
  address_->setReadOnly(true);
  address_->setTabChangesFocus(true);
  address_->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
  address_->setWordWrapMode(QTextOption::WrapAnywhere);
  address_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  address_->setMinimumWidth(42 * address_->fontMetrics().horizontalAdvance('0'));
  address_->setMaximumHeight(5 * address_->fontMetrics().height());

  auto* words = new QVBoxLayout;
  words->setSpacing(8);
  words->addLayout(above_);
  words->addWidget(address_);
  words->addWidget(copy_, 0, Qt::AlignLeading);
  words->addStretch();
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(14, 14, 14, 14);
  row->setSpacing(18);
  row->addWidget(code_, 0, Qt::AlignTop);
  row->addLayout(words, 1);
  set_address({});
}

void AddressPanel::add_above(QWidget* widget) { above_->addWidget(widget); }

void AddressPanel::set_address(const QString& address) {
  code_->set_text(address);
  address_->setHidden(address.isEmpty());
  copy_->setEnabled(!address.isEmpty());
  if (address_->toPlainText() == address) return;
  if (address_->toPlainText().isEmpty() && (isVisible() || !window()->isVisible())) copy_->setFocus();
  address_->setPlainText(address);
}

}  // namespace spate::gui
