#include "gui/charts/block_map_view.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>
#include <algorithm>
#include <utility>

#include "gui/charts/legend.hpp"
#include "gui/look/theme.hpp"
#include "gui/text/units.hpp"

namespace spate::gui {
namespace {

// The limits of a tile's pitch, in logical pixels. Below the smallest, its fill level and colours cannot be
// made out.
constexpr int kSmallestPitch = 18;
constexpr int kLargestPitch = 132;
constexpr int kMostCells = 4096;
constexpr std::size_t kMostMovesAnimated = 160;
constexpr int kMotionMilliseconds = 280;
constexpr int kMotionFrames = 7;  // Few frames, because the map may be animated for hours.

}  // namespace

BlockMapView::BlockMapView() {
  setAccessibleName(tr("Block map"));
  setMinimumSize(160, 60);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  motion_.setStartValue(0);
  motion_.setEndValue(kMotionFrames);
  motion_.setDuration(kMotionMilliseconds);
  connect(&motion_, &QVariantAnimation::valueChanged, this,
          [this](const QVariant& frame) { draw_moves(frame.toDouble() / kMotionFrames); });
}

int BlockMapView::legible_cells() const {
  return std::min(TileGrid::capacity(room(), qRound(kSmallestPitch * devicePixelRatioF())), kMostCells);
}

void BlockMapView::set_map(BlockMap map) {
  if (motion_.state() == QAbstractAnimation::Running) motion_.setCurrentTime(motion_.duration());
  moves_.clear();
  const bool same_shape = map.cells.size() == map_.cells.size() && map.blocks == map_.blocks;
  looks_.resize(map.cells.size());
  for (std::size_t tile = 0; tile < map.cells.size(); ++tile) {
    const bool changed = same_shape && map.cells[tile] != map_.cells[tile];
    if (changed || (same_shape && looks_[tile].receiving))
      moves_.push_back({static_cast<int>(tile), looks_[tile]});
    looks_[tile] =
        TileLook::of(map.cells[tile], changed && map.cells[tile].symbols() > map_.cells[tile].symbols());
  }
  map_ = std::move(map);
  const Cell total = map_.total();
  setAccessibleDescription(
      map_.blocks == 0
          ? placeholder_
          : tr("%1. Verified: %2.").arg(caption(), Units::progress(TileLook::of(total).verified)));
  if (!same_shape) return discard_picture();
  if (moves_.size() > kMostMovesAnimated) return draw_moves(1);
  if (!moves_.empty()) motion_.start();
}

void BlockMapView::set_placeholder(const QString& text) {
  if (std::exchange(placeholder_, text) != text) update();
}

void BlockMapView::set_highlight(std::optional<Source> source) {
  if (std::exchange(highlight_, source) != source) discard_picture();
}

QString BlockMapView::caption() const {
  if (map_.blocks == 0) return {};
  const auto blocks = static_cast<int>(map_.blocks);
  if (map_.blocks_per_cell > 1)
    return tr("%Ln blocks, %L1 to a square", nullptr, blocks).arg(map_.blocks_per_cell);
  return blocks == 1 ? tr("1 block") : tr("%Ln blocks", nullptr, blocks);
}

QString BlockMapView::describe(QPointF place) const {
  const std::optional<int> tile = grid_.tile_at((place * devicePixelRatioF()).toPoint());
  if (!tile || *tile >= std::ssize(map_.cells)) return {};
  const Cell& cell = map_.cells[static_cast<std::size_t>(*tile)];
  const qint64 first = *tile * map_.blocks_per_cell + 1;
  const qint64 last = std::min(first + map_.blocks_per_cell - 1, map_.blocks);
  const QString title = first == last ? tr("Block %L1 of %L2").arg(first).arg(map_.blocks)
                                      : tr("Blocks %L1 to %L2 of %L3").arg(first).arg(last).arg(map_.blocks);
  QString state;
  if (cell.need == 0) {
    state = tr("Not wanted: no chosen file is here");
  } else if (cell.is_whole()) {
    state = first == last ? tr("Verified") : tr("All verified");
  } else {
    state = tr("Arrived: %1 of %2. Verified: %3")
                .arg(Units::symbols(cell.symbols()), Units::symbols(cell.need))
                .arg(Units::progress(TileLook::of(cell).verified));
  }
  QString rows;
  for (const LegendRow& row : SourceLegend::rows_for(cell, peers_, 8)) {
    const QColor colour = row.source ? source_colour(*row.source, palette()) : Qt::transparent;
    rows += QString("<tr><td style='color: %1'>&#9632;</td><td>%2</td><td align=right>&nbsp;%3</td></tr>")
                .arg(colour.name(QColor::HexArgb), row.name.toHtmlEscaped(), Units::symbols(row.symbols));
  }
  return QString("<p style='white-space: pre'><b>%1</b><br>%2</p><table style='white-space: pre'>%3</table>")
      .arg(title.toHtmlEscaped(), state.toHtmlEscaped(), rows);
}

bool BlockMapView::event(QEvent* event) {
  if (event->type() == QEvent::PaletteChange) discard_picture();
  if (event->type() != QEvent::ToolTip) return QWidget::event(event);
  const auto* help = static_cast<QHelpEvent*>(event);
  QToolTip::showText(help->globalPos(), describe(help->pos()), this);
  return true;
}

void BlockMapView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  if (map_.cells.empty()) {
    painter.setPen(muted_colour(palette()));
    painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
    return;
  }
  // The size differs too when the window has moved to a screen of another scale.
  if (picture_.size() != room()) draw_all();
  painter.drawImage(QRectF(QPointF(), QSizeF(picture_.size()) / devicePixelRatioF()), picture_);
}

void BlockMapView::resizeEvent(QResizeEvent* /*event*/) { Q_EMIT resized(); }

TilePainter BlockMapView::tile_painter() const {
  return TilePainter({grid_.side(), devicePixelRatioF(), map_.blocks_per_cell == 1, palette(), highlight_});
}

void BlockMapView::lay_out() {
  grid_ = TileGrid(static_cast<int>(map_.cells.size()), room(), qRound(kLargestPitch * devicePixelRatioF()));
}

void BlockMapView::draw_all() {
  lay_out();
  picture_ = QImage(room(), QImage::Format_ARGB32_Premultiplied);
  picture_.fill(Qt::transparent);
  QPainter painter(&picture_);
  const TilePainter tiles = tile_painter();
  for (std::size_t tile = 0; tile < map_.cells.size(); ++tile) {
    tiles.paint(painter, grid_.tile(static_cast<int>(tile)).topLeft(), map_.cells[tile], looks_[tile]);
  }
}

void BlockMapView::draw_moves(double amount) {
  if (picture_.isNull() || moves_.empty()) return;
  QPainter painter(&picture_);
  const TilePainter tiles = tile_painter();
  QRect dirty;
  for (const Move& move : moves_) {
    const auto tile = static_cast<std::size_t>(move.tile);
    const QRect place = grid_.tile(move.tile);
    tiles.paint(painter, place.topLeft(), map_.cells[tile], move.from.toward(looks_[tile], amount));
    dirty |= place;
  }
  const double ratio = devicePixelRatioF();
  update(QRectF(QPointF(dirty.topLeft()) / ratio, QSizeF(dirty.size()) / ratio).toAlignedRect());
}

void BlockMapView::discard_picture() {
  lay_out();
  picture_ = {};
  update();
}

}  // namespace spate::gui
