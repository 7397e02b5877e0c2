#include <fmt/core.h>

#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/serving_view.hpp"
#include "app/cli/output/json_lines.hpp"
#include "app/text/units.hpp"
#include "storage/versions/publisher.hpp"

namespace spate::app::cli {

Result<> run(const PublishCommand& command, Reporter& reporter) {
  // The key is kept in the state folder, so a temporary one will not do.
  ShareCommand share = command.share;
  const Result<storage::StateFolder> state =
      (share.engine.state.empty() ? storage::StateFolder::default_path() : share.engine.state)
          .and_then(storage::StateFolder::open);
  if (!state) return fail(state.error());
  share.engine.state = state->path();

  const std::filesystem::path& path = share.request.path;
  if (const std::filesystem::path& file = command.export_key; !file.empty()) {
    return storage::Publisher::export_key(*state, path, file).map([&] {
      reporter.result(fmt::format("Wrote the key to {}. Whoever has that file can publish under this link.",
                                  file.string()),
                      json_exported_line(file.string()));
    });
  }
  if (!command.import_key.empty()) {
    if (Result<> imported = storage::Publisher::import_key(*state, path, command.import_key); !imported)
      return imported;
  }

  Foreground foreground(reporter);
  ServingView view(
      share, foreground, reporter,
      "Anyone with this link gets the newest version: spate get LINK [--follow]. Ctrl-C stops serving.");
  const PublishRequest request{
      .share = share.request, .watch = command.watch, .keeps_filters = !command.all_files};
  const Result<net::Address> address = foreground.share(
      share, [&](Engine& engine) { return engine.publish(request); },
      std::bind_front(&ServingView::show, &view));
  if (!address) return fail(address.error());

  Result<> outcome = foreground.run();
  if (!view.is_serving() || !was_interrupted(outcome)) return outcome;
  reporter.remark(
      fmt::format("Stopped, after sending {}. The same command publishes any changes, under the same link.",
                  format_size(foreground.status().swarm.symbols_sent * kSymbolSize)));
  return {};
}

}  // namespace spate::app::cli
