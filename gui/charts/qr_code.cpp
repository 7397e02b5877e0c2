#include "gui/charts/qr_code.hpp"

#include <qrencode.h>

#include <QPainter>
#include <algorithm>
#include <memory>
#include <utility>

#include "gui/look/theme.hpp"

namespace spate::gui {
namespace {

constexpr int kQuietZone = 4;  // In modules, as ISO/IEC 18004 requires.
constexpr int kUsualQrSide = 232;
constexpr int kQrCorner = 2;  // a margin that keeps the code off the rounded corners

QImage encode_qr(const QString& text) {
  const std::unique_ptr<QRcode, decltype(&QRcode_free)> code(
      QRcode_encodeString8bit(text.toUtf8().constData(), 0, QR_ECLEVEL_M), QRcode_free);
  if (code == nullptr) return {};
  // Dark on light in every theme, since not all readers can invert.
  QImage image(code->width + 2 * kQuietZone, code->width + 2 * kQuietZone, QImage::Format_RGB32);
  image.fill(Qt::white);
  for (int y = 0; y < code->width; ++y) {
    for (int x = 0; x < code->width; ++x) {
      if ((code->data[y * code->width + x] & 1U) != 0)
        image.setPixel(x + kQuietZone, y + kQuietZone, 0xff000000);
    }
  }
  return image;
}

}  // namespace

QrCode::QrCode(const QString& accessible_name) {
  setAccessibleName(accessible_name);
  setFixedSize(kUsualQrSide, kUsualQrSide);
}

void QrCode::set_text(const QString& text) {
  if (std::exchange(text_, text) == text) return;
  modules_ = text.isEmpty() ? QImage() : encode_qr(text);
  const int side = std::max(kUsualQrSide, 3 * modules_.width() + 2 * kQrCorner);
  setFixedSize(side, side);
  update();
}

void QrCode::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(modules_.isNull() ? track_colour(palette()) : Qt::white);
  painter.drawRoundedRect(rect(), 6, 6);
  if (modules_.isNull()) return;
  // Each module gets a whole number of device pixels, so that all are the same size.
  const double ratio = devicePixelRatioF();
  const int pixels_a_module = static_cast<int>((width() - 2 * kQrCorner) * ratio) / modules_.width();
  QImage code = modules_.scaled(modules_.size() * pixels_a_module);
  code.setDevicePixelRatio(ratio);
  const int margin = (width() - static_cast<int>(code.width() / ratio)) / 2;
  painter.setRenderHint(QPainter::Antialiasing, false);
  painter.drawImage(margin, margin, code);
}

}  // namespace spate::gui
