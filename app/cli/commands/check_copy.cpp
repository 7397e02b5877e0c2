#include "app/cli/commands/check_copy.hpp"

#include <fmt/core.h>

#include <atomic>
#include <thread>

#include "app/cli/commands/foreground.hpp"
#include "app/cli/output/json_lines.hpp"
#include "app/text/units.hpp"
#include "storage/base/printable.hpp"
#include "storage/download/verify.hpp"

namespace spate::app::cli {
namespace {

Result<std::vector<storage::Mismatch>> find_mismatches(const storage::Manifest& manifest,
                                                       const FetchRequest& request, Reporter& reporter) {
  Foreground foreground(reporter);
  std::atomic<std::uint64_t> done = 0;
  std::atomic<std::uint64_t> size = 0;
  foreground.watch([&] {
    return TransferStatus{TransferStatus::Phase::kChecking, printable(manifest.name()), size, done};
  });

  Result<std::vector<storage::Mismatch>> flaws;
  std::jthread checker([&](std::stop_token stop) {
    const auto count = [&](std::uint64_t bytes, std::uint64_t total) {
      size = total;
      done = bytes;
    };
    flaws = storage::verify(manifest, request.output, request.only,
                            {.on_progress = count, .stop = std::move(stop)}, request.name);
    foreground.post([&] { foreground.finish({}); });
  });
  if (const Result<> outcome = foreground.run(); !outcome) return fail(outcome.error());
  checker.join();
  return flaws;
}

}  // namespace

Result<> check_copy(const storage::Manifest& manifest, const FetchRequest& request, Reporter& reporter) {
  const Result<std::vector<storage::Mismatch>> flaws = find_mismatches(manifest, request, reporter);
  if (!flaws) return fail(flaws.error());
  if (flaws->empty()) return {};
  for (const storage::Mismatch& flaw : *flaws) {
    reporter.result(flaw.message, json_line(flaw, manifest.path(flaw.entry)));
  }
  return fail(fmt::format(
      "{} is not a true copy: it has {}",
      (request.output / (request.name.empty() ? manifest.name() : request.name)).lexically_normal().string(),
      count_of(flaws->size(), "flaw")));
}

}  // namespace spate::app::cli
