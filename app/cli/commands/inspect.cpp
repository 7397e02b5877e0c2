// `ls` and `verify`, which need only a share's manifest.
#include <fmt/core.h>

#include "app/cli/commands/check_copy.hpp"
#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/foreground.hpp"
#include "app/cli/output/failure_tally.hpp"
#include "app/cli/output/json_lines.hpp"
#include "app/text/units.hpp"
#include "storage/base/printable.hpp"
#include "storage/files/names.hpp"
#include "storage/manifest/selection.hpp"

namespace spate::app::cli {
namespace {

struct Listing {
  std::shared_ptr<const storage::Manifest> manifest;
  storage::Selection selection;
};

Result<Listing> fetch_listing(const Fetch& fetch, Reporter& reporter) {
  Foreground foreground(reporter);
  std::shared_ptr<const storage::Manifest> manifest;
  std::optional<event::Version> version;
  Result<> outcome = foreground.fetch(fetch, [&](const Event& event) {
    reporter.warn_of(event);
    if (const auto* turned = std::get_if<event::Version>(&event)) version = *turned;
    if (const auto* arrived = std::get_if<event::Manifest>(&event)) {
      manifest = arrived->manifest;
      foreground.finish({});
    }
  });
  if (outcome) outcome = foreground.run();
  if (!outcome) return fail(outcome.error());
  if (version && reporter.json()) reporter.console().print(json_line(*version));
  if (version && version->version.number > 0)
    reporter.remark(fmt::format("Version {}:", version->version.number));
  Result<storage::Selection> selection = storage::Selection::of(*manifest, fetch.request.only);
  if (!selection) return fail(selection.error());
  return Listing{manifest, std::move(*selection)};
}

std::string listing_line(const storage::Entry& entry, std::string_view path, std::size_t digits) {
  if (storage::is_file(entry.kind)) return fmt::format("{:{}}  {}", entry.size, digits, path);
  if (entry.kind == storage::EntryKind::kFolder) return fmt::format("{:>{}}  {}/", "-", digits, path);
  return fmt::format("{:>{}}  {} -> {}", "-", digits, path, entry.target);
}

Result<> list_share(const Fetch& fetch, Reporter& reporter) {
  const Result<Listing> listing = fetch_listing(fetch, reporter);
  if (!listing) return fail(listing.error());
  const storage::Manifest& manifest = *listing->manifest;
  const std::size_t digits = std::to_string(listing->selection.size()).size();

  Console& console = reporter.console();
  std::uint64_t files = 0;
  for (storage::EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    const storage::Entry entry = manifest.entry(index);
    // A folder with contents needs no line, because it appears in their paths.
    if (!listing->selection.contains(index) || entry.end > index + 1) continue;
    if (storage::is_file(entry.kind)) ++files;
    const std::string path = manifest.path(index);
    console.print(reporter.json() ? json_line(entry, path)
                                  : printable(listing_line(entry, path, digits)) + '\n');
    if (Result<> output = console.output_status(); !output) return output;
  }
  reporter.remark(fmt::format("{}, {}", count_of(files, "file"), format_size(listing->selection.size())));
  return {};
}

Result<> verify_share(const Fetch& fetch, Reporter& reporter) {
  const Result<Listing> listing = fetch_listing(fetch, reporter);
  if (!listing) return fail(listing.error());
  const FetchRequest& request = fetch.request;
  if (Result<> checked = check_copy(*listing->manifest, request, reporter); !checked) return checked;
  const std::uint64_t size = listing->selection.size();
  const std::string path =
      storage::path_in(request.output, listing->manifest->name()).lexically_normal().string();
  reporter.result(fmt::format("{} is a true copy: {} checked", path, format_size(size)),
                  json_verified_line(size));
  return reporter.console().output_status();
}

/// Handles the links one after another. A stalled link cannot block the rest, because each has a timeout by
/// default.
Result<> inspect_each_link(Fetch fetch, Reporter& reporter, Result<> (*inspect)(const Fetch&, Reporter&)) {
  FailureTally failures(reporter, fetch.links.size(), "link");
  for (std::size_t index = 0; index < fetch.links.size(); ++index) {
    fetch.request.link = fetch.links[index];
    Result<> outcome = inspect(fetch, reporter);
    if (was_interrupted(outcome) || (!outcome && !reporter.console().output_status())) return outcome;
    if (!outcome) failures.add(index, outcome.error());
  }
  return failures.outcome();
}

}  // namespace

Result<> run(const ListCommand& command, Reporter& reporter) {
  return inspect_each_link(command.fetch, reporter, list_share);
}

Result<> run(const VerifyCommand& command, Reporter& reporter) {
  return inspect_each_link(command.fetch, reporter, verify_share);
}

}  // namespace spate::app::cli
