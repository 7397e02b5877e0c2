#include "gui/dialogs/share_dialog.hpp"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QDropEvent>
#include <QFormLayout>
#include <QJsonArray>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSet>

#include "gui/client/request.hpp"
#include "gui/client/share_order.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/dialogs/publish_options.hpp"
#include "gui/look/labels.hpp"

namespace spate::gui {
namespace {

/// Patterns are separated by commas, since a name may hold spaces.
QJsonArray split_patterns(const QString& text) {
  QJsonArray patterns;
  const QStringList parts = text.split(',');
  for (const QString& part : parts) {
    if (!part.trimmed().isEmpty()) patterns.append(part.trimmed());
  }
  return patterns;
}

}  // namespace

ShareDialog::ShareDialog(QWidget* parent, const QJsonObject& order, bool is_local, bool is_for_code)
    : QDialog(parent),
      paths_(new QListWidget),
      name_(new QLineEdit(order[u"name"].toString())),
      exclude_(new QLineEdit(order[u"exclude"].toVariant().toStringList().join(", "))),
      web_seeds_(new QLineEdit(order[u"web_seeds"].toVariant().toStringList().join(' '))),
      separate_(new QCheckBox(tr("Make a link for &each"))),
      gitignore_(new QCheckBox(tr("Leave out the files listed in .&gitignore"))),
      follow_links_(new QCheckBox(tr("Share what symbolic &links point to"))),
      private_(new QCheckBox(tr("&Private: the same files get a new link each time"))),
      once_(new QCheckBox(tr("Stop when &one receiver has everything"))),
      publishing_(new PublishOptions(order, is_local)),
      share_(new QPushButton(is_for_code ? tr("&Make a Code") : tr("&Share"))) {
  setWindowTitle(is_for_code ? tr("Send with a Code") : tr("Share"));
  setAcceptDrops(is_local);
  gitignore_->setChecked(order[u"gitignore"].toBool());
  follow_links_->setChecked(order[u"follow_links"].toBool());
  private_->setChecked(is_for_code || order[u"private"].toBool());
  private_->setEnabled(!is_for_code);
  once_->setChecked(order[u"once"].toBool());
  lay_out(is_local);
  if (is_for_code) separate_->hide();
  if (is_for_code) publishing_->hide();
  connect(publishing_, &PublishOptions::toggled, this, &ShareDialog::enable);
  connect(separate_, &QCheckBox::toggled, this, &ShareDialog::enable);
  add_paths(paths_in(order));
}

void ShareDialog::lay_out(bool is_local) {
  paths_->setAccessibleName(tr("Files and folders to share"));
  paths_->setSelectionMode(QAbstractItemView::ExtendedSelection);
  paths_->setTextElideMode(Qt::ElideMiddle);
  paths_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  paths_->setUniformItemSizes(true);
  exclude_->setAccessibleName(tr("Leave out"));
  exclude_->setPlaceholderText(tr("Such as *.tmp, node_modules"));
  web_seeds_->setPlaceholderText(tr("A web address that has the same files"));
  auto* top = new QHBoxLayout;
  top->addWidget(paths_, 1);
  top->addLayout(make_path_buttons(is_local));
  auto* naming = new QHBoxLayout;
  naming->addWidget(name_, 1);
  naming->addWidget(separate_);
  name_->setAccessibleName(tr("Name"));
  auto* form = new QFormLayout;
  form->addRow(tr("Name:"), naming);
  form->addRow(QString(), publishing_);
  form->addRow(tr("Lea&ve out:"), exclude_);
  for (QCheckBox* option : {gitignore_, follow_links_, private_, once_}) form->addRow(QString(), option);
  form->addRow(tr("&Web seed:"), web_seeds_);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  buttons->addButton(share_, QDialogButtonBox::AcceptRole);
  connect(buttons, &QDialogButtonBox::accepted, this, &ShareDialog::share);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(16, 16, 16, 16);
  column->setSpacing(10);
  column->addLayout(top, 1);
  column->addLayout(form);
  column->addWidget(buttons);
  share_->setDefault(true);
  resize(84 * fontMetrics().horizontalAdvance('0'), 35 * fontMetrics().height());
}

QLayout* ShareDialog::make_path_buttons(bool is_local) {
  auto* column = new QVBoxLayout;
  if (is_local) {
    column->addWidget(plain_button(tr("Add &Files…"), this, [this] {
      ask_for_files(this, tr("Add Files"),
                    [this](const QStringList& chosen) { add_paths(to_bytes(chosen)); });
    }));
  }
  column->addWidget(
      plain_button(is_local ? tr("&Add a Folder…") : tr("&Add a Path…"), this, [this, is_local] {
        ask_for_path(this, tr("Add to the Share"), {.is_local = is_local},
                     [this](const QString& chosen) { add_paths({chosen.toUtf8()}); });
      }));
  column->addWidget(plain_button(tr("&Take Out"), this, [this] {
    qDeleteAll(paths_->selectedItems());
    enable();
  }));
  column->addStretch();
  return column;
}

void ShareDialog::add_paths(const QByteArrayList& paths) {
  const QByteArrayList before = this->paths();
  QSet<QByteArray> listed(before.begin(), before.end());
  for (const QByteArray& path : paths) {
    if (listed.contains(path)) continue;
    listed.insert(path);
    (new QListWidgetItem(QString::fromUtf8(path), paths_))->setData(Qt::UserRole, path);
  }
  enable();
}

void ShareDialog::enable() {
  const bool are_several = paths_->count() > 1;
  separate_->setEnabled(are_several);
  name_->setEnabled(are_several && !separate_->isChecked());
  name_->setPlaceholderText(name_->isEnabled() ? order_for(paths())[u"name"].toString() : QString());
  const bool are_joined = are_several && !separate_->isChecked();
  publishing_->set_links(are_joined ? 1 : paths_->count(), !are_joined);
  once_->setEnabled(!publishing_->is_on());
  share_->setEnabled(paths_->count() > 0);
}

QByteArrayList ShareDialog::paths() const {
  QByteArrayList all;
  for (int row = 0; row < paths_->count(); ++row)
    all.append(paths_->item(row)->data(Qt::UserRole).toByteArray());
  return all;
}

// An option that is off is left out, so that an older daemon takes the order.
QJsonObject ShareDialog::order(const QByteArrayList& paths) const {
  QJsonObject result = order_for(paths);
  if (paths.size() > 1 && !name_->text().trimmed().isEmpty()) result["name"] = name_->text().trimmed();
  if (const QJsonArray patterns = split_patterns(exclude_->text()); !patterns.isEmpty())
    result["exclude"] = patterns;
  if (const QStringList urls = web_seeds_->text().split(' ', Qt::SkipEmptyParts); !urls.isEmpty())
    result["web_seeds"] = QJsonArray::fromStringList(urls);
  if (gitignore_->isChecked()) result["gitignore"] = true;
  if (follow_links_->isChecked()) result["follow_links"] = true;
  if (once_->isChecked() && once_->isEnabled()) result["once"] = true;
  publishing_->add_to(result);
  result["private"] = private_->isChecked();
  return result;
}

void ShareDialog::share() {
  const QByteArrayList all = paths();
  QList<QJsonObject> orders;
  if (separate_->isChecked()) {
    for (const QByteArray& path : all) orders.append(order({path}));
  } else {
    orders.append(order(all));
  }
  accept();
  Q_EMIT ordered(orders);
}

void ShareDialog::dragEnterEvent(QDragEnterEvent* event) {
  accept_as_copy(*event, !dropped_paths(*event).isEmpty());
}

void ShareDialog::dragMoveEvent(QDragMoveEvent* event) { accept_as_copy(*event, true); }

void ShareDialog::dropEvent(QDropEvent* event) {
  add_paths(dropped_paths(*event));
  accept_as_copy(*event, true);
}

}  // namespace spate::gui
