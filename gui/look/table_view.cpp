#include "gui/look/table_view.hpp"

#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>
#include <algorithm>
#include <utility>

#include "gui/look/roles.hpp"
#include "gui/look/theme.hpp"
#include "gui/text/units.hpp"

namespace spate::gui {
namespace {

/// Adds padding to rows, and draws a bar in the cells that have kProgressRole.
class RowDelegate : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

  QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
    return {QStyledItemDelegate::sizeHint(option, index).width(), option.fontMetrics.height() + 10};
  }

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
    QStyledItemDelegate::paint(painter, option, index);
    const QVariant progress = index.data(kProgressRole);
    if (!progress.isValid()) return;
    const int text_width = option.fontMetrics.horizontalAdvance(Units::percent(1)) + 13;
    const QRect place = option.rect.adjusted(10, 0, -text_width, 0);
    if (place.width() < 8) return;
    QRectF bar = QStyle::visualRect(option.direction, option.rect, place);
    bar = {bar.left(), bar.center().y() - 3, bar.width(), 6};

    const bool selected = option.state.testFlag(QStyle::State_Selected);
    const QColor on_highlight = option.palette.color(QPalette::HighlightedText);
    const auto tone = option.state.testFlag(QStyle::State_Enabled)
                          ? static_cast<Tone>(index.data(kToneRole).toInt())
                          : Tone::kNeutral;
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(Qt::NoPen);
    painter->setBrush(selected ? blend(option.palette.color(QPalette::Highlight), on_highlight, 0.3F)
                               : track_colour(option.palette));
    painter->drawRoundedRect(bar, 3, 3);
    const double rest = bar.width() * (1 - progress.toDouble());
    painter->setBrush(selected ? on_highlight : tone_colour(tone, option.palette));
    painter->drawRoundedRect(
        option.direction == Qt::RightToLeft ? bar.adjusted(rest, 0, 0, 0) : bar.adjusted(0, 0, -rest, 0), 3,
        3);
    painter->restore();
  }

 protected:
  // The end of a name holds its number and its type.
  void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
    QStyledItemDelegate::initStyleOption(option, index);
    if (index.column() == 0) option->textElideMode = Qt::ElideMiddle;
  }
};

}  // namespace

TableView::TableView(const QString& accessible_name, QAbstractItemModel& model,
                     std::initializer_list<int> widths) {
  setAccessibleName(accessible_name);
  setItemDelegate(new RowDelegate(this));
  setUniformRowHeights(true);  // Otherwise the view would measure every row.
  setRootIsDecorated(false);
  setAllColumnsShowFocus(true);
  setAlternatingRowColors(true);
  setFrameShape(QFrame::NoFrame);
  QTreeView::setModel(&model);
  header()->setSortIndicator(0, Qt::AscendingOrder);
  setSortingEnabled(true);
  int column = 0;
  for (const int digits : widths) {
    const int title = fontMetrics().horizontalAdvance(model.headerData(column, Qt::Horizontal).toString());
    setColumnWidth(column++, std::max(digits * fontMetrics().horizontalAdvance('0'), title + 16));
  }
  header()->setStretchLastSection(false);
  header()->setSectionResizeMode(0, QHeaderView::Stretch);
  header()->setMinimumSectionSize(6 * fontMetrics().horizontalAdvance('0'));
}

void TableView::set_placeholder(const QString& text) {
  placeholder_ = text;
  viewport()->update();
}

void TableView::set_optional_columns(std::vector<int> columns) { optional_ = std::move(columns); }

bool TableView::is_column_wanted(int column) const {
  return !isColumnHidden(column) || std::ranges::count(dropped_, column) > 0;
}

void TableView::want_column(int column, bool wanted) {
  std::erase(optional_, column);
  std::erase(dropped_, column);
  setColumnHidden(column, !wanted);
  fit_columns();
}

QByteArray TableView::save_columns() {
  for (const int column : std::exchange(dropped_, {})) showColumn(column);
  QByteArray state = header()->saveState();
  fit_columns();
  return state;
}

void TableView::restore_columns(const QByteArray& state) {
  if (header()->restoreState(state)) dropped_.clear();
}

void TableView::resizeEvent(QResizeEvent* event) {
  fit_columns();
  QTreeView::resizeEvent(event);
}

void TableView::fit_columns() {
  constexpr int kLeastDigitsOfName = 30;
  for (const int column : std::exchange(dropped_, {})) showColumn(column);
  // The scroll bar's room is always set aside, so that columns do not come and go with it.
  int room = width() - style()->pixelMetric(QStyle::PM_ScrollBarExtent);
  for (int column = 1; column < header()->count(); ++column) room -= columnWidth(column);
  for (const int column : optional_) {
    if (room >= kLeastDigitsOfName * fontMetrics().horizontalAdvance('0')) break;
    if (isColumnHidden(column)) continue;
    room += columnWidth(column);
    hideColumn(column);
    dropped_.push_back(column);
  }
}

void TableView::paintEvent(QPaintEvent* event) {
  if (model()->rowCount() > 0) return QTreeView::paintEvent(event);
  QPainter painter(viewport());
  painter.setPen(muted_colour(palette()));
  painter.drawText(viewport()->rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap,
                   placeholder_);
}

}  // namespace spate::gui
