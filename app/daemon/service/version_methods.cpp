// The RPC methods that only a published path or link has.
#include "app/daemon/service/method_table.hpp"

namespace spate::app {

void define_version_methods(MethodTable& table, const Service::Parts& parts) {
  using rpc::Params;
  using Reply = MethodTable::Reply;

  table.define_for_share("watch", {"on"}, [&parts](Share& share, const Params& params, const Reply& reply) {
    std::ignore = params.required("on");
    parts.manager.set_watched(share, *params.flag("on"), answer_with(reply));
  });
  table.define_for_share("follow", {"on"}, [&parts](Share& share, const Params& params, const Reply& reply) {
    std::ignore = params.required("on");
    parts.manager.set_followed(share, *params.flag("on"), answer_with(reply));
  });
  table.define_for_share(
      "export_key", {"file"}, [&parts](Share& share, const Params& params, const Reply& reply) {
        std::ignore = params.required("file");
        parts.manager.export_key(share, *params.path("file"), [reply](const Result<>& exported) {
          reply(exported.map([] { return rpc::Json::object(); }));
        });
      });
}

}  // namespace spate::app
