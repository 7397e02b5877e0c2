#include "app/cli/output/console.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "app/os/streams.hpp"
#include "storage/base/printable.hpp"

namespace spate::app::cli {
namespace {

std::string_view environment_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool locale_is_utf8() {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string_view locale = environment_variable(name);
    if (!locale.empty()) {
      return locale.find("UTF-8") != std::string_view::npos || locale.find("utf8") != std::string_view::npos;
    }
  }
  return false;
}

}  // namespace

Console::Console(int out, int err)
    : out_(out),
      err_(err),
      live_(os::is_terminal(err) && environment_variable("NO_COLOR").empty() &&
            environment_variable("TERM") != "dumb"),
      unicode_(locale_is_utf8() || os::is_unicode_terminal(err)) {}

void Console::print(std::string_view bytes) {
  erase();
  if (!output_error_) output_error_ = os::write_text(out_, bytes);
}

void Console::print_unless_busy(std::string_view line) {
  if (os::is_writable(out_)) print(line);
}

Result<> Console::output_status() const {
  if (!output_error_) return {};
  return fail(fmt::format("cannot write to standard output: {}", output_error_.message()));
}

bool Console::reader_left() const { return output_error_ == std::errc::broken_pipe; }

void Console::say(std::string_view line) { show(printable(line) + '\n'); }

void Console::show(std::string_view text) {
  erase();
  os::write_text(err_, text);
}

void Console::say_unless_busy(std::string_view line) {
  if (os::is_writable(err_)) say(line);
}

std::optional<Screen> Console::screen() const {
  if (!live_) return std::nullopt;
  // A job in the background would draw over the shell's prompt.
  if (os::is_in_background(err_)) return std::nullopt;
  const std::optional<os::TerminalSize> size = os::terminal_size(err_);
  if (!size) return Screen{.unicode = unicode_};
  // The last column stays empty, since terminals differ on whether filling it wraps the line. The cursor
  // takes the last row.
  return Screen{size->columns - 1, size->rows - 1, unicode_};
}

void Console::draw(const std::vector<StyledLine>& lines) {
  if (lines.empty() && lines_drawn_ == 0) return;
  const std::optional<Screen> target = screen();
  if (!target) {
    lines_drawn_ = 0;  // The shell has since written below those lines.
    return;
  }
  const std::size_t count = std::min(lines.size(), target->rows);
  std::string drawing;
  for (std::size_t row = 0; row < count; ++row) {
    drawing += lines[row].render(target->columns, true) + "\x1b[K\n";
  }
  // A terminal that is paused with Ctrl-S must not pause the transfer.
  if (count > 0 && ((lines_drawn_ > 0 && drawing == drawing_) || !os::is_writable(err_))) return;

  // Overwriting the old lines in a single write avoids the flicker that erasing them first would cause.
  const std::string back_up = lines_drawn_ > 0 ? fmt::format("\x1b[{}A", lines_drawn_) : "";
  os::write_text(err_, fmt::format("\r{}{}\x1b[J", back_up, drawing));
  lines_drawn_ = count;
  drawing_ = std::move(drawing);
}

void Console::yield_output() {
  erase();
  if (os::is_terminal(out_)) live_ = false;
}

}  // namespace spate::app::cli
