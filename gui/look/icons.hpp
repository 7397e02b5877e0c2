// The app's icon, and line drawings that are sharp at any scale and take their colour from the palette.
#pragma once

#include <QIcon>
#include <optional>

#include "gui/look/theme.hpp"

namespace spate::gui {

enum class Glyph {
  kFile,
  kFolder,
  kLink,
  kShareFile,
  kShareFolder,
  kPause,
  kResume,
  kRemove,
  kCopy,
  kQrCode,
  kSettings,
  kNetwork,
  kSearch,
  kDown,
  kUp,
  kBusy,
  kGood,
  kWarning,
  kBad,
  kOff,
  kNote,
  kCode,
  kNearby,
  kText,
  kClose,
};

/// Without a tone, the icon has the colour of text.
[[nodiscard]] QIcon glyph_icon(Glyph glyph, std::optional<Tone> tone = std::nullopt);
[[nodiscard]] QIcon tone_icon(Tone tone);
[[nodiscard]] QIcon share_icon(const Share& share);
[[nodiscard]] QIcon app_icon();

}  // namespace spate::gui
