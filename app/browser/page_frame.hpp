// What every page has around its content: the style, and the note that the connection is not encrypted.
#pragma once

#include <string>
#include <string_view>

namespace spate::app::browser {

/// Any bytes as text that is safe between tags and in a quoted attribute.
[[nodiscard]] std::string escape_html(std::string_view raw);

/// `title` is raw text, and `content` is HTML. The page has no script, and loads nothing from elsewhere.
[[nodiscard]] std::string frame_page(std::string_view title, std::string_view content);

/// A page with only a heading and a sentence, both raw text.
[[nodiscard]] std::string message_page(std::string_view title, std::string_view message);

}  // namespace spate::app::browser
