// The parts of the engine that every transfer uses.
#pragma once

#include "app/engine/api/reports.hpp"
#include "app/engine/base/wait_group.hpp"
#include "app/engine/base/workers.hpp"
#include "net/io/timer.hpp"
#include "net/os/udp_socket.hpp"
#include "net/protocol/api/swarm_handle.hpp"
#include "storage/state/state_folder.hpp"

namespace spate::app {

class CopyPoller;
class Reachability;

struct EngineOptions;

/// Everything that it refers to outlives the transfer.
struct Context {
  net::Loop& loop;
  const EngineOptions& options;  ///< As they were at the start.
  const net::UdpSocket& socket;
  Workers& workers;
  const storage::StateFolder& state;
  Reachability& reachability;
  CopyPoller& poller;
  std::function<void(const Event&)> report;
  /// Any object that may hold a lock after the transfer is destroyed must keep a copy of this ticket.
  /// Engine::remove() waits until every copy is gone.
  WaitGroup::Ticket ticket;
  /// Whether to tell the user when served files change. The transfer of a published link has its own words.
  bool reports_changes = true;

  void notify(std::string message) const { report(event::Notice{std::move(message)}); }
};

}  // namespace spate::app
