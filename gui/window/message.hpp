// Something to tell the user that needs no answer.
#pragma once

#include <functional>

#include "gui/look/theme.hpp"

namespace spate::gui {

struct Message {
  Tone tone = Tone::kBad;
  QString text;
  ShareKey about = 0;  ///< The message goes when this share does.
  QString button;      ///< Empty if there is nothing to offer.
  std::function<void()> action;
};

}  // namespace spate::gui
