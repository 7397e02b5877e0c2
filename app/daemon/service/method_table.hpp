// The RPC's methods by name, and the functions that define each group of them.
#pragma once

#include "app/daemon/service/service.hpp"
#include "app/rpc/dispatcher.hpp"

namespace spate::app {

/// Use it only on the loop's thread.
class MethodTable {
 public:
  using Reply = rpc::Dispatcher::Reply;
  using ShareMethod = std::function<void(Share&, const rpc::Params&, const Reply&)>;
  enum class Previews { kRefused, kTaken };

  explicit MethodTable(ShareRegistry& registry) : registry_(&registry) {}

  void define(const char* name, std::vector<std::string_view> parameters, rpc::Dispatcher::Method method);
  /// Defines a method that also takes the parameter `share`.
  void define_for_share(const char* name, std::vector<std::string_view> parameters, ShareMethod method,
                        Previews previews = Previews::kRefused);
  /// Returns the share that the parameter `share` names.
  [[nodiscard]] Result<Share*> find_share(const rpc::Params& params,
                                          Previews previews = Previews::kRefused) const;

  /// Adds a function that ends whatever a client had started for as long as it was connected.
  void when_client_goes(std::function<void(rpc::ClientId)> clean_up) {
    clean_ups_.push_back(std::move(clean_up));
  }
  void on_client_gone(rpc::ClientId client) const;

  [[nodiscard]] const rpc::Dispatcher& dispatcher() const { return dispatcher_; }
  /// From now on every request is refused.
  void close() { is_closed_ = true; }

 private:
  ShareRegistry* registry_;
  rpc::Dispatcher dispatcher_;
  std::vector<std::function<void(rpc::ClientId)>> clean_ups_;
  bool is_closed_ = false;
};

/// Passes the share that a command answers with to `reply`.
[[nodiscard]] ShareManager::Answer answer_with(const MethodTable::Reply& reply);

// In each of these, `parts` must outlive the table.
void define_daemon_methods(MethodTable& table, const Service::Parts& parts);
void define_share_methods(MethodTable& table, const Service::Parts& parts);
void define_file_methods(MethodTable& table, const Service::Parts& parts);
void define_version_methods(MethodTable& table, const Service::Parts& parts);
void define_handover_methods(MethodTable& table, const Service::Parts& parts);

}  // namespace spate::app
