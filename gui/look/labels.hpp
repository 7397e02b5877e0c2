// Labels and a banner that show plain text. Names come from untrusted peers, and must not be interpreted as
// HTML.
#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <functional>

#include "gui/look/theme.hpp"

class QHBoxLayout;
class QLabel;
class QPushButton;

namespace spate::gui {

/// Returns a label that wraps its text. Like all widgets here, it is owned by the layout that it is added to.
[[nodiscard]] QLabel* plain_label(const QString& text = {});
[[nodiscard]] QLabel* muted_label(const QString& text = {});
/// `scale` is relative to the normal text size.
[[nodiscard]] QLabel* heading_label(const QString& text, double scale = 1);

/// Returns a label of one line, which elides the middle of a text that does not fit.
[[nodiscard]] QLabel* elided_heading(double scale);
/// Returns a button that never becomes a dialog's default.
[[nodiscard]] QPushButton* plain_button(const QString& text, const QObject* context,
                                        std::function<void()> action);

/// A tinted strip with a message and optional buttons. It is hidden while it has no message.
class Banner : public QWidget {
  Q_DECLARE_TR_FUNCTIONS(Banner)

 public:
  explicit Banner(const QString& accessible_name);

  void say(Tone tone, const QString& text);
  void clear() { say(tone_, {}); }
  /// Adds a margin, for use in a layout that has none.
  Banner* inset();

  QPushButton* add_button(const QString& text, std::function<void()> action);
  void add_close_button();

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  QHBoxLayout* row_;
  QLabel* label_;
  Tone tone_ = Tone::kNeutral;
};

}  // namespace spate::gui
