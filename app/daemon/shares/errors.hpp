// The errors that several of the share manager's commands can give.
#pragma once

#include "storage/base/result.hpp"

namespace spate::app {

inline constexpr const char* kStillBeingRemoved = "this share is still being removed; try again in a moment";
inline constexpr const char* kFilesAreBusy =
    "its files are being moved or checked; try again when that is done";
inline constexpr const char* kNoManifestYet =
    "its list of files has not arrived yet; try again once it has a name";
inline constexpr const char* kWasRemoved = "the share was removed";

/// Puts the outcome of a command before the error that caused it, and keeps that error's kind.
[[nodiscard]] inline tl::unexpected<Error> fail_because(const std::string& outcome, Error cause) {
  cause.message = outcome + ": " + cause.message;
  return fail(std::move(cause));
}

}  // namespace spate::app
