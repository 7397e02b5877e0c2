// Draws a QR code with a terminal's characters.
#pragma once

#include <string>
#include <string_view>

#include "storage/base/result.hpp"

namespace spate::app::browser {

enum class QrColours {
  /// Escape sequences make it black on white, whatever the terminal's own colours are.
  kBlackOnWhite,
  /// No escape sequences. The light modules are drawn, which is right for light text on a dark background,
  /// and
  /// otherwise gives an inverted code.
  kNone,
};

/// Lines of UTF-8 half blocks, each with its newline and two rows of modules, with a quiet zone around them.
[[nodiscard]] Result<std::string> qr_text(std::string_view text,
                                          QrColours colours = QrColours::kBlackOnWhite);

}  // namespace spate::app::browser
