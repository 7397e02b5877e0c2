// Reads a short code as a user has typed it.
#pragma once

#include <QString>

namespace spate::gui {

struct TypedCode {
  bool is_code = false;  ///< Whether the text is a code, or would be one without its typos.
  QString words;         ///< The code in its usual form. Empty if it has a typo.
  QString suggestion;    ///< The code that was probably meant, if it has a typo.
  QString problem;       ///< What is wrong with it, in English.
};

[[nodiscard]] TypedCode read_code(const QString& text);

}  // namespace spate::gui
