#include "app/cli/output/reporter.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/cli/output/json_lines.hpp"
#include "app/cli/output/progress_view.hpp"
#include "app/text/advice.hpp"
#include "storage/base/printable.hpp"

namespace spate::app::cli {
namespace {

/// Scripts are promised at least one line a second. A shorter period leaves slack for a busy host.
constexpr net::Duration kJsonPeriod = std::chrono::milliseconds(450);
/// Log lines start early and then become rarer, so that a transfer that takes all night does not flood the
/// log.
constexpr net::Duration kFirstLogPeriod = std::chrono::seconds(1);
constexpr net::Duration kLastLogPeriod = std::chrono::seconds(30);

}  // namespace

void Reporter::result(std::string_view text, std::string_view json_line) {
  console_.print(json_ ? std::string(json_line) : printable(text) + '\n');
}

void Reporter::remark(std::string_view line) {
  if (!json_) console_.say(line);
}

void Reporter::link(const event::Link& link) {
  awaits_link_ = false;
  if (json_) console_.print(json_line(link));
}

Result<> Reporter::print_link(const event::Link& event) {
  link(event);
  if (!json_) console_.print(event.link + '\n');
  return console_.output_status();
}

Result<> Reporter::print_code(const event::Code& code) {
  awaits_link_ = false;
  console_.print(json_ ? json_line(code) : code.code + '\n');
  return console_.output_status();
}

void Reporter::delivered(const event::Delivered& delivered) {
  if (json_) console_.print_unless_busy(json_line(delivered));
  remark(fmt::format("The receiver at {} has {}.", delivered.address.to_string(),
                     delivered.is_whole ? "everything" : "the files that it chose"));
}

void Reporter::warn(std::string_view message) { console_.say(fmt::format("spate: {}", message)); }

void Reporter::warn_of(const Event& event) {
  if (const auto* notice = std::get_if<event::Notice>(&event)) warn(notice->message);
  if (const auto* banned = std::get_if<event::Banned>(&event)) {
    if (json_) console_.print(json_line(*banned));
    warn(fmt::format("banned {}: {}", printable(banned->address), banned->reason));
  }
}

void Reporter::error(const Error& error) {
  if (json_) console_.print(json_line(error));
  warn(with_advice(error));
}

void Reporter::progress(net::TimePoint now, const Progress& progress) {
  const net::SwarmStatus& swarm = progress.status.swarm;
  if (!progress.stalled()) {
    explained_.reset();
  } else if (const std::pair cause(swarm.stall, swarm.meeting.outcome);
             std::exchange(explained_, cause) != cause) {
    warn("still waiting: " + explain_stall(progress.status));
  }

  if (json_) {
    if (awaits_link_ || (last_progress_ && now - *last_progress_ < kJsonPeriod)) return;
    last_progress_ = now;
    console_.print_unless_busy(json_line(progress));
  } else if (const std::optional<Screen> screen = console_.screen()) {
    console_.draw(progress_display(progress, *screen));
  } else {
    log(now, progress);
  }
}

void Reporter::log(net::TimePoint now, const Progress& progress) {
  if (!last_progress_) last_progress_ = now;
  if (now - *last_progress_ < std::min(kFirstLogPeriod * (lines_logged_ + 1), kLastLogPeriod)) return;
  last_progress_ = now;
  const TransferStatus& status = progress.status;
  const bool has_news = status.is_serving() ? status.swarm.symbols_sent > 0 : status.size > 0;
  std::string line = progress_line(progress);
  if (!has_news || progress.stalled() || line == last_line_) return;
  console_.say_unless_busy(line);
  last_line_ = std::move(line);
  ++lines_logged_;
}

}  // namespace spate::app::cli
