// Tells when the files of a published path have changed, and have then stayed as they are for a moment.
#pragma once

#include "app/engine/base/context.hpp"
#include "net/io/task_scope.hpp"

namespace spate::app {

/// It polls, which works on every system and on network drives, and it spends at most a twentieth of its time
/// on that while nothing changes. For the loop's thread.
class SettleWatch {
 public:
  /// Runs on a worker, and returns a digest of how the files look.
  using Glance = std::function<Result<Digest>(const std::stop_token&)>;

  /// `context` must outlive it. After `on_settled`, it pauses until the next start(). After `on_error` it
  /// goes on.
  SettleWatch(const Context& context, Glance glance, std::function<void(const Digest&)> on_settled,
              std::function<void(const Error&)> on_error);

  /// `published` is how the files looked when they were last published.
  void start(const Digest& published);

 private:
  void look();
  void on_look(const Result<Digest>& seen, net::Duration cost);

  const Context* context_;
  Glance glance_;
  std::function<void(const Digest&)> on_settled_;
  std::function<void(const Error&)> on_error_;
  Digest published_{};
  std::optional<Digest> last_seen_;
  int changes_in_a_row_ = 0;
  bool is_looking_ = false;
  net::Timer timer_;
  net::TaskScope tasks_;
};

}  // namespace spate::app
