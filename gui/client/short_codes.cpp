#include "gui/client/short_codes.hpp"

#include "gui/client/rpc_client.hpp"

namespace spate::gui {

ShortCodes::ShortCodes(RpcClient& rpc) : rpc_(rpc) {
  connect(&rpc, &RpcClient::notified, this, &ShortCodes::handle_event);
}

void ShortCodes::request(ShareKey key) {
  codes_[key] = {.state = CodeStatus::State::kRequested};
  Q_EMIT changed();
  rpc_.call("code", {{"share", key}}, this, [this, key](const Reply& reply) {
    if (reply) {
      codes_[key] = {
          .state = CodeStatus::State::kOpen,
          .words = reply->value(u"code").toString(),
          .expiry = QDeadlineTimer(std::chrono::seconds(qRound(reply->value(u"seconds").toDouble())))};
    } else {
      codes_[key] = {.state = CodeStatus::State::kRefused, .problem = reply.error()};
    }
    Q_EMIT changed();
  });
}

void ShortCodes::cancel(ShareKey key) {
  cancelled_ = status(key).words;
  // An error means that the code has ended already.
  rpc_.call("cancel_code", {{"share", key}}, this, [this, key](const Reply& /*reply*/) {
    codes_.remove(key);
    Q_EMIT changed();
  });
}

void ShortCodes::forget_all() {
  codes_.clear();
  Q_EMIT changed();
}

void ShortCodes::handle_event(const QString& method, const QJsonObject& parameters) {
  using State = CodeStatus::State;
  static const QHash<QString, State> states{{"wrong_try", State::kWrongTry},
                                            {"used", State::kUsed},
                                            {"delivered", State::kDelivered},
                                            {"too_many_tries", State::kTooManyTries},
                                            {"expired", State::kExpired}};
  if (method != u"code") return;
  const State state = states.value(parameters[u"state"].toString(), State::kNone);
  if (state == State::kNone || (state == State::kExpired && parameters[u"code"] == cancelled_)) return;
  const ShareKey key = parameters[u"key"].toInteger();
  CodeStatus status = codes_.value(key);
  status.state = state;
  status.tries_left = parameters[u"tries_left"].toInt();
  // Another client's code is reported, but not shown.
  if (status.words == parameters[u"code"].toString()) {
    codes_[key] = status;
    Q_EMIT changed();
  }
  Q_EMIT happened(key, status);
}

}  // namespace spate::gui
