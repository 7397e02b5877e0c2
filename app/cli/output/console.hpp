// Writes results to standard output and messages to standard error, and keeps a live display below them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "app/cli/output/styled_line.hpp"
#include "storage/base/result.hpp"

namespace spate::app::cli {

struct Screen {
  std::size_t columns = 80;
  std::size_t rows = 24;
  bool unicode = true;
};

/// Output is not buffered. Use it from one thread at a time.
class Console {
 public:
  /// The caller continues to own the descriptors.
  Console(int out, int err);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { erase(); }

  /// Writes to standard output. After the first failure it writes nothing: see output_status().
  void print(std::string_view bytes);
  /// Prints a line that the next one will supersede. If the reader is slow, it skips the line and does not
  /// wait.
  void print_unless_busy(std::string_view line);
  [[nodiscard]] Result<> output_status() const;
  /// Whether output failed because the reader closed the pipe, as `head` does.
  [[nodiscard]] bool reader_left() const;

  /// Writes one printable line to standard error.
  void say(std::string_view line);
  void say_unless_busy(std::string_view line);
  /// Writes text of our own to standard error as it is, with its newlines and escape sequences.
  void show(std::string_view text);

  /// Returns nothing unless standard error is a terminal that may be redrawn at the moment.
  [[nodiscard]] std::optional<Screen> screen() const;
  /// Replaces the live display, if there is a screen. Any other output erases it.
  void draw(const std::vector<StyledLine>& lines);
  void erase() { draw({}); }
  /// Call this before other code writes to standard output. If that is a terminal too, the live display is
  /// turned off.
  void yield_output();

 private:
  int out_;
  int err_;
  bool live_;
  bool unicode_;
  std::error_code output_error_;
  std::size_t lines_drawn_ = 0;
  std::string drawing_;
};

}  // namespace spate::app::cli
