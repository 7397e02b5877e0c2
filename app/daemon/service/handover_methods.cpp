// The RPC methods that hand a share to another user: short codes, nearby devices and browsers.
#include "app/daemon/service/method_table.hpp"
#include "app/text/values.hpp"

namespace spate::app {
namespace {

rpc::Json empty_result() { return rpc::Json::object(); }

RedeemRequest redeem_request_from(const rpc::Params& params) {
  std::ignore = params.required("code");
  RedeemRequest request{*params.bytes("code")};
  for (const std::string& peer : params.texts("peers"))
    request.peers.push_back(rpc::checked("peers", parse_peer(peer)));
  return request;
}

void define_code_methods(MethodTable& table, ShortCodes& codes) {
  using rpc::Params;
  using Reply = MethodTable::Reply;

  table.define_for_share("code", {}, [&codes](Share& share, const Params&, const Reply& reply) {
    codes.make(share, [reply](const Result<std::string>& made) {
      reply(made.map([](const std::string& code) {
        return rpc::Json{{"code", code}, {"seconds", std::llround(net::to_seconds(net::kCodeLifetime))}};
      }));
    });
  });
  table.define_for_share("cancel_code", {}, [&codes](Share& share, const Params&, const Reply& reply) {
    codes.cancel(share.key()) ? reply(empty_result()) : reply(fail("it has no code", Error::Kind::kNotFound));
  });
  table.define(
      "redeem", {"code", "peers"}, [&codes](const Params& params, const Reply& reply, rpc::ClientId client) {
        codes.redeem(redeem_request_from(params), static_cast<ShortCodes::Owner>(client),
                     [reply](const Result<std::string>& found) {
                       reply(found.map([](const std::string& link) { return rpc::Json{{"link", link}}; }));
                     });
      });
  table.when_client_goes(
      [&codes](rpc::ClientId client) { codes.stop_redeeming(static_cast<ShortCodes::Owner>(client)); });
}

rpc::Json nearby_view(const Service::Parts& parts) {
  rpc::Json devices = rpc::Json::array();
  for (const NearbyDevice& device : parts.nearby.look())
    devices.push_back({{"device", to_hex(device.key.bytes)},
                       {"name", device.name},
                       {"address", device.address.to_string()}});
  const EngineOptions& options = parts.configuration.settings().engine;
  const bool is_looking =
      options.discovery && options.discovery_parts.local && parts.supervisor.engine() != nullptr;
  return {{"devices", std::move(devices)}, {"looking", is_looking}};
}

}  // namespace

void define_handover_methods(MethodTable& table, const Service::Parts& parts) {
  using rpc::Params;
  using Reply = MethodTable::Reply;

  define_code_methods(table, parts.codes);
  table.define("nearby", {},
               [&parts](const Params&, const Reply& reply, rpc::ClientId) { reply(nearby_view(parts)); });
  table.define_for_share("send", {"device"},
                         [&parts](Share& share, const Params& params, const Reply& reply) {
                           std::ignore = params.required("device");
                           reply(parts.nearby.send(share, *params.bytes("device")).map(empty_result));
                         });
  table.define_for_share(
      "http", {"on", "listen"}, [&parts](Share& share, const Params& params, const Reply& reply) {
        std::ignore = params.required("on");
        std::optional<net::Address> listen;
        if (const auto text = params.bytes("listen")) listen = rpc::checked("listen", parse_listen(*text));
        parts.manager.serve_browsers(share, *params.flag("on"), listen, answer_with(reply));
      });
  table.define("reply", {"offer", "accept"},
               [&parts](const Params& params, const Reply& reply, rpc::ClientId) {
                 std::ignore = params.required("offer");
                 std::ignore = params.required("accept");
                 reply(parts.nearby.reply(*params.count("offer"), *params.flag("accept")).map(empty_result));
               });
}

}  // namespace spate::app
