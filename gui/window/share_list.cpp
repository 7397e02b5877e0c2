#include "gui/window/share_list.hpp"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>
#include <algorithm>
#include <array>

#include "gui/look/icons.hpp"
#include "gui/look/table_view.hpp"
#include "gui/models/share_filter.hpp"
#include "gui/models/share_model.hpp"

namespace spate::gui {
namespace {

constexpr int kGroupCount = static_cast<int>(Group::kNeedsAttention) + 1;

}  // namespace

ShareList::ShareList(ShareModel& shares)
    : shares_(shares),
      filter_(new ShareFilter(shares)),
      view_(new TableView(tr("Shares"), *filter_, {30, 11, 18, 29, 12, 12, 12, 8, 9, 8, 18})),
      groups_(new QButtonGroup(this)),
      search_(new QLineEdit) {
  filter_->setParent(view_);
  view_->setSelectionMode(QAbstractItemView::ExtendedSelection);
  view_->set_placeholder(tr("No share matches."));
  view_->hideColumn(ShareModel::kAdded);
  view_->set_optional_columns({ShareModel::kRatio, ShareModel::kHealth, ShareModel::kPeers,
                               ShareModel::kAdded, ShareModel::kUpRate, ShareModel::kTimeLeft,
                               ShareModel::kRate});
  view_->header()->setContextMenuPolicy(Qt::CustomContextMenu);
  search_->setAccessibleName(tr("Search the shares"));
  search_->setPlaceholderText(tr("Search"));
  search_->setClearButtonEnabled(true);
  search_->addAction(glyph_icon(Glyph::kSearch, Tone::kNeutral), QLineEdit::LeadingPosition)
      ->setText(tr("Search"));
  search_->setMaximumWidth(32 * fontMetrics().horizontalAdvance('0'));

  auto* filters = new QHBoxLayout;
  filters->setContentsMargins(8, 5, 8, 5);
  filters->setSpacing(4);
  for (int group = 0; group < kGroupCount; ++group) {
    auto* button = new QToolButton;
    button->setCheckable(true);
    button->setChecked(group == 0);
    button->setAutoRaise(true);
    groups_->addButton(button, group);
    filters->addWidget(button);
  }
  filters->addStretch(1);
  filters->addWidget(search_, 1);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addLayout(filters);
  column->addWidget(view_, 1);
  setFocusProxy(view_);

  connect(groups_, &QButtonGroup::idClicked, this,
          [this](int group) { filter_->set_group(static_cast<Group>(group)); });
  connect(search_, &QLineEdit::textChanged, filter_, &ShareFilter::set_search);
  connect(search_, &QLineEdit::returnPressed, this, [this] { view_->setFocus(); });
  connect(view_->header(), &QWidget::customContextMenuRequested, this, &ShareList::offer_columns);
  connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
          &ShareList::selection_changed);
  connect(view_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
          &ShareList::selection_changed);
  // A filter that hides the selected row changes the selection without emitting a signal.
  connect(filter_, &QAbstractItemModel::layoutChanged, this, &ShareList::selection_changed,
          Qt::QueuedConnection);
  connect(&shares, &ShareModel::updated, this, &ShareList::show_counts);
  show_counts();
}

// QItemSelectionModel::selectedRows takes time that grows with the square of a scattered selection.
std::vector<ShareKey> ShareList::selection() const {
  std::vector<ShareKey> keys;
  const QItemSelection ranges = view_->selectionModel()->selection();
  for (const QItemSelectionRange& range : ranges) {
    if (!range.isValid()) continue;
    for (int row = range.top(); row <= range.bottom(); ++row) keys.push_back(key_at(row));
  }
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

ShareKey ShareList::current() const {
  const QModelIndex index = view_->currentIndex();
  if (view_->selectionModel()->isSelected(index)) return key_at(index.row());
  const std::vector<ShareKey> keys = selection();
  return keys.empty() ? 0 : keys.front();
}

void ShareList::select(ShareKey key) {
  if (!filter_->mapFromSource(shares_.index_of(key)).isValid()) {
    search_->clear();
    groups_->button(0)->click();
  }
  const QModelIndex index = filter_->mapFromSource(shares_.index_of(key));
  view_->selectionModel()->setCurrentIndex(index,
                                           QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
  view_->scrollTo(index);
}

void ShareList::begin_search() {
  search_->setFocus();
  search_->selectAll();
}

void ShareList::show_counts() {
  const std::array<QString, kGroupCount> titles{tr("All (%L1)"), tr("Fetching (%L1)"), tr("Seeding (%L1)"),
                                                tr("Paused (%L1)"), tr("Needs attention (%L1)")};
  for (int group = 0; const QString& title : titles) {
    const auto count = std::ranges::count_if(shares_.shares(), [group](const Share& share) {
      return is_in_group(share, static_cast<Group>(group));
    });
    groups_->button(group++)->setText(title.arg(count));
  }
}

void ShareList::offer_columns(const QPoint& place) {
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  for (int column = ShareModel::kName + 1; column < ShareModel::kColumns; ++column) {
    QAction* action = menu->addAction(filter_->headerData(column, Qt::Horizontal).toString());
    action->setCheckable(true);
    action->setChecked(view_->is_column_wanted(column));
    connect(action, &QAction::toggled, this,
            [this, column](bool shown) { view_->want_column(column, shown); });
  }
  menu->popup(view_->header()->mapToGlobal(place));
}

ShareKey ShareList::key_at(int view_row) const {
  return shares_.at(filter_->mapToSource(filter_->index(view_row, 0)).row()).key;
}

}  // namespace spate::gui
