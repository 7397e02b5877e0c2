#include "app/engine/versions/settle_watch.hpp"

#include <utility>

namespace spate::app {
namespace {

constexpr net::Duration kShortestLookPeriod = std::chrono::milliseconds(500);
constexpr net::Duration kSettlingTime = std::chrono::seconds(1);
constexpr int kLookPauseFactor = 20;
constexpr int kLooksBeforeRestlessNotice = 60;

}  // namespace

SettleWatch::SettleWatch(const Context& context, Glance glance, std::function<void(const Digest&)> on_settled,
                         std::function<void(const Error&)> on_error)
    : context_(&context),
      glance_(std::move(glance)),
      on_settled_(std::move(on_settled)),
      on_error_(std::move(on_error)),
      timer_(context.loop, [this] { look(); }),
      tasks_(context.loop) {}

void SettleWatch::start(const Digest& published) {
  published_ = published;
  last_seen_.reset();
  if (!is_looking_) timer_.start(kShortestLookPeriod);
}

void SettleWatch::look() {
  is_looking_ = true;
  tasks_.run(
      context_->workers.copies, [glance = glance_, stop = tasks_.token()] { return glance(stop); },
      [this, began = context_->loop.now()](const Result<Digest>& seen) {
        is_looking_ = false;
        on_look(seen, context_->loop.now() - began);
      });
}

void SettleWatch::on_look(const Result<Digest>& seen, net::Duration cost) {
  if (!seen || *seen == published_) {
    last_seen_.reset();
    changes_in_a_row_ = 0;
    timer_.start(std::max(kShortestLookPeriod, kLookPauseFactor * cost));
    if (!seen) on_error_(seen.error());
  } else if (std::exchange(last_seen_, *seen) == *seen) {
    changes_in_a_row_ = 0;
    on_settled_(*seen);
  } else {
    timer_.start(std::max(kSettlingTime, cost));
    if (++changes_in_a_row_ == kLooksBeforeRestlessNotice)
      context_->notify(
          "the files keep changing, so no version is published; exclude any that are always being written");
  }
}

}  // namespace spate::app
