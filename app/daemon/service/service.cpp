#include "app/daemon/service/service.hpp"

#include "app/daemon/service/method_table.hpp"
#include "app/daemon/service/views.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

using rpc::ClientId;
using rpc::Json;
using rpc::Params;

class RpcService final : public Service {
 public:
  RpcService(Parts parts, storage::Descriptor listener)
      : parts_(std::move(parts)),
        methods_(parts_.registry),
        soon_(parts_.loop, [this] { publish_shares(); }),
        server_(parts_.loop, std::move(listener),
                {std::bind_front(&RpcService::on_line, this), std::bind_front(&RpcService::on_gone, this)}) {
    methods_.define("status", {}, [this](const Params&, const Reply& reply, ClientId) { reply(status()); });
    methods_.define("subscribe", {}, [this](const Params&, const Reply& reply, ClientId client) {
      Json everything = status();
      publish_shares();
      subscribers_.insert(client);
      reply(std::move(everything));
    });
    define_daemon_methods(methods_, parts_);
    define_share_methods(methods_, parts_);
    define_file_methods(methods_, parts_);
    define_version_methods(methods_, parts_);
    define_handover_methods(methods_, parts_);
  }

  bool has_subscribers() const override { return !subscribers_.empty(); }
  void close() override { methods_.close(); }

  void publish_shares() override {
    const ShareRegistry::Changes changes = parts_.registry.take_changes();
    if (!has_subscribers() || (changes.changed.empty() && changes.removed.empty())) return;
    Json changed = Json::array();
    for (const ShareStatus* const share : changes.changed) changed.push_back(view_of(*share));
    publish("shares", {{"changed", std::move(changed)},
                       {"removed", changes.removed},
                       {"totals", view_of(parts_.registry.totals())}});
  }

  void publish_complete(const ShareStatus& share) override {
    publish_shares();
    publish("complete", {{"share", view_of(share)}});
  }

  void publish_version(const ShareStatus& share) override {
    publish_shares();
    publish("version", {{"share", view_of(share)}});
  }

  void publish_notice(std::optional<ShareKey> key, const std::string& message) override {
    publish("notice", {{"key", key ? Json(*key) : Json()}, {"message", printable(message)}});
  }

  void publish_settings() override { publish("settings", view_of(parts_.configuration)); }
  void publish_limits() override { publish("limits", view_of(parts_.limits.in_force())); }

  void publish_code(const CodeNews& news) override {
    publish(
        "code",
        {{"key", news.key}, {"code", news.code}, {"state", news.name()}, {"tries_left", news.tries_left}});
  }

  void publish_offer(NearbyDevices::OfferId offer, const NearbyDevice& sender,
                     const std::string& link) override {
    publish(
        "offer",
        {{"offer", offer}, {"name", sender.name}, {"address", sender.address.to_string()}, {"link", link}});
  }

  void publish_offer_reply(ShareKey key, const NearbyDevice& receiver, bool is_accepted) override {
    publish("offer_reply", {{"key", key}, {"name", receiver.name}, {"accepted", is_accepted}});
  }

 private:
  using Reply = MethodTable::Reply;

  Json status() const {
    Json shares = Json::array();
    for (Share* const share : parts_.registry.listed())
      shares.push_back(view_of(parts_.registry.sample(*share)));
    return {{"shares", std::move(shares)},
            {"totals", view_of(parts_.registry.totals())},
            {"limits", view_of(parts_.limits.in_force())}};
  }

  void on_line(ClientId client, std::string_view line) {
    methods_.dispatcher().dispatch(client, line, [this, client](std::string_view answer) {
      server_.answer(client, answer);
      soon_.schedule();
    });
  }

  void on_gone(ClientId client) {
    subscribers_.erase(client);
    methods_.on_client_gone(client);
  }

  void publish(const char* event, Json params) {
    if (!has_subscribers()) return;
    const std::string line = rpc::Dispatcher::notification(event, std::move(params));
    for (const ClientId client : subscribers_) server_.send(client, line);
  }

  Parts parts_;
  std::set<ClientId> subscribers_;
  MethodTable methods_;
  net::NextTurn soon_;
  rpc::LineServer server_;
};

}  // namespace

std::unique_ptr<Service> Service::create(Parts parts, storage::Descriptor listener) {
  return std::make_unique<RpcService>(std::move(parts), std::move(listener));
}

}  // namespace spate::app
