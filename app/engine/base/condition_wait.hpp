// Waits on the loop for something that the node does not report by itself.
#pragma once

#include <utility>

#include "net/io/timer.hpp"

namespace spate::app {

class ConditionWait {
 public:
  explicit ConditionWait(net::Loop& loop) : loop_(&loop), timer_(loop, [this] { check(); }) {}

  /// Calls `then` once `holds` returns true, which may be at once, or after `longest`. It replaces any
  /// earlier wait.
  void until(std::function<bool()> holds, net::Duration longest, std::function<void()> then) {
    holds_ = std::move(holds);
    then_ = std::move(then);
    ends_ = loop_->now() + longest;
    check();
  }
  void cancel() { timer_.stop(); }

 private:
  void check() {
    if (!holds_() && loop_->now() < ends_) return timer_.start(std::chrono::milliseconds(5));
    timer_.stop();
    std::exchange(then_, nullptr)();
  }

  net::Loop* loop_;
  std::function<bool()> holds_;
  std::function<void()> then_;
  net::TimePoint ends_;
  net::Timer timer_;
};

}  // namespace spate::app
