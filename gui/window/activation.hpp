// Lets a window take the focus on Wayland, where the compositor allows that only with the token of the click
// that asked for it (the protocol xdg-activation-v1).
#pragma once

#include <QByteArray>
#include <functional>

namespace spate::gui {

/// The token that the desktop gave this process, if any.
[[nodiscard]] QByteArray activation_token();

/// A window that `action` activates uses `token`, which may be empty.
void with_activation_token(const QByteArray& token, const std::function<void()>& action);

}  // namespace spate::gui
