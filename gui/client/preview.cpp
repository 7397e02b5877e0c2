#include "gui/client/preview.hpp"

#include <utility>

namespace spate::gui {

Preview::Preview(std::filesystem::path socket)
    : socket_(std::move(socket)),
      poller_(rpc_, "details", std::chrono::milliseconds(100),
              [this](const Reply& reply) {
                if (reply) return follow(read_share(reply->value(u"share").toObject()));
                poller_.stop();
                Q_EMIT failed(reply.error());
              }),
      listing_(rpc_) {
  connect(&listing_, &FileListing::failed, this, &Preview::failed);
}

bool Preview::begin() {
  stop();
  if (const auto opened = rpc_.open(socket_); !opened) {
    Q_EMIT failed(opened.error());
    return false;
  }
  run_ = std::make_unique<QObject>();
  return true;
}

void Preview::redeem(const QJsonObject& request) {
  if (!begin()) return;
  rpc_.call("redeem", request, run_.get(), [this](const Reply& reply) {
    if (reply) {
      Q_EMIT redeemed(reply->value(u"link").toString());
    } else {
      Q_EMIT failed(reply.error());
    }
  });
}

void Preview::start(const QJsonObject& request) {
  if (!begin()) return;
  rpc_.call("preview", request, run_.get(), [this](const Reply& reply) {
    if (reply) return follow(read_share(*reply));
    Q_EMIT failed(reply.error());
  });
}

void Preview::stop() {
  run_.reset();
  key_ = 0;
  poller_.stop();
  listing_.cancel();
  rpc_.close();
}

void Preview::follow(const Share& share) {
  if (share.phase == Phase::kFailed) {
    poller_.stop();
    Q_EMIT failed(share.message);
  } else if (share.phase == Phase::kLocating || share.name.isEmpty()) {
    poller_.ask({{"share", share.key}});
    Q_EMIT waiting(share);
  } else {
    poller_.stop();
    key_ = share.key;
    listing_.start(share.key);
  }
}

}  // namespace spate::gui
