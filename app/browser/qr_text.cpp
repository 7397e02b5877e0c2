#include "app/browser/qr_text.hpp"

#include <fmt/core.h>
#include <qrencode.h>

#include <array>
#include <memory>

#include "storage/base/bytes.hpp"

namespace spate::app::browser {

Result<std::string> qr_text(std::string_view text, QrColours colours) {
  constexpr std::size_t kMostBytes = 2953;  // version 40, with the least error correction
  constexpr int kQuietZone = 4;
  // From the fixed part of the 256 colours, because themes change the first sixteen.
  constexpr std::string_view kBlackOnWhite = "\x1b[38;5;16;48;5;231m";
  constexpr std::array<std::string_view, 4> kHalfBlocks{" ", "\u2580", "\u2584", "\u2588"};

  if (text.empty() || text.size() > kMostBytes)
    return fail(fmt::format("a QR code holds 1 to {} bytes, and this has {}", kMostBytes, text.size()));
  const std::unique_ptr<QRcode, decltype(&QRcode_free)> code(
      QRcode_encodeData(static_cast<int>(text.size()), as_view(text).data(), 0, QR_ECLEVEL_L), QRcode_free);
  if (!code) return fail("there is not enough memory to make a QR code");

  const bool is_coloured = colours == QrColours::kBlackOnWhite;
  const int width = code->width;
  const auto is_drawn = [&](int x, int y) {
    const bool is_dark = x >= 0 && y >= 0 && x < width && y < width && (code->data[y * width + x] & 1U) != 0;
    return is_dark == is_coloured;
  };
  std::string lines;
  for (int y = -kQuietZone; y < width + kQuietZone; y += 2) {
    if (is_coloured) lines += kBlackOnWhite;
    for (int x = -kQuietZone; x < width + kQuietZone; ++x)
      lines += kHalfBlocks.at((is_drawn(x, y) ? 1U : 0U) + (is_drawn(x, y + 1) ? 2U : 0U));
    lines += is_coloured ? "\x1b[0m\n" : "\n";
  }
  return lines;
}

}  // namespace spate::app::browser
