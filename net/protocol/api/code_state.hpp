// What the sender of a short code is told about it.
#pragma once

#include <array>
#include <string_view>

#include "net/protocol/base/time.hpp"

namespace spate::net {

inline constexpr int kTriesOfCode = 3;
inline constexpr Duration kCodeLifetime = 10min;

/// The last two end the code.
enum class CodeState { kWaiting, kWrongTry, kUsed, kTooManyTries, kExpired };

/// The name that JSON events use.
[[nodiscard]] inline std::string_view name_of(CodeState state) {
  constexpr std::array kNames{"waiting", "wrong_try", "used", "too_many_tries", "expired"};
  return kNames.at(static_cast<std::size_t>(state));
}

}  // namespace spate::net
