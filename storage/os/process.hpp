// What storage needs from the operating system apart from files: limits, the user, time, randomness and
// wildcards.
#pragma once

#include <cstdint>
#include <string>

#include "storage/os/system.hpp"

namespace spate::storage {

/// How many files this process may have open at once.
[[nodiscard]] std::uint64_t open_file_limit();

inline constexpr UserId kSuperuser = 0;
/// The user whose rights this process has.
[[nodiscard]] UserId effective_user();

/// Reads the clock that the system stamps files with, in nanoseconds since 1970.
[[nodiscard]] std::int64_t file_clock_time();

/// Describes an errno value.
[[nodiscard]] std::string system_message(int code);

/// Fills `into` with random bytes that are fit for secret keys.
[[nodiscard]] SystemResult<> fill_with_entropy(MutableBytes into);

/// Whether `name` matches a shell pattern with `*`, `?` and `[a-z]`.
[[nodiscard]] bool matches_wildcards(const std::string& pattern, const std::string& name);

}  // namespace spate::storage
