#include "gui/look/icons.hpp"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QSvgRenderer>
#include <array>

// Nothing else refers to the resources, so the linker would leave them out. The macro cannot be used inside a
// namespace.
static void link_resources() { Q_INIT_RESOURCE(resources); }

namespace spate::gui {
namespace {

/// SVG paths on a 24 by 24 grid, in the same order as Glyph.
constexpr std::array kGlyphPaths{
    "M6 3h8l5 5v13H6zM14 3v5h5",
    "M3 5h6l2 3h10v11H3z",
    "M9.5 14.5l5-5M11 7l2-2a4.2 4.2 0 0 1 6 6l-2 2M13 17l-2 2a4.2 4.2 0 0 1-6-6l2-2",
    "M5 3h9l5 5v13H5zM12 17.5v-7M9 13l3-3 3 3",
    "M3 5h6l2 2.5h10V20H3zM12 17v-6M9.5 13.2l2.5-2.5 2.5 2.5",
    "M7 5h3v14H7zM14 5h3v14h-3z",
    "M7.5 5l11.5 7-11.5 7z",
    "M4 7h16M9.5 7V4h5v3M6 7l1 13.5h10L18 7M10.2 11v5.5M13.8 11v5.5",
    "M9 9h11v11H9zM5.5 15H4V4h11v1.5",
    "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2.5v3H20v3M20 14v.1M14 20h2",
    "M4 7h8M17 7h3M4 17h3M12 17h8M12 7a2.5 2.5 0 0 0 5 0 2.5 2.5 0 0 0-5 0"
    "M7 17a2.5 2.5 0 0 0 5 0 2.5 2.5 0 0 0-5 0",
    "M3 12a9 9 0 0 0 18 0 9 9 0 0 0-18 0h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18",
    "M4 10.5a6.5 6.5 0 0 0 13 0 6.5 6.5 0 0 0-13 0M15.5 15.5L20 20",
    "M12 4v15M6 13.5l6 6 6-6",
    "M12 20V5M6 10.5l6-6 6 6",
    "M3 12a9 9 0 0 0 18 0 9 9 0 0 0-18 0M12 7v5l3.5 2",
    "M3 12a9 9 0 0 0 18 0 9 9 0 0 0-18 0M8 12.3l3 3 5-6",
    "M12 3.5L22 20H2zM12 10v4M12 17v.1",
    "M3 12a9 9 0 0 0 18 0 9 9 0 0 0-18 0M9 9l6 6M15 9l-6 6",
    "M3 12a9 9 0 0 0 18 0 9 9 0 0 0-18 0M8 12h8",
    "M3 12a9 9 0 0 0 18 0 9 9 0 0 0-18 0M12 11.5v5M12 8v.1",
    "M4 5h16v11H11l-4.5 4v-4H4zM8.5 10.5h.1M12 10.5h.1M15.5 10.5h.1",
    "M12 12h.1M8.5 8.5a5 5 0 0 0 0 7M15.5 8.5a5 5 0 0 1 0 7M5.5 5.5a9.2 9.2 0 0 0 0 13M18.5 5.5a9.2 9.2 0 0 "
    "1 0 13",
    "M5 6h14M5 10h14M5 14h14M5 18h8",
    "M6.5 6.5l11 11M17.5 6.5l-11 11",
};
static_assert(kGlyphPaths.size() == static_cast<std::size_t>(Glyph::kClose) + 1);

QPixmap render_svg(QSvgRenderer& svg, const QSize& size) {
  QPixmap image(size);
  image.fill(Qt::transparent);
  QPainter painter(&image);
  svg.render(&painter);
  return image;
}

/// Reads the palette each time that it draws, so a change of theme needs no new icons.
class GlyphEngine : public QIconEngine {
 public:
  GlyphEngine(Glyph glyph, std::optional<Tone> tone) : glyph_(glyph), tone_(tone) {}

  QIconEngine* clone() const override { return new GlyphEngine(glyph_, tone_); }

  QSize actualSize(const QSize& size, QIcon::Mode /*mode*/, QIcon::State /*state*/) override {
    return size.boundedTo(size.transposed());
  }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
    painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
    const QString ink = colour(mode).name();
    const auto index = static_cast<std::size_t>(glyph_);
    const QString key = QString("glyph %1 %2 %3 %4").arg(index).arg(size.width()).arg(size.height()).arg(ink);
    QPixmap image;
    if (size.isEmpty() || QPixmapCache::find(key, &image)) return image;
    QSvgRenderer svg(QString("<svg viewBox='0 0 24 24'><path d='%1' stroke='%2' fill='none' "
                             "stroke-width='1.9' stroke-linecap='round' stroke-linejoin='round'/></svg>")
                         .arg(kGlyphPaths[index], ink)
                         .toUtf8());
    image = render_svg(svg, size);
    QPixmapCache::insert(key, image);
    return image;
  }

 private:
  QColor colour(QIcon::Mode mode) const {
    const QPalette palette = QApplication::palette();
    if (mode == QIcon::Disabled) return palette.color(QPalette::Disabled, QPalette::Text);
    if (mode == QIcon::Selected) return palette.color(QPalette::HighlightedText);
    if (tone_) return tone_colour(*tone_, palette);
    return blend(palette.color(QPalette::Text), palette.color(QPalette::Window), 0.15F);
  }

  Glyph glyph_;
  std::optional<Tone> tone_;
};

}  // namespace

QIcon glyph_icon(Glyph glyph, std::optional<Tone> tone) { return QIcon(new GlyphEngine(glyph, tone)); }

QIcon tone_icon(Tone tone) {
  constexpr std::array kGlyphs{Glyph::kOff, Glyph::kNote, Glyph::kGood, Glyph::kWarning, Glyph::kBad};
  return glyph_icon(kGlyphs[static_cast<std::size_t>(tone)], tone);
}

QIcon share_icon(const Share& share) {
  const Tone tone = tone_of(share);
  if (share.needs_attention()) return tone_icon(tone);
  if (share.is_serving()) return glyph_icon(Glyph::kUp, tone);
  if (share.phase == Phase::kPaused) return glyph_icon(Glyph::kPause, tone);
  return glyph_icon(share.phase == Phase::kFetching ? Glyph::kDown : Glyph::kBusy, tone);
}

// The icon is built from pixmaps, because window managers and trays ask which sizes are available.
QIcon app_icon() {
  link_resources();
  QSvgRenderer svg(QString(":/spate.svg"));
  QIcon icon;
  for (const int side : {16, 22, 32, 48, 64, 128, 256}) icon.addPixmap(render_svg(svg, {side, side}));
  return icon;
}

}  // namespace spate::gui
