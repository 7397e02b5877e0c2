// Keeps an engine running with the current settings, for as long as its network interface is up.
#pragma once

#include "app/engine/engine.hpp"
#include "net/io/task_scope.hpp"

namespace spate::app {

/// It replaces the engine when the settings change, and also when the interface's index changes. A socket is
/// bound to that index, and an interface that disappears and returns, as a VPN's does, gets a new one. Use it
/// only on the loop's thread.
class EngineSupervisor {
 public:
  struct Listener {
    Engine::Listener on_event;
    std::function<void(Engine&)> on_started;
    /// From now on the engine must not be used.
    std::function<void()> on_stopping;
    /// The engine has been destroyed, and its transfers with it.
    std::function<void()> on_gone;
    /// No engine can be started. It is called again only if the reason changes.
    std::function<void(const std::string&)> on_waiting;
  };

  EngineSupervisor(net::Loop& loop, Listener listener)
      : loop_(&loop), listener_(std::move(listener)), tasks_(loop) {}

  /// Null while there is no usable engine.
  [[nodiscard]] Engine* engine() const { return is_replacing_ ? nullptr : engine_.get(); }
  /// Any free port, on no more addresses than the settings let the engine use.
  [[nodiscard]] net::Address address_for_browsers() const;

  /// Starts the first engine. If the interface is missing, this succeeds and the supervisor waits for it.
  [[nodiscard]] Result<> start(EngineOptions options);
  void configure(EngineOptions options);
  /// Checks the interface, and starts or replaces the engine if necessary. Call it about once a second.
  void review();
  void stop(std::function<void()> done);

 private:
  [[nodiscard]] Result<> reconcile();
  void wait_because(const std::string& reason);

  net::Loop* loop_;
  Listener listener_;
  EngineOptions wanted_;
  EngineOptions running_;
  unsigned interface_index_ = 0;
  std::string waiting_because_;
  bool is_replacing_ = false;
  bool is_closed_ = false;
  std::function<void()> on_closed_;
  std::unique_ptr<Engine> engine_;
  net::TaskScope tasks_;
};

}  // namespace spate::app
