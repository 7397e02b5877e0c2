#include <fmt/core.h>

#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/fetch_links.hpp"
#include "app/cli/commands/foreground.hpp"
#include "app/cli/output/json_lines.hpp"
#include "app/text/units.hpp"
#include "storage/base/mirror_part.hpp"

namespace spate::app::cli {

Result<> run(const MirrorCommand& command, Reporter& reporter) {
  const auto on_complete = [&](const CompletedShare& share) {
    if (share.is_repeat) return reporter.remark("The mirror is whole again.");
    const double percent = 100 * MirrorPart{.millionths = command.fetch.request.millionths}.fraction();
    reporter.result(fmt::format("Mirror complete: {:g}% of {} ({})", percent,
                                with_version(share.name, share.complete), format_size(share.complete.size)),
                    json_line(share.complete, share.id));
  };
  Result<> outcome = fetch_links(command.fetch, AfterFetching::kServe, reporter, on_complete);
  if (!was_interrupted(outcome)) return outcome;
  return fail("interrupted; the finished blocks are kept, so run the same command again to resume",
              Error::Kind::kCancelled);
}

}  // namespace spate::app::cli
