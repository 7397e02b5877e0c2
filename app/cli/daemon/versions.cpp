// `spate follow`, `spate watch` and `spate export-key`: the commands for a published path or link.
#include <fmt/core.h>

#include "app/cli/daemon/requests.hpp"
#include "app/cli/daemon/status_view.hpp"
#include "storage/base/printable.hpp"

namespace spate::app::cli {

Result<> ask(const AutomaticCommand& automatic, rpc::Client& daemon, Reporter& reporter) {
  return daemon
      .call(automatic.method, {{"share", rpc::bytes_to_json(automatic.share)}, {"on", !automatic.off}})
      .map([&](const rpc::Json& share) {
        print_result(reporter, share, "");
        reporter.remark(fmt::format("{}: {}.", title_of(share), version_text(share)));
      });
}

Result<> ask(const ExportKeyCommand& key, rpc::Client& daemon, Reporter& reporter) {
  return daemon
      .call("export_key", {{"share", rpc::bytes_to_json(key.share)}, {"file", absolute_json(key.file)}})
      .map([&](const rpc::Json& result) {
        print_result(reporter, result, "");
        reporter.remark(
            fmt::format("The key is in {}. Whoever has it can publish under this link, so keep it secret.",
                        printable(key.file.string())));
      });
}

}  // namespace spate::app::cli
