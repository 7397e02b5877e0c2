#include <fmt/core.h>

#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/serving_view.hpp"
#include "app/text/units.hpp"

namespace spate::app::cli {

Result<> run(const ShareCommand& command, Reporter& reporter) {
  Foreground foreground(reporter);
  ServingView view(command, foreground, reporter,
                   "Anyone with this link can fetch it: spate get LINK. Ctrl-C stops serving.");
  const Result<net::Address> address = foreground.share(command, std::bind_front(&ServingView::show, &view));
  if (!address) return fail(address.error());

  Result<> outcome = foreground.run();
  if (!view.is_serving() || !was_interrupted(outcome)) return outcome;
  reporter.remark(fmt::format("Stopped, after sending {}. The same command serves it again{}.",
                              format_size(foreground.status().swarm.symbols_sent * kSymbolSize),
                              command.request.is_private ? ", under a new link" : ""));
  return {};
}

}  // namespace spate::app::cli
