// The short codes that this app has asked for, and what has become of each.
#pragma once

#include <QDeadlineTimer>
#include <QHash>
#include <QObject>

#include "gui/client/records.hpp"

namespace spate::gui {

class RpcClient;

struct CodeStatus {
  enum class State {
    kNone,
    kRequested,
    kOpen,
    kWrongTry,
    kUsed,
    kDelivered,
    kTooManyTries,
    kExpired,
    kRefused
  };

  State state = State::kNone;
  QString words;
  QDeadlineTimer expiry;
  int tries_left = 0;
  QString problem;  ///< Why it was refused.

  /// Whether a receiver can still use it.
  [[nodiscard]] bool is_usable() const { return state == State::kOpen || state == State::kWrongTry; }
};

/// A code outlives the dialog that shows it, so its state is kept here. A share has one code at a time.
class ShortCodes : public QObject {
  Q_OBJECT

 public:
  /// `rpc` must outlive this object.
  explicit ShortCodes(RpcClient& rpc);

  void request(ShareKey key);
  void cancel(ShareKey key);
  void forget_all();
  [[nodiscard]] CodeStatus status(ShareKey key) const { return codes_.value(key); }

 Q_SIGNALS:
  void changed();
  /// Emitted for each wrong try, and when a code is used or ends.
  void happened(qint64 key, const spate::gui::CodeStatus& status);

 private:
  void handle_event(const QString& method, const QJsonObject& parameters);

  RpcClient& rpc_;
  QHash<ShareKey, CodeStatus> codes_;
  QString cancelled_;  // The daemon reports this code as expired, which is no news to the user.
};

}  // namespace spate::gui
