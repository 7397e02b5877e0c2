#include "app/daemon/runtime/engine_supervisor.hpp"

#include <utility>

#include "app/text/advice.hpp"
#include "net/os/host_addresses.hpp"

namespace spate::app {
namespace {

/// The interface's index, or zero unless it is up and has an address.
unsigned index_if_usable(const std::string& interface) {
  const std::vector<net::InterfaceAddress> addresses = net::interface_addresses();
  const bool is_up = std::ranges::count(addresses, interface, &net::InterfaceAddress::interface) > 0;
  return is_up ? net::interface_index(interface) : 0;
}

}  // namespace

net::Address EngineSupervisor::address_for_browsers() const {
  if (wanted_.listen && !wanted_.listen->ip.is_unspecified()) return {wanted_.listen->ip, 0};
  if (wanted_.interface.empty()) return {*net::Ip::parse("0.0.0.0"), 0};
  std::optional<net::Ip> chosen;
  for (const net::InterfaceAddress& each : net::interface_addresses()) {
    if (each.interface == wanted_.interface && (!chosen || (!chosen->is_v4() && each.ip.is_v4())))
      chosen = each.ip;
  }
  return {chosen.value_or(*net::Ip::parse("127.0.0.1")), 0};
}

Result<> EngineSupervisor::start(EngineOptions options) {
  wanted_ = std::move(options);
  return reconcile();
}

void EngineSupervisor::configure(EngineOptions options) {
  wanted_ = std::move(options);
  if (engine() != nullptr && std::exchange(running_.limits, wanted_.limits) != wanted_.limits)
    engine_->set_limits(wanted_.limits);
  review();
}

void EngineSupervisor::review() {
  if (const Result<> reconciled = reconcile(); !reconciled) wait_because(with_advice(reconciled.error()));
}

Result<> EngineSupervisor::reconcile() {
  if (is_replacing_) return {};
  const unsigned index = wanted_.interface.empty() ? 0 : index_if_usable(wanted_.interface);
  if (engine_ && (is_closed_ || running_ != wanted_ || index != interface_index_)) {
    is_replacing_ = true;
    listener_.on_stopping();
    // The engine must not be destroyed from within its own callback, so that step is posted.
    engine_->stop([this, post = tasks_.poster()] {
      post([this] {
        engine_.reset();
        is_replacing_ = false;
        listener_.on_gone();
        review();
      });
    });
  }
  if (engine_) return {};
  if (is_closed_) {
    if (on_closed_) std::exchange(on_closed_, nullptr)();
    return {};
  }
  if (!wanted_.interface.empty() && index == 0) {
    wait_because("waiting for the network interface " + wanted_.interface);
    return {};
  }

  Result<std::unique_ptr<Engine>> started = Engine::start(*loop_, wanted_, listener_.on_event);
  if (!started) return fail(started.error());
  engine_ = std::move(*started);
  running_ = wanted_;
  interface_index_ = index;
  waiting_because_.clear();
  listener_.on_started(*engine_);
  return {};
}

void EngineSupervisor::wait_because(const std::string& reason) {
  if (std::exchange(waiting_because_, reason) != reason) listener_.on_waiting(reason);
}

void EngineSupervisor::stop(std::function<void()> done) {
  is_closed_ = true;
  on_closed_ = std::move(done);
  review();
}

}  // namespace spate::app
