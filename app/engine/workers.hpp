// The threads that do the engine's blocking work.
#pragma once

#include "spate/net/io/worker_pool.hpp"

namespace spate::app {

/// One pool for each kind of wait, so that none holds up another. Their queues need no bound: the protocol's
/// memory budgets bound the work that it hands out, and slow the network when that is not done in time.
struct Workers {
  /// Read, encode, decode, write. These give way to the loop: while it waits for a core, its peers take that
  /// for a queue, and slow down.
  net::WorkerPool blocks{std::max(2U, std::thread::hardware_concurrency()), 5};
  net::WorkerPool database{1};
  net::WorkerPool syncs{1};
  net::WorkerPool copies{4};  ///< Looking over finished copies, which should not wait behind new shares.
  net::WorkerPool chores{4};  ///< Jobs that may take minutes: hashing a share, or writing to a full pipe.
};

}  // namespace spate::app
