#include <fmt/core.h>

#include <utility>

#include "app/cli/commands/browser_address.hpp"
#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/foreground.hpp"
#include "app/cli/output/json_lines.hpp"
#include "app/text/units.hpp"

namespace spate::app::cli {
namespace {

/// A script may have stopped reading after the first link, and still expects the share to be served.
void tell_new_link(const event::Link& link, Reporter& reporter) {
  if (reporter.json()) reporter.console().print_unless_busy(json_line(link));
  reporter.remark(
      fmt::format("The ways to this host have changed. This link has the new ones: {}", link.link));
}

}  // namespace

Result<> run(const ShareCommand& command, Reporter& reporter) {
  Foreground foreground(reporter);
  reporter.put_link_first();
  bool serving = false;
  // The link must be the first line, so the browsers' address waits for it.
  std::optional<event::Browsers> browsers;
  const auto show_browsers = [&] {
    if (serving && browsers) show_browser_address(*std::exchange(browsers, {}), command.shows_qr, reporter);
  };
  const Result<net::Address> address = foreground.share(command, [&](const Event& event) {
    reporter.warn_of(event);
    if (const auto* const delivered = std::get_if<event::Delivered>(&event)) {
      reporter.delivered(*delivered);
      if (delivered->is_whole) foreground.finish({});
    }
    if (const auto* const opened = std::get_if<event::Browsers>(&event)) browsers = *opened;
    show_browsers();
    const auto* const link = std::get_if<event::Link>(&event);
    if (link == nullptr) return;
    if (serving) return tell_new_link(*link, reporter);
    if (const Result<> output = reporter.print_link(*link); !output) return foreground.finish(output);
    serving = true;
    reporter.remark("Anyone with this link can fetch it: spate get LINK. Ctrl-C stops serving.");
    if (command.shows_qr && !command.http) show_qr_code(link->link, reporter);
    show_browsers();
  });
  if (!address) return fail(address.error());

  Result<> outcome = foreground.run();
  if (!serving || !was_interrupted(outcome)) return outcome;
  reporter.remark(fmt::format("Stopped, after sending {}. The same command serves it again{}.",
                              format_size(foreground.status().swarm.symbols_sent * kSymbolSize),
                              command.request.is_private ? ", under a new link" : ""));
  return {};
}

}  // namespace spate::app::cli
