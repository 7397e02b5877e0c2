// The daemon's log, on standard error.
#pragma once

#include <string_view>

#include "app/settings/settings.hpp"

namespace spate::app {

/// Each event is one line that starts with the time. If standard error is systemd's journal, which adds the
/// time itself, the line starts with its syslog priority instead. Links and ids give access to a share, so
/// they are never logged.
class Log {
 public:
  Log();

  void set_level(LogLevel level) { level_ = level; }
  void write(LogLevel level, std::string_view message) const;

 private:
  bool is_journal_;
  LogLevel level_ = LogLevel::kInfo;
};

}  // namespace spate::app
