// Shows a link or an address as a QR code.
#pragma once

#include <QImage>
#include <QWidget>

namespace spate::gui {

class QrCode : public QWidget {
 public:
  explicit QrCode(const QString& accessible_name = {});

  /// It shows an empty frame for an empty text.
  void set_text(const QString& text);
  /// The code at one pixel per module, including the quiet zone. It is null if there is no code.
  [[nodiscard]] const QImage& modules() const { return modules_; }

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  QString text_;
  QImage modules_;
};

}  // namespace spate::gui
