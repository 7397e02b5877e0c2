// The RPC methods that concern a share's files on disk: where they are, and whether they are intact.
#include "app/daemon/service/method_table.hpp"
#include "app/daemon/service/views.hpp"

namespace spate::app {
namespace {

std::filesystem::path required_path(const rpc::Params& params, const char* name) {
  std::ignore = params.required(name);
  return *params.path(name);
}

}  // namespace

void define_file_methods(MethodTable& table, const Service::Parts& parts) {
  using rpc::Params;
  using Reply = MethodTable::Reply;

  table.define_for_share(
      "clash", {"output", "only", "entries", "as"},
      [&parts](Share& share, const Params& params, const Reply& reply) {
        const std::filesystem::path output =
            params.path("output").value_or(parts.configuration.settings().download_folder);
        parts.manager.find_clash(
            share,
            {output, true, params.texts("only"), params.indices("entries"), file_name_from(params, "as")},
            [reply](const Result<storage::Clash>& found) {
              reply(found.map([](const storage::Clash& clash) { return view_of(clash); }));
            });
      },
      MethodTable::Previews::kTaken);
  table.define_for_share("move", {"folder"},
                         [&parts](Share& share, const Params& params, const Reply& reply) {
                           parts.manager.move(share, required_path(params, "folder"), answer_with(reply));
                         });
  table.define_for_share("locate", {"path"},
                         [&parts](Share& share, const Params& params, const Reply& reply) {
                           parts.manager.locate(share, required_path(params, "path"), answer_with(reply));
                         });
  table.define_for_share(
      "recheck", {"wait", "repair"}, [&parts](Share& share, const Params& params, const Reply& reply) {
        const bool wait = params.flag("wait").value_or(false);
        params.flag("repair").value_or(false) ? parts.manager.repair(share, answer_with(reply))
                                              : parts.manager.recheck(share, wait, answer_with(reply));
      });
  table.define_for_share("reshare", {}, [&parts](Share& share, const Params&, const Reply& reply) {
    parts.manager.reshare(share, answer_with(reply));
  });
}

}  // namespace spate::app
