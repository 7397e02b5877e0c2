#include "gui/client/connection.hpp"

#include <QJsonArray>
#include <algorithm>
#include <utility>

#include "app/settings/user_folders.hpp"
#include "app/text/advice.hpp"
#include "gui/client/advice.hpp"

namespace spate::gui {
namespace {

// A tunnel whose far end has vanished stays open and silent, so a daemon that stays silent counts as lost.
constexpr std::chrono::seconds kHeartbeatPeriod{5};
constexpr int kMostSilentBeats = 4;

}  // namespace

std::chrono::milliseconds back_off(int failures) {
  constexpr std::chrono::milliseconds kFirst{250};
  constexpr std::chrono::milliseconds kLongest{15'000};
  return std::min(kFirst * (1 << std::clamp(failures, 0, 8)), kLongest);
}

Connection::Connection(Target target) : target_(std::move(target)) {
  retry_.setSingleShot(true);
  retry_.callOnTimeout(this, &Connection::retry_now);
  pulse_.setInterval(kHeartbeatPeriod);
  pulse_.callOnTimeout(this, &Connection::check_pulse);
  connect(&rpc_, &RpcClient::heard, this, [this] { silent_beats_ = 0; });
  connect(&rpc_, &RpcClient::notified, this, &Connection::handle_event);
  connect(&rpc_, &RpcClient::broken, this, &Connection::lose);
}

void Connection::start() {
  if (rpc_.is_open()) return;
  if (rpc_.open(target_.socket)) return greet();
  if (target_.engine && !owns_engine()) {
    engine_.reset();
    auto started = app::EmbeddedDaemon::start(*target_.engine);
    if (started) engine_ = std::move(*started);
    engine_problem_ =
        started ? QString() : Advice::reword(QString::fromStdString(app::with_advice(started.error())));
  }
  retry_now();
}

void Connection::retry_now() {
  if (rpc_.is_open()) return;
  if (const auto opened = rpc_.open(target_.socket); !opened) return lose(opened.error());
  greet();
}

std::chrono::milliseconds Connection::time_to_retry() const {
  return std::max(retry_.remainingTimeAsDuration(), std::chrono::milliseconds::zero());
}

// A tunnel accepts a connection even with no daemon behind it, so the connection counts as open only after an
// answer.
void Connection::greet() {
  retry_.stop();
  silent_beats_ = 0;
  pulse_.start();
  rpc_.call("info", {}, this, [this](const Reply& reply) {
    if (!rpc_.is_open()) return;
    if (!reply) return lose(reply.error());
    info_ = read_info(*reply);
    subscribe();
  });
}

void Connection::subscribe() {
  rpc_.call("subscribe", {}, this, [this](const Reply& reply) {
    if (!rpc_.is_open()) return;
    if (!reply) return lose(reply.error());
    failures_ = 0;
    problem_.clear();
    engine_problem_.clear();
    Q_EMIT shares_listed(read_shares(reply->value(u"shares")));
    Q_EMIT totals_changed(read_totals(reply->value(u"totals").toObject()));
    state_ = State::kOpen;
    was_ever_open_ = true;
    call_limit({});
    Q_EMIT state_changed();
  });
}

void Connection::refresh_info() {
  rpc_.call("info", {}, this, [this](const Reply& reply) {
    if (reply) info_ = read_info(*reply);
  });
}

std::filesystem::path Connection::local_settings_file() const {
  if (!target_.engine) return {};
  const std::filesystem::path& named = target_.engine->settings_file;
  return named.empty() ? app::user_config_folder() / "spate/spate.toml" : named;
}

void Connection::set_limits(const Limits& limits) {
  are_limits_lifted_ = !limits.is_on();
  call_limit({{"up", qRound64(limits.up)}, {"down", qRound64(limits.down)}});
}

void Connection::reset_limits() {
  are_limits_lifted_ = false;
  call_limit({{"reset", true}});
}

void Connection::call_limit(const QJsonObject& parameters) {
  rpc_.call("limit", parameters, this, [this](const Reply& reply) {
    if (rpc_.is_open()) take_limits(reply ? read_limits(*reply) : limits_);
  });
}

void Connection::take_limits(const Limits& limits) {
  if (limits.is_on() && !limits_.is_on()) are_limits_lifted_ = false;
  limits_ = limits;
  Q_EMIT limits_changed();
}

void Connection::handle_event(const QString& method, const QJsonObject& parameters) {
  if (method == u"shares") {
    std::vector<ShareKey> removed;
    const QJsonArray keys = parameters[u"removed"].toArray();
    for (const auto& key : keys) removed.push_back(key.toInteger());
    Q_EMIT shares_changed(read_shares(parameters[u"changed"]), removed);
    Q_EMIT totals_changed(read_totals(parameters[u"totals"].toObject()));
  } else if (method == u"complete") {
    Q_EMIT completed(read_share(parameters[u"share"].toObject()));
  } else if (method == u"version") {
    Q_EMIT version_made(read_share(parameters[u"share"].toObject()));
  } else if (method == u"notice") {
    Q_EMIT noticed(parameters[u"key"].toInteger(), Advice::reword(parameters[u"message"].toString()));
  } else if (method == u"settings") {
    refresh_info();
    call_limit({});  // An older daemon has no event for the limits.
  } else if (method == u"limits") {
    take_limits(read_limits(parameters));
  } else if (method == u"offer") {
    Q_EMIT offered(read_offer(parameters));
  } else if (method == u"offer_reply") {
    Q_EMIT offer_answered(parameters[u"key"].toInteger(), parameters[u"name"].toString(),
                          parameters[u"accepted"].toBool());
  }
}

void Connection::check_pulse() {
  if (++silent_beats_ > kMostSilentBeats) return lose(tr("The daemon has stopped answering."));
  if (silent_beats_ == 2) refresh_info();
}

void Connection::lose(const QString& problem) {
  rpc_.close();
  pulse_.stop();
  codes_.forget_all();
  problem_ = engine_problem_.isEmpty() ? problem : engine_problem_;
  state_ = State::kLost;
  retry_.start(back_off(failures_));
  failures_ = std::min(failures_ + 1, 100);
  Q_EMIT totals_changed({});
  Q_EMIT state_changed();
}

}  // namespace spate::gui
