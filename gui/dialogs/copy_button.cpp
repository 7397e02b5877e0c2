#include "gui/dialogs/copy_button.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QTimer>
#include <utility>

#include "gui/look/icons.hpp"

namespace spate::gui {

CopyButton::CopyButton(const QString& title, std::function<QString()> text)
    : QPushButton(glyph_icon(Glyph::kCopy), title) {
  connect(this, &QPushButton::clicked, this, [this, title, text = std::move(text)] {
    QGuiApplication::clipboard()->setText(text());
    setMinimumWidth(width());
    setText(tr("Copied"));
    setIcon(tone_icon(Tone::kGood));
    QTimer::singleShot(std::chrono::seconds(2), this, [this, title] {
      setText(title);
      setIcon(glyph_icon(Glyph::kCopy));
    });
  });
}

}  // namespace spate::gui
