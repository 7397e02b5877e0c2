// The RPC methods that concern the daemon as a whole: its facts, its limits and its settings.
#include "app/daemon/runtime/host_name.hpp"
#include "app/daemon/service/method_table.hpp"
#include "app/daemon/service/views.hpp"
#include "app/doctor/findings_json.hpp"
#include "app/os/process.hpp"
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
          {"download_folder", printable(parts.configuration.settings().download_folder.string())},
          {"settings_file", printable(parts.configuration.file().string())}};
}

rpc::Json network_findings(const Service::Parts& parts) {
  const Engine* const engine = parts.supervisor.engine();
  return findings_view(engine != nullptr ? diagnose(engine->network())
                                         : diagnose_absence(parts.registry.context().why_no_engine));
}

void change_limits(const MethodTable& table, const Service::Parts& parts, const rpc::Params& params,
                   const MethodTable::Reply& reply) {
  LimitChange change{limit_from(params, "up"), limit_from(params, "down"), params.flag("background")};
  const bool resets = params.flag("reset").value_or(false);
  if (params.find("share") == nullptr) {
    if (resets) parts.limits.undo_changes();
    parts.limits.change(change);
    parts.apply_limits();
    return reply(view_of(parts.limits.in_force()));
  }
  if (change.background)
    throw rpc::BadParameter("background", "it applies to all shares together, not to one");
  const Result<Share*> share = table.find_share(params);
  if (!share) return reply(fail(share.error()));
  if (resets) change = {change.up.value_or(std::nullopt), change.down.value_or(std::nullopt)};
  parts.manager.set_limits(**share, change, [reply](const Result<const ShareStatus*>& changed) {
    reply(changed.map([](const ShareStatus* status) { return view_of(LimitsInForce{status->limits}); }));
  });
}

}  // namespace

void define_daemon_methods(MethodTable& table, const Service::Parts& parts) {
  using rpc::ClientId;
  using rpc::Params;
  using Reply = MethodTable::Reply;

  table.define("info", {},
               [&parts](const Params&, const Reply& reply, ClientId) { reply(daemon_info(parts)); });
  table.define("limit", {"up", "down", "background", "reset", "share"},
               [&table, &parts](const Params& params, const Reply& reply, ClientId) {
                 change_limits(table, parts, params, reply);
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
