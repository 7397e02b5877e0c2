// The lines that --json prints: each is one object with an `event`, and ends in a newline.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "app/engine/api/progress.hpp"
#include "storage/download/verify.hpp"

namespace spate::app::cli {

[[nodiscard]] std::string json_line(const event::Link& link);
[[nodiscard]] std::string json_line(const event::Version& version);
[[nodiscard]] std::string json_line(const event::Code& code);
[[nodiscard]] std::string json_line(const event::Delivered& delivered);
[[nodiscard]] std::string json_line(const event::Browsers& browsers);
[[nodiscard]] std::string json_line(const event::Text& text);
[[nodiscard]] std::string json_line(const Progress& progress);
[[nodiscard]] std::string json_line(const event::Banned& banned);
/// `id`, if given, says which of several shares is meant, and `path` where it was saved.
[[nodiscard]] std::string json_line(const event::Complete& complete, std::string_view id = {},
                                    std::string_view path = {});
[[nodiscard]] std::string json_line(const Error& error);

/// `path` is raw bytes, as the manifest gives it.
[[nodiscard]] std::string json_line(const storage::Entry& entry, std::string_view path);
[[nodiscard]] std::string json_line(const storage::Mismatch& flaw, std::string_view path);

/// Reports the failure of one of a command's several items. `item` names it, such as "link 2".
[[nodiscard]] std::string json_failed_line(std::string_view item, const Error& error);
[[nodiscard]] std::string json_ready_line(std::string_view socket);
[[nodiscard]] std::string json_exported_line(std::string_view path);
[[nodiscard]] std::string json_verified_line(std::uint64_t size);

}  // namespace spate::app::cli
