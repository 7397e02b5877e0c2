#include "app/cli/commands/serving_view.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/cli/commands/browser_address.hpp"
#include "app/cli/output/json_lines.hpp"

namespace spate::app::cli {

ServingView::ServingView(const ShareCommand& command, Foreground& foreground, Reporter& reporter,
                         std::string greeting)
    : command_(&command), foreground_(&foreground), reporter_(&reporter), greeting_(std::move(greeting)) {
  reporter.put_link_first();
}

void ServingView::show(const Event& event) {
  reporter_->warn_of(event);
  if (const auto* const delivered = std::get_if<event::Delivered>(&event)) {
    reporter_->delivered(*delivered);
    if (delivered->is_whole) foreground_->finish({});
  }
  if (const auto* const link = std::get_if<event::Link>(&event)) show_link(*link);
  if (const auto* const opened = std::get_if<event::Browsers>(&event)) browsers_ = *opened;
  if (const auto* const version = std::get_if<event::Version>(&event)) version_ = *version;
  if (!is_serving_) return;
  if (const auto version = std::exchange(version_, {})) {
    if (reporter_->json()) reporter_->console().print_unless_busy(json_line(*version));
    reporter_->remark(version->is_new
                          ? fmt::format("Published version {}.", version->version.number)
                          : fmt::format("Nothing has changed since version {}.", version->version.number));
  }
  if (browsers_) show_browser_address(*std::exchange(browsers_, {}), command_->shows_qr, *reporter_);
}

void ServingView::show_link(const event::Link& link) {
  if (is_serving_) {
    // A script may have stopped reading after the first link, and still expects the share to be served.
    if (reporter_->json()) reporter_->console().print_unless_busy(json_line(link));
    return reporter_->remark(
        fmt::format("The ways to this host have changed. This link has the new ones: {}", link.link));
  }
  if (const Result<> output = reporter_->print_link(link); !output) return foreground_->finish(output);
  is_serving_ = true;
  reporter_->remark(greeting_);
  if (command_->shows_qr && !command_->http) show_qr_code(link.link, *reporter_);
}

}  // namespace spate::app::cli
