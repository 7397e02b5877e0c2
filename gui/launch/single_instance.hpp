// Allows only one window for each daemon. A later launch hands its requests to the first instance, and exits.
#pragma once

#include <QObject>
#include <filesystem>
#include <memory>
#include <vector>

#include "gui/client/request.hpp"

class QLocalServer;
class QLocalSocket;
class QLockFile;

namespace spate::gui {

class SingleInstance : public QObject {
  Q_OBJECT

 public:
  enum class Role {
    kFirst,       ///< Show a window. Also returned if we cannot tell, since two windows do no harm.
    kHandedOver,  ///< The first instance has accepted the requests.
    kUnanswered,  ///< Another instance exists, but does not answer.
  };

  /// `folder` is private to the user, and holds the lock and the socket.
  SingleInstance(const QString& folder, const std::filesystem::path& daemon_socket);
  ~SingleInstance() override;

  /// Blocks for up to ten seconds while the first instance is starting or quitting.
  /// `activation_token` is the one that the desktop gave this launch, if any.
  [[nodiscard]] Role claim(const std::vector<Request>& requests, const QByteArray& activation_token);
  /// Stops accepting requests. A later launch waits until this object is destroyed, and then becomes the
  /// first instance.
  void stop_listening();

 Q_SIGNALS:
  /// An empty list asks only for the window to be shown. While it is emitted, Qt can use the later launch's
  /// activation token.
  void requested(const std::vector<spate::gui::Request>& requests);

 private:
  void listen();
  void read_from(QLocalSocket& caller);

  QString socket_;
  std::unique_ptr<QLockFile> lock_;
  std::unique_ptr<QLocalServer> server_;
};

}  // namespace spate::gui
