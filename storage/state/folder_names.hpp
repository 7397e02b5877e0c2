// How the state folder refers to the user's own folders.
#pragma once

#include <filesystem>
#include <string>

namespace spate::storage {

/// One spelling for each folder, whether or not it exists yet.
[[nodiscard]] std::filesystem::path canonical_output(const std::filesystem::path& output);

/// 16 hexadecimal digits, which name the state that belongs to a canonical path.
[[nodiscard]] std::string hashed_name_of(const std::filesystem::path& path);

}  // namespace spate::storage
