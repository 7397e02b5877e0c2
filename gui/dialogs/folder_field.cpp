#include "gui/dialogs/folder_field.hpp"

#include <QBoxLayout>
#include <QDir>
#include <QLineEdit>
#include <QPushButton>

#include "gui/dialogs/prompts.hpp"

namespace spate::gui {

FolderField::FolderField(const QString& accessible_name, bool is_local)
    : edit_(new QLineEdit), is_local_(is_local) {
  edit_->setAccessibleName(accessible_name);
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->addWidget(edit_, 1);
  setFocusProxy(edit_);
  if (!is_local) return;
  auto* browse = new QPushButton(tr("Browse…"));
  browse->setAutoDefault(false);
  browse->setAccessibleDescription(accessible_name);
  row->addWidget(browse);
  connect(browse, &QPushButton::clicked, this, &FolderField::choose);
}

void FolderField::choose() {
  edit_->setFocus();
  edit_->selectAll();
  if (!is_local_) return;
  ask_for_folder(this, edit_->accessibleName(), path(),
                 [this](const QString& folder) { edit_->setText(folder); });
}

QString FolderField::path() const {
  const QString text = edit_->text();
  return is_local_ && (text == u"~" || text.startsWith(u"~/")) ? QDir::homePath() + text.mid(1) : text;
}

}  // namespace spate::gui
