#include <fmt/core.h>

#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/fetch_links.hpp"
#include "app/cli/commands/foreground.hpp"
#include "app/cli/commands/leftover_notices.hpp"
#include "app/cli/output/json_lines.hpp"
#include "app/cli/output/progress_view.hpp"

namespace spate::app::cli {

Result<> run(const GetCommand& command, Reporter& reporter) {
  const Fetch& fetch = command.fetch;
  const bool streaming = fetch.request.goal == FetchRequest::Goal::kStream;
  if (streaming && fetch.links.size() > 1) {
    return fail("--stdout takes one link, since nothing would show where a share ends; run it once for each",
                Error::Kind::kUsage);
  }
  streaming ? reporter.console().yield_output() : warn_of_other_partial_folders(fetch, reporter);

  const auto on_complete = [&](const CompletedShare& share) {
    const std::string summary = download_summary(share.complete);
    if (streaming) {
      reporter.remark(fmt::format("Streamed {}: {}", share.name, summary));
    } else {
      const std::string path = (fetch.request.output / share.name).lexically_normal().string();
      reporter.result(fmt::format("Saved {}: {}", with_version(path, share.complete), summary),
                      json_line(share.complete, share.id, path));
    }
    for (const std::string& line : source_summary(share.complete.swarm)) reporter.remark(line);
  };
  Result<> outcome = fetch_links(
      fetch,
      command.seed || fetch.request.follow || fetch.http ? AfterFetching::kServe : AfterFetching::kExit,
      reporter, on_complete);
  if (outcome || streaming) return outcome;
  warn_of_own_partial_folders(fetch, reporter);
  if (!was_interrupted(outcome)) return outcome;
  return fail("interrupted; what has arrived is kept, so run the same command again to resume",
              Error::Kind::kCancelled);
}

}  // namespace spate::app::cli
