// A daemon whose answers and events a test writes, for what cannot be arranged on loopback: nearby devices,
// routers and full disks. A method that the test has not answered goes to a real daemon, if there is one.
#pragma once

#include <QHash>
#include <QJsonArray>
#include <QLocalServer>

#include "tests/gui/desk.hpp"

namespace spate::gui::test {

class MockDaemon {
 public:
  using Handler = std::function<Reply(const QJsonObject& parameters)>;

  /// Without `real`, it has no shares, and refuses unknown methods.
  explicit MockDaemon(const Daemon* real = nullptr);

  void answer(const QString& method, const QJsonObject& result);
  void handle(const QString& method, Handler handler);
  void publish(const QString& event, const QJsonObject& parameters);
  /// Adds or changes a share. What `share` leaves out is as for a download that is under way.
  void publish_share(QJsonObject share);

  /// Waits for a call of `method`, and returns the parameters of the first that has not been taken yet.
  QJsonObject take_call(const QString& method, int line = __builtin_LINE());
  [[nodiscard]] bool was_called(const QString& method) const { return !calls_.value(method).isEmpty(); }
  [[nodiscard]] Connection::Target target() const { return target_in(folder_.path()); }

 private:
  void serve(QLocalSocket& client, const Daemon* real);

  TempFolder folder_;
  QHash<QString, Handler> handlers_;
  QHash<QString, QList<QJsonObject>> calls_;
  QList<QPointer<QLocalSocket>> subscribers_;
  QLocalServer server_;
};

}  // namespace spate::gui::test
