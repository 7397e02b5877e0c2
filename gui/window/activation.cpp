#include "gui/window/activation.hpp"

namespace spate::gui {
namespace {

constexpr const char* kTokenVariable = "XDG_ACTIVATION_TOKEN";

}  // namespace

QByteArray activation_token() { return qgetenv(kTokenVariable); }

// Qt takes a token only from the environment, and only while it activates a window.
void with_activation_token(const QByteArray& token, const std::function<void()>& action) {
  if (token.isEmpty()) return action();
  qputenv(kTokenVariable, token);
  action();
  qunsetenv(kTokenVariable);
}

}  // namespace spate::gui
