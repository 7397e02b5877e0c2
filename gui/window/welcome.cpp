#include "gui/window/welcome.hpp"

#include <QAction>
#include <QGridLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

#include "gui/look/icons.hpp"
#include "gui/look/labels.hpp"
#include "gui/window/intake.hpp"

namespace spate::gui {
namespace {

/// A card that offers one way to begin: a picture, a title, a few words and buttons, in a dashed frame.
class WelcomeCard : public QWidget {
 public:
  WelcomeCard(Glyph glyph, const QString& title, const QString& words, const QList<QAction*>& actions)
      : icon_(glyph_icon(glyph, Tone::kActive)) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(24, kIconTop + kIconSide + 10, 24, 26);
    column->setSpacing(8);
    for (QLabel* label : {heading_label(title, 1.3), muted_label(words)}) {
      label->setAlignment(Qt::AlignHCenter | Qt::AlignTop);
      column->addWidget(label);
    }
    column->addStretch();
    column->addSpacing(8);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (QAction* action : actions) {
      auto* button = new QPushButton(action->iconText() + u'…');
      connect(button, &QPushButton::clicked, action, &QAction::trigger);
      buttons->addWidget(button);
    }
    buttons->addStretch();
    column->addLayout(buttons);
    setFixedWidth(std::max(44 * fontMetrics().horizontalAdvance('0'), buttons->sizeHint().width() + 48));
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(blend(track_colour(palette()), muted_colour(palette()), 0.35F), 1.5, Qt::DashLine));
    painter.drawRoundedRect(rect().adjusted(1, 1, -1, -1), 12, 12);
    icon_.paint(&painter, QRect(0, kIconTop, width(), kIconSide));
  }

 private:
  static constexpr int kIconTop = 26;
  static constexpr int kIconSide = 44;

  QIcon icon_;
};

}  // namespace

Welcome::Welcome(const Intake& intake) {
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  const QString how_to_share =
      intake.is_remote()
          ? tr("Name a file or folder on the daemon's host. You get a link to send to whoever should have "
               "it.")
          : tr("Drop a file or folder on this window. You get a link to send to whoever should have it.");
  const QString how_to_fetch =
      tr("Paste a spate: link here with %1, or enter a short code. Then choose the files, and a folder.")
          .arg(QKeySequence(QKeySequence::Paste).toString(QKeySequence::NativeText));
  auto* logo = new QLabel;
  logo->setPixmap(app_icon().pixmap(64));
  logo->setAccessibleName(tr("Spate"));

  auto* grid = new QGridLayout(this);
  grid->setSpacing(24);
  grid->addWidget(logo, 1, 1, 1, 2, Qt::AlignHCenter);
  grid->addWidget(
      new WelcomeCard(Glyph::kShareFolder, tr("Share something"), how_to_share, intake.share_actions()), 2,
      1);
  grid->addWidget(
      new WelcomeCard(Glyph::kLink, tr("Fetch something"), how_to_fetch, {intake.open_link_action()}), 2, 2);
  grid->setRowStretch(0, 2);
  grid->setRowStretch(3, 3);
  grid->setColumnStretch(0, 1);
  grid->setColumnStretch(3, 1);
}

}  // namespace spate::gui
