#include "gui/look/labels.hpp"

#include <QAccessible>
#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QStyle>
#include <QToolButton>
#include <utility>

#include "gui/look/icons.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

constexpr int kBannerIconSide = 18;
constexpr int kBannerMargin = 10;

/// No palette role is suitable, because a desktop's PlaceholderText is often too faint to read.
class MutedLabel : public QLabel {
 public:
  MutedLabel() { setForegroundRole(QPalette::PlaceholderText); }

 protected:
  bool event(QEvent* event) override {
    const bool recolours = event->type() == QEvent::Polish || event->type() == QEvent::PaletteChange;
    if (const QColor muted = muted_colour(palette());
        recolours && palette().placeholderText().color() != muted) {
      QPalette own;
      own.setColor(QPalette::PlaceholderText, muted);
      setPalette(own);
    }
    return QLabel::event(event);
  }
};

class ElidedLabel : public QLabel {
 public:
  ElidedLabel() {
    setTextFormat(Qt::PlainText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.drawText(rect(), Qt::AlignLeading | Qt::AlignVCenter,
                     fontMetrics().elidedText(text(), Qt::ElideMiddle, width()));
  }
};

QLabel* make_heading(QLabel* label, double scale) {
  QFont font = label->font();
  font.setWeight(QFont::DemiBold);
  if (font.pointSizeF() > 0) font.setPointSizeF(font.pointSizeF() * scale);
  label->setFont(font);
  return label;
}

QLabel* make_plain(QLabel* label, const QString& text) {
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(true);
  label->setText(text);
  return label;
}

}  // namespace

QLabel* plain_label(const QString& text) { return make_plain(new QLabel, text); }

QLabel* muted_label(const QString& text) { return make_plain(new MutedLabel, text); }

QLabel* heading_label(const QString& text, double scale) { return make_heading(plain_label(text), scale); }

QLabel* elided_heading(double scale) { return make_heading(new ElidedLabel, scale); }

QPushButton* plain_button(const QString& text, const QObject* context, std::function<void()> action) {
  auto* button = new QPushButton(text);
  button->setAutoDefault(false);
  QObject::connect(button, &QPushButton::clicked, context, std::move(action));
  return button;
}

Banner::Banner(const QString& accessible_name) : row_(new QHBoxLayout(this)), label_(plain_label()) {
  setAccessibleName(accessible_name);
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
  label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  label_->setMinimumWidth(1);  // a long path must not widen the window
  row_->setContentsMargins(kBannerMargin, 6, kBannerMargin, 6);
  row_->addSpacing(kBannerIconSide + kBannerMargin);
  row_->addWidget(label_, 1);
  hide();
}

void Banner::say(Tone tone, const QString& text) {
  const bool appears = isHidden() && !text.isEmpty();
  if (std::exchange(tone_, tone) != tone) update();
  label_->setText(Wording::breakable(text));
  setAccessibleDescription(text);
  setHidden(text.isEmpty());
  if (appears) {
    QAccessibleEvent alert(this, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
  }
}

Banner* Banner::inset() {
  setContentsMargins(8, 4, 8, 4);
  return this;
}

QPushButton* Banner::add_button(const QString& text, std::function<void()> action) {
  QPushButton* button = plain_button(text, this, std::move(action));
  row_->addWidget(button);
  return button;
}

void Banner::add_close_button() {
  auto* button = new QToolButton;
  button->setIcon(glyph_icon(Glyph::kClose));
  button->setAutoRaise(true);
  button->setAccessibleName(tr("Dismiss"));
  button->setToolTip(tr("Dismiss"));
  connect(button, &QToolButton::clicked, this, &Banner::clear);
  row_->addWidget(button);
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const QColor base = palette().color(QPalette::Base);
  const QColor ink = tone_colour(tone_, palette());
  painter.setPen(blend(base, ink, 0.45F));
  painter.setBrush(blend(base, ink, 0.13F));
  painter.drawRoundedRect(QRectF(contentsRect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
  const QRect place(contentsRect().left() + kBannerMargin, contentsRect().top(), kBannerIconSide,
                    contentsRect().height());
  tone_icon(tone_).paint(&painter, QStyle::visualRect(layoutDirection(), rect(), place));
}

}  // namespace spate::gui
