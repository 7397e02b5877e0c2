#include "app/daemon/service/method_table.hpp"

#include "app/daemon/service/views.hpp"

namespace spate::app {

void MethodTable::define(const char* name, std::vector<std::string_view> parameters,
                         rpc::Dispatcher::Method method) {
  dispatcher_.define(name, std::move(parameters),
                     [this, method = std::move(method)](const rpc::Params& params, const Reply& reply,
                                                        rpc::ClientId client) {
                       is_closed_ ? reply(fail("the daemon is stopping")) : method(params, reply, client);
                     });
}

void MethodTable::define_for_share(const char* name, std::vector<std::string_view> parameters,
                                   ShareMethod method, Previews previews) {
  parameters.emplace_back("share");
  define(name, std::move(parameters),
         [this, previews, method = std::move(method)](const rpc::Params& params, const Reply& reply,
                                                      rpc::ClientId) {
           const Result<Share*> share = find_share(params, previews);
           share ? method(**share, params, reply) : reply(fail(share.error()));
         });
}

Result<Share*> MethodTable::find_share(const rpc::Params& params, Previews previews) const {
  if (!params.required("share").is_number()) return registry_->find(std::string_view(*params.bytes("share")));
  const std::uint64_t key = *params.count("share", 0, INT64_MAX);
  Share* const share = registry_->find(ShareKey{static_cast<std::int64_t>(key)});
  if (share == nullptr) return fail("no share has the key " + std::to_string(key));
  if (share->is_preview() && previews == Previews::kRefused)
    return fail("it is only a preview; add it first");
  return share;
}

void MethodTable::on_client_gone(rpc::ClientId client) const {
  for (const auto& clean_up : clean_ups_) clean_up(client);
}

ShareManager::Answer answer_with(const MethodTable::Reply& reply) {
  return [reply](const Result<const ShareStatus*>& share) {
    reply(share.map([](const ShareStatus* status) { return view_of(*status); }));
  };
}

}  // namespace spate::app
