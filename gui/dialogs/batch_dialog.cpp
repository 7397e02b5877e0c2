#include "gui/dialogs/batch_dialog.hpp"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStandardItemModel>

#include "gui/client/connection.hpp"
#include "gui/dialogs/destination_banner.hpp"
#include "gui/dialogs/folder_field.hpp"
#include "gui/look/icons.hpp"
#include "gui/look/table_view.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

BatchDialog::BatchDialog(QWidget* parent, const Connection& connection)
    : QDialog(parent),
      batch_(connection.socket()),
      model_(new QStandardItemModel),
      summary_(muted_label()),
      folder_(new FolderField(tr("Folder to save in"), !connection.is_remote())),
      obstacle_(new DestinationBanner),
      fetch_(new QPushButton(glyph_icon(Glyph::kDown), tr("&Fetch"))) {
  lay_out(connection.is_remote());
  connect(&batch_, &LinkBatch::changed, this, &BatchDialog::show_item);
  connect(&batch_, &LinkBatch::added, this, &BatchDialog::added);
  connect(model_, &QStandardItemModel::itemChanged, this, &BatchDialog::show_choice);
  connect(&folder_->edit(), &QLineEdit::textChanged, this, [this] {
    batch_.set_folder(folder_->path());
    show_choice();
  });
  connect(obstacle_, &DestinationBanner::keep_both_chosen, this, [this] { fetch("keep_both"); });
  connect(obstacle_, &DestinationBanner::replace_chosen, this, [this] { fetch("overwrite"); });
  connect(obstacle_, &DestinationBanner::another_folder_chosen, folder_, &FolderField::choose);
  folder_->edit().setText(connection.info().download_folder);
}

void BatchDialog::lay_out(bool is_remote) {
  setWindowTitle(tr("Open Several Links"));
  model_->setHorizontalHeaderLabels({tr("Name"), tr("Size"), tr("Status")});
  model_->horizontalHeaderItem(1)->setTextAlignment(Qt::AlignTrailing | Qt::AlignVCenter);
  auto* view = new TableView(tr("Links to fetch"), *model_, {36, 12, 36});
  model_->setParent(view);
  view->setSortingEnabled(false);
  view->setEditTriggers(QAbstractItemView::NoEditTriggers);
  view->setFrameShape(QFrame::StyledPanel);
  auto* bottom = new QFormLayout;
  bottom->addRow(is_remote ? tr("&Save on the daemon's host in:") : tr("&Save in:"), folder_);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  buttons->addButton(fetch_, QDialogButtonBox::AcceptRole);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(buttons, &QDialogButtonBox::accepted, this, [this] {
    batch_.check_folder([this] {
      if (fetch_->isEnabled()) fetch({});
    });
  });
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(16, 16, 16, 16);
  column->setSpacing(8);
  column->addWidget(view, 1);
  column->addWidget(summary_);
  column->addLayout(bottom);
  column->addWidget(obstacle_);
  column->addWidget(buttons);
  fetch_->setDefault(true);
  resize(100 * fontMetrics().horizontalAdvance('0'), 25 * fontMetrics().height());
}

void BatchDialog::append(const QStringList& links) {
  for (const QString& link : links) batch_.append(link);
}

QString BatchDialog::status(const LinkBatch::Item& item) {
  if (!item.problem.isEmpty()) return tr("Not a valid link");
  if (item.is_listed) return tr("Already in the list");
  if (item.destination.has_clash) return tr("The name is taken");
  if (!item.name.isEmpty()) return tr("Ready");
  return item.is_stalled ? tr("Nobody answers yet") : tr("Looking for peers");
}

void BatchDialog::show_item(std::size_t index) {
  const LinkBatch::Item& item = batch_.items()[index];
  const int row = static_cast<int>(index);
  if (row == model_->rowCount()) {
    auto* name = new QStandardItem;
    name->setCheckable(true);
    name->setCheckState(Qt::Checked);
    auto* size = new QStandardItem;
    size->setTextAlignment(Qt::AlignTrailing | Qt::AlignVCenter);
    model_->appendRow({name, size, new QStandardItem});
  }
  QStandardItem* name = model_->item(row, 0);
  if (item.link.isEmpty() || item.is_listed) {
    name->setCheckState(Qt::Unchecked);
    name->setEnabled(false);
  }
  name->setText(Wording::name(Share{.id = item.id, .name = item.name}));
  model_->item(row, 1)->setText(item.size == 0 ? QString() : Units::size(item.size));
  model_->item(row, 2)->setText(status(item));
  model_->item(row, 2)->setToolTip(
      Wording::tooltip(item.problem.isEmpty() ? status(item) : Wording::link_error(item.problem)));
  show_choice();
}

std::vector<std::size_t> BatchDialog::ticked() const {
  std::vector<std::size_t> rows;
  for (int row = 0; row < model_->rowCount(); ++row) {
    if (model_->item(row)->checkState() == Qt::Checked) rows.push_back(static_cast<std::size_t>(row));
  }
  return rows;
}

Destination BatchDialog::destination() const {
  Destination all;
  for (const std::size_t index : ticked()) {
    const Destination& one = batch_.items()[index].destination;
    if (!all.has_clash && (one.free_space || one.has_clash || !one.is_writable)) all = one;
  }
  return all;
}

void BatchDialog::show_choice() {
  qint64 size = 0;
  int clashes = 0;
  const std::vector<std::size_t> rows = ticked();
  for (const std::size_t index : rows) {
    size += batch_.items()[index].size;
    clashes += batch_.items()[index].destination.has_clash ? 1 : 0;
  }
  const Destination all = destination();
  summary_->setText(tr("Links: %L1 of %L2. Known size: %3.")
                        .arg(rows.size())
                        .arg(model_->rowCount())
                        .arg(Units::size(size)));
  obstacle_->set_destination(all, size);
  if (clashes > 1 && all.is_writable)
    obstacle_->say(Tone::kWarning, tr("%L1 of these names are taken by different files.").arg(clashes));
  obstacle_->setEnabled(unanswered_ == 0);
  fetch_->setEnabled(!rows.empty() && clashes == 0 && all.is_writable && unanswered_ == 0);
}

void BatchDialog::fetch(const QString& on_clash) {
  const std::vector<std::size_t> rows = ticked();
  unanswered_ = rows.size();
  show_choice();
  for (const std::size_t index : rows) {
    batch_.add(index, batch_.items()[index].destination.has_clash ? on_clash : QString(), [this] {
      // A link that was refused stays ticked, beside the reason.
      if (--unanswered_ == 0 && ticked().empty()) return accept();
      show_choice();
    });
  }
}

}  // namespace spate::gui
