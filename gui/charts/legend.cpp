#include "gui/charts/legend.hpp"

#include <QLocale>
#include <QMouseEvent>
#include <QPainter>
#include <algorithm>
#include <functional>
#include <utility>

#include "gui/charts/tile_painter.hpp"
#include "gui/look/theme.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

constexpr int kSampleSide = 22;
constexpr std::size_t kMostLegendRows = 6;
// The charts run from left to right in every language.
constexpr int kFlushLeft = Qt::AlignLeft | Qt::AlignAbsolute | Qt::AlignVCenter;
constexpr int kFlushRight = Qt::AlignRight | Qt::AlignAbsolute | Qt::AlignVCenter;

}  // namespace

TileLegend::TileLegend() {
  setAccessibleName(tr("Key to the block map"));
  setToolTip(
      Wording::tooltip(tr("A share is cut into blocks. All sources can fill one block at once, and it is "
                          "checked as soon as enough has arrived.")));
  setFixedHeight(std::max(kSampleSide, fontMetrics().height()) + 2);
}

void TileLegend::set_caption(const QString& caption, bool has_beads, bool has_unwanted) {
  if (caption == caption_ && has_beads == has_beads_ && has_unwanted == has_unwanted_) return;
  caption_ = caption;
  has_beads_ = has_beads;
  has_unwanted_ = has_unwanted;
  setAccessibleDescription(caption);
  update();
}

void TileLegend::paintEvent(QPaintEvent* /*event*/) {
  if (caption_.isEmpty()) return;
  std::vector<std::pair<QString, Cell>> samples{
      {tr("Missing"), {.need = 16}},
      {tr("Arriving"), {.need = 16, .from = {{0, 6}, {1, 4}}}},
      {tr("Verified"), {.need = 16, .verified = 16, .from = {{0, 9}, {1, 7}}}}};
  if (has_unwanted_) samples.emplace_back(tr("Not wanted"), Cell());

  const double ratio = devicePixelRatioF();
  const int side = qCeil(kSampleSide * ratio);
  const TilePainter tiles(
      {.side = side, .pixel_ratio = ratio, .one_block = has_beads_, .palette = palette()});
  QPainter painter(this);
  painter.setPen(muted_colour(palette()));
  const int caption_width = fontMetrics().horizontalAdvance(caption_);
  painter.drawText(rect(), kFlushRight, caption_);
  int left = 0;
  for (const auto& [meaning, cell] : samples) {
    const int right = left + kSampleSide + 6 + fontMetrics().horizontalAdvance(meaning) + 16;
    if (right > width() - caption_width) break;
    QImage sample(side, side, QImage::Format_ARGB32_Premultiplied);
    QPainter sample_painter(&sample);
    tiles.paint(sample_painter, {}, cell, TileLook::of(cell));
    sample_painter.end();
    sample.setDevicePixelRatio(ratio);
    painter.drawImage(left, (height() - kSampleSide) / 2, sample);
    painter.drawText(rect().adjusted(left + kSampleSide + 6, 0, 0, 0), kFlushLeft, meaning);
    left = right;
  }
}

SourceLegend::SourceLegend() {
  setAccessibleName(tr("Sources"));
  setMouseTracking(true);
  setFixedHeight(0);
}

std::vector<LegendRow> SourceLegend::rows_for(const Cell& cell, const std::vector<Peer>& peers,
                                              std::size_t most) {
  std::vector<LegendRow> rows;
  for (const Portion& portion : cell.from) {
    LegendRow row{.source = portion.source, .symbols = portion.symbols};
    if (const auto peer = std::ranges::find(peers, portion.source, &Peer::source); peer != peers.end()) {
      row.name = Wording::name(*peer);
      row.rate = peer->rate;
    } else {
      row.name = portion.source == kAlreadyHere ? tr("Already here") : tr("An earlier source");
    }
    rows.push_back(std::move(row));
  }
  if (rows.size() > most) {
    std::ranges::stable_sort(rows, std::greater(), &LegendRow::symbols);
    LegendRow rest{.name = tr("%Ln other sources", nullptr, static_cast<int>(rows.size() - most + 1))};
    for (; rows.size() >= most; rows.pop_back()) {
      rest.symbols += rows.back().symbols;
      rest.rate += rows.back().rate;
    }
    rows.push_back(std::move(rest));
  }
  std::ranges::sort(rows, std::greater(), &LegendRow::source);
  return rows;
}

void SourceLegend::set_sources(const Cell& total, const std::vector<Peer>& peers) {
  rows_ = rows_for(total, peers, kMostLegendRows);
  symbols_ = total.symbols();
  QStringList names;
  for (const LegendRow& row : rows_) names.append(row.name);
  setAccessibleDescription(locale().createSeparatedList(names));
  setFixedHeight(static_cast<int>(rows_.size()) * row_height());
  update();
}

void SourceLegend::paintEvent(QPaintEvent* /*event*/) {
  constexpr int kSwatch = 11;
  const int rate_width = fontMetrics().horizontalAdvance(Units::rate(88.8 * (1 << 20))) + 12;
  const int share_width = fontMetrics().horizontalAdvance(Units::percent(1)) + 8;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  QRect line(0, 0, width(), row_height());
  for (const LegendRow& row : rows_) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(row.source ? source_colour(*row.source, palette()) : Qt::transparent);
    painter.drawRoundedRect(0, line.center().y() - kSwatch / 2, kSwatch, kSwatch, 3, 3);
    const QRect name = line.adjusted(kSwatch + 8, 0, -rate_width - share_width, 0);
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(name, kFlushLeft, fontMetrics().elidedText(row.name, Qt::ElideMiddle, name.width()));
    painter.drawText(line, kFlushRight, Units::rate_if_any(row.rate));
    painter.setPen(muted_colour(palette()));
    painter.drawText(line.adjusted(0, 0, -rate_width, 0), kFlushRight,
                     Units::percent(static_cast<double>(row.symbols) / static_cast<double>(symbols_)));
    line.translate(0, row_height());
  }
}

void SourceLegend::mouseMoveEvent(QMouseEvent* event) {
  const auto row = static_cast<std::size_t>(event->position().toPoint().y() / row_height());
  Q_EMIT pointed_at(row < rows_.size() ? rows_[row].source : std::nullopt);
}

void SourceLegend::leaveEvent(QEvent* /*event*/) { Q_EMIT pointed_at(std::nullopt); }

}  // namespace spate::gui
