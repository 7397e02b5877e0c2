// Decides what the user is told, where and how often: as a live display, as a log, or as JSON.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "app/cli/output/console.hpp"
#include "app/engine/api/progress.hpp"

namespace spate::app::cli {

/// Warnings and errors go to standard error with or without JSON. The console must outlive it.
class Reporter {
 public:
  Reporter(Console& console, bool json) : console_(console), json_(json) {}

  [[nodiscard]] Console& console() { return console_; }
  [[nodiscard]] bool json() const { return json_; }

  /// Prints `text` and a newline to standard output or, with --json, `json_line`.
  void result(std::string_view text, std::string_view json_line);
  /// Prints a line for human readers. With --json it prints nothing.
  void remark(std::string_view line);
  /// With --json, prints a link event. In text it prints nothing.
  void link(const event::Link& link);
  /// Prints the link in either mode, and returns an error if the write failed.
  [[nodiscard]] Result<> print_link(const event::Link& event);
  [[nodiscard]] Result<> print_code(const event::Code& code);
  void delivered(const event::Delivered& delivered);
  /// Holds back JSON progress until link() or print_code(), for a script that takes the link from the first
  /// line.
  void put_link_first() { awaits_link_ = true; }
  /// Warns of a notice or a ban, and ignores any other event.
  void warn_of(const Event& event);
  void warn(std::string_view message);
  void error(const Error& error);

  /// Call this several times a second. It prints progress as often as suits the output, and explains each new
  /// stall.
  void progress(net::TimePoint now, const Progress& progress);

 private:
  void log(net::TimePoint now, const Progress& progress);

  Console& console_;
  bool json_;
  bool awaits_link_ = false;
  std::optional<net::TimePoint> last_progress_;
  std::string last_line_;
  int lines_logged_ = 0;
  std::optional<std::pair<net::Stall, net::MeetingStatus::Outcome>> explained_;
};

}  // namespace spate::app::cli
