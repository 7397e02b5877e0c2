// The page of a folder, which lists it, and of a file, which plays or shows it.
#pragma once

#include "app/browser/content.hpp"
#include "app/browser/paths.hpp"

namespace spate::app::browser {

/// A longer listing is cut into numbered pages.
inline constexpr std::uint32_t kEntriesPerPage = 200;

/// `target` is a selected folder or file. Pages count from 1, and one out of range gives the nearest.
[[nodiscard]] std::string entry_page(const Content::Files& files, const Target& target, std::uint32_t page,
                                     bool is_arriving);

}  // namespace spate::app::browser
