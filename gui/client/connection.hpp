// Keeps the app connected to a daemon. It finds one or starts an embedded engine, and reconnects when the
// connection is lost.
#pragma once

#include <QTimer>
#include <chrono>
#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "app/daemon/embedded.hpp"
#include "gui/client/records.hpp"
#include "gui/client/rpc_client.hpp"
#include "gui/client/short_codes.hpp"

namespace spate::gui {

/// Returns the delay before the next attempt, after `failures` attempts in a row have failed.
[[nodiscard]] std::chrono::milliseconds back_off(int failures);

/// It starts an engine automatically only on the first attempt. A daemon that goes away later is probably
/// restarting, and an embedded engine would lock it out of its state folder.
class Connection : public QObject {
  Q_OBJECT

 public:
  struct Target {
    std::filesystem::path socket;
    /// The options for an embedded engine on that socket. Empty if the daemon is on another host.
    std::optional<app::EmbeddedDaemon::Options> engine;
  };

  enum class State { kStarting, kOpen, kLost };

  explicit Connection(Target target);

  /// Attaches to the daemon, or else starts an engine if the target has one.
  void start();
  void retry_now();

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] bool is_open() const { return state_ == State::kOpen; }
  [[nodiscard]] bool was_ever_open() const { return was_ever_open_; }
  [[nodiscard]] bool is_remote() const { return !target_.engine; }
  /// Whether the transfers end with this process.
  [[nodiscard]] bool owns_engine() const { return engine_ != nullptr && !engine_->has_stopped(); }
  /// Why the connection was lost.
  [[nodiscard]] const QString& problem() const { return problem_; }
  /// Zero while an attempt is under way.
  [[nodiscard]] std::chrono::milliseconds time_to_retry() const;
  [[nodiscard]] const std::filesystem::path& socket() const { return target_.socket; }
  [[nodiscard]] const DaemonInfo& info() const { return info_; }
  /// The file that an embedded engine reads its settings from. Empty if the daemon is on another host.
  [[nodiscard]] std::filesystem::path local_settings_file() const;
  /// The limits in force for all shares together.
  [[nodiscard]] const Limits& limits() const { return limits_; }
  /// Overrides those limits until the daemon next reads its settings.
  void set_limits(const Limits& limits);
  /// Whether set_limits has turned off limits that reset_limits would bring back.
  [[nodiscard]] bool are_limits_lifted() const { return are_limits_lifted_; }
  /// Goes back to the limits of the settings and the schedule.
  void reset_limits();
  [[nodiscard]] ShortCodes& codes() { return codes_; }
  [[nodiscard]] RpcClient& rpc() { return rpc_; }

 Q_SIGNALS:
  /// Also emitted after each failed attempt.
  void state_changed();
  /// Emitted just before the state becomes open.
  void shares_listed(const std::vector<spate::gui::Share>& shares);
  void shares_changed(const std::vector<spate::gui::Share>& changed, const std::vector<qint64>& removed);
  void totals_changed(const spate::gui::Totals& totals);
  void completed(const spate::gui::Share& share);
  /// A version after the first has been published from here, or has been applied.
  void version_made(const spate::gui::Share& share);
  /// `key` is 0 if the notice is not about a share.
  void noticed(qint64 key, const QString& message);
  void limits_changed();
  void offered(const spate::gui::Offer& offer);
  /// The nearby device `name` has answered our offer of a share.
  void offer_answered(qint64 key, const QString& name, bool accepted);

 private:
  void greet();
  void subscribe();
  void refresh_info();
  void call_limit(const QJsonObject& parameters);
  void take_limits(const Limits& limits);
  void handle_event(const QString& method, const QJsonObject& parameters);
  void check_pulse();
  void lose(const QString& problem);

  Target target_;
  std::unique_ptr<app::EmbeddedDaemon> engine_;
  RpcClient rpc_;
  ShortCodes codes_{rpc_};
  QTimer retry_;
  QTimer pulse_;
  State state_ = State::kStarting;
  DaemonInfo info_;
  Limits limits_;
  QString problem_;
  // Why the engine did not start. It is kept across attempts, whose errors say less.
  QString engine_problem_;
  int failures_ = 0;
  int silent_beats_ = 0;
  bool are_limits_lifted_ = false;
  bool was_ever_open_ = false;
};

}  // namespace spate::gui
