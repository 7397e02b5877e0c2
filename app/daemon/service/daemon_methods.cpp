// The RPC methods that concern the daemon as a whole: its facts, its limits and its settings.
#include "app/daemon/runtime/host_name.hpp"
#include "app/daemon/service/method_table.hpp"
#include "app/daemon/service/views.hpp"
#include "app/doctor/findings_json.hpp"
#include "app/os/process.hpp"
#include "app/text/values.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

constexpr int kRpcVersion = 1;

rpc::Json daemon_info(const Service::Parts& parts) {
  const Engine* const engine = parts.supervisor.engine();
  return {{"version", SPATE_VERSION},
          {"rpc", kRpcVersion},
          {"host", printable(host_name())},
          {"pid", os::process_id()},
          {"address", engine != nullptr ? rpc::Json(engine->address().to_string()) : rpc::Json()},
          {"download_folder", printable(parts.configuration.settings().download_folder.native())},
          {"settings_file", printable(parts.configuration.file().native())}};
}

rpc::Json network_findings(const Service::Parts& parts) {
  const Engine* const engine = parts.supervisor.engine();
  return findings_view(engine != nullptr ? diagnose(engine->network())
                                         : diagnose_absence(parts.registry.context().why_no_engine));
}

LimitChange limit_change_from(const rpc::Params& params) {
  LimitChange change{.background = params.flag("background")};
  for (const auto& [name, rate] : {std::pair("up", &change.up), std::pair("down", &change.down)}) {
    const rpc::Json* const given = params.find(name);
    if (given == nullptr) continue;
    rate->emplace(rpc::checked(name, parse_limit(given->is_string() ? given->get<std::string>()
                                                 : *given == 0      ? "0"
                                                                    : given->dump())));
  }
  return change;
}

}  // namespace

void define_daemon_methods(MethodTable& table, const Service::Parts& parts) {
  using rpc::ClientId;
  using rpc::Params;
  using Reply = MethodTable::Reply;

  table.define("info", {},
               [&parts](const Params&, const Reply& reply, ClientId) { reply(daemon_info(parts)); });
  table.define("limit", {"up", "down", "background", "reset"},
               [&parts](const Params& params, const Reply& reply, ClientId) {
                 const LimitChange change = limit_change_from(params);
                 if (params.flag("reset").value_or(false)) parts.limits.undo_changes();
                 parts.limits.change(change);
                 parts.apply_limits();
                 reply(view_of(parts.limits.in_force()));
               });
  table.define("settings", {}, [&parts](const Params&, const Reply& reply, ClientId) {
    reply(view_of(parts.configuration));
  });
  table.define("configure", {"values"}, [&parts](const Params& params, const Reply& reply, ClientId) {
    parts.configuration.change(changes_from(params.required("values")),
                               [&parts, reply](const Result<>& changed) {
                                 reply(changed.map([&] { return view_of(parts.configuration); }));
                               });
  });
  table.define("network", {},
               [&parts](const Params&, const Reply& reply, ClientId) { reply(network_findings(parts)); });
  table.define("stop", {}, [&parts](const Params&, const Reply& reply, ClientId) {
    reply(rpc::Json::object());
    parts.stop();
  });
}

}  // namespace spate::app
