#include "app/daemon/runtime/log.hpp"

#include <fmt/chrono.h>
#include <fmt/core.h>

#include <array>
#include <ctime>
#include <mutex>

#include "app/os/streams.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {

Log::Log() : is_journal_(os::stderr_is_journal()) {}

void Log::write(LogLevel level, std::string_view message) const {
  constexpr std::array kLevels{"debug", "info", "warning", "error"};
  constexpr std::array kPriorities{"<7>", "<6>", "<4>", "<3>"};
  if (level < level_) return;
  const auto index = static_cast<std::size_t>(level);
  const std::string start =
      is_journal_
          ? kPriorities.at(index)
          : fmt::format("{:%Y-%m-%d %H:%M:%S} {}: ", fmt::localtime(std::time(nullptr)), kLevels.at(index));
  static std::mutex one_line_at_a_time;
  const std::scoped_lock lock(one_line_at_a_time);
  os::write_text(os::kStandardError, start + printable(message) + '\n');
}

}  // namespace spate::app
