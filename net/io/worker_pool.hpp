// Threads for blocking work, so that the loop never waits for a disk, a hash or a library.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace spate::net {

/// Jobs start in the order given, so a pool of one thread runs them one after another. Threads start when
/// they are first needed. Thread-safe.
class WorkerPool {
 public:
  /// Its threads run with `niceness` added to the process's.
  explicit WorkerPool(unsigned most_threads, int niceness = 0)
      : most_threads_(most_threads), niceness_(niceness) {}

  /// Drops the jobs that have not started, and waits for the others.
  ~WorkerPool();

  /// Does nothing once the pool is ending.
  void submit(std::function<void()> job);

  /// Ends the pool, and waits for all the jobs that it was given. Not for one of its own threads.
  void finish() { end(State::kFinishing); }

  /// Lets go of `object` on a worker, since its destructor may wait for the disk.
  void dispose_of(std::shared_ptr<const void> object) {
    if (object) submit([object = std::move(object)]() mutable { object.reset(); });
  }

 private:
  enum class State { kOpen, kFinishing, kClosed };

  void end(State how);
  void work();

  unsigned most_threads_;
  int niceness_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> jobs_;
  std::vector<std::thread> threads_;
  std::size_t idle_ = 0;
  State state_ = State::kOpen;
};

}  // namespace spate::net
