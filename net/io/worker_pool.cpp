#include "spate/net/io/worker_pool.hpp"

#include <sys/resource.h>

namespace spate::net {

WorkerPool::~WorkerPool() { end(State::kClosed); }

void WorkerPool::end(State how) {
  {
    const std::lock_guard lock(mutex_);
    state_ = how;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
  threads_.clear();
}

void WorkerPool::submit(std::function<void()> job) {
  {
    const std::lock_guard lock(mutex_);
    if (state_ != State::kOpen) return;
    jobs_.push_back(std::move(job));
    if (jobs_.size() > idle_ && threads_.size() < most_threads_) threads_.emplace_back([this] { work(); });
  }
  changed_.notify_one();
}

void WorkerPool::work() {
  // On Linux a priority belongs to one thread.
  if (niceness_ != 0) setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + niceness_);
  std::unique_lock lock(mutex_);
  while (true) {
    ++idle_;
    changed_.wait(lock, [this] { return state_ != State::kOpen || !jobs_.empty(); });
    --idle_;
    if (state_ == State::kClosed || jobs_.empty()) return;
    std::function<void()> job = std::move(jobs_.front());
    jobs_.pop_front();
    lock.unlock();
    job();
    job = nullptr;  // What it holds may be slow to free.
    lock.lock();
  }
}

}  // namespace spate::net
