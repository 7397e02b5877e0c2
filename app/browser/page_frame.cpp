#include "app/browser/page_frame.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"

namespace spate::app::browser {
namespace {

constexpr std::string_view kPageStyle = R"css(
:root { color-scheme: light dark; --back: #f5f6f8; --card: #fff; --text: #1a1d23; --soft: #5a6270;
  --line: #dfe2e8; --accent: #0b62c4; --on-accent: #fff }
@media (prefers-color-scheme: dark) { :root { --back: #14161a; --card: #1e2127; --text: #e9ebef; --soft: #a0a8b6;
  --line: #323741; --accent: #79b4fa; --on-accent: #0d1b2c } }
* { box-sizing: border-box }
body { max-width: 46rem; margin: 0 auto; padding: 1.25rem 1rem; background: var(--back); color: var(--text);
  font: 1rem/1.4 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.5rem; line-height: 1.25 }
p { margin: .25rem 0 1rem; color: var(--soft) }
a { color: var(--accent); text-decoration: none }
a:hover .name, nav a:hover { text-decoration: underline }
nav { color: var(--soft) }
nav a { display: inline-block; padding: .65rem 0 }
.pages { display: flex; justify-content: space-between; align-items: center; gap: 1rem }
.button { display: inline-block; margin: 0 .5rem 1rem 0; padding: .7rem 1.25rem; border-radius: .6rem;
  background: var(--accent); color: var(--on-accent); font-weight: 600 }
ul { margin: 0; padding: 0; border: 1px solid var(--line); border-radius: .75rem; background: var(--card);
  list-style: none }
li { display: flex }
li + li { border-top: 1px solid var(--line) }
.entry { display: flex; flex: 1; align-items: center; gap: .75rem; min-width: 0; padding: .6rem .75rem;
  color: inherit }
.entry > span { min-width: 0 }
.save { display: flex; align-items: center; padding: 0 .9rem }
small { display: block; color: var(--soft); font-size: .85rem }
svg { flex: none; width: 1.5rem; height: 1.5rem; fill: none; stroke: currentColor; stroke-width: 1.7;
  stroke-linecap: round; stroke-linejoin: round }
.entry svg { color: var(--soft) }
video, audio, img { display: block; max-width: 100%; max-height: 75vh; margin-bottom: 1rem; border-radius: .5rem }
video, audio { width: 100% }
footer { margin-top: 1.5rem; color: var(--soft); font-size: .85rem }
)css";

}  // namespace

std::string escape_html(std::string_view raw) {
  std::string text;
  for (const char character : printable(raw)) {
    if (std::string_view("&<>\"'").find(character) == std::string_view::npos) {
      text += character;
    } else {
      text += fmt::format("&#{};", static_cast<int>(character));
    }
  }
  return text;
}

std::string frame_page(std::string_view title, std::string_view content) {
  // The empty icon saves the browser from asking for one.
  return fmt::format(R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}</style>
<main>
{}</main>
<footer>Shared with Spate. <strong>This connection is not encrypted.</strong> Others on the network may be able to
read or change what you download.</footer>
</html>
)",
                     escape_html(title), kPageStyle, content);
}

std::string message_page(std::string_view title, std::string_view message) {
  return frame_page(title, fmt::format("<h1>{}</h1>\n<p>{}</p>\n", escape_html(title), escape_html(message)));
}

}  // namespace spate::app::browser
