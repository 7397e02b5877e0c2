#include "gui/launch/single_instance.hpp"

#include <QCryptographicHash>
#include <QDeadlineTimer>
#include <QLocalServer>
#include <QLocalSocket>
#include <QLockFile>

#include "gui/window/activation.hpp"

namespace spate::gui {
namespace {

// A later launch sends one line of words, each of which is `link=`, `path=` or `token=` followed by
// percent-encoded bytes. The first instance ignores other words, and answers with a line once it has accepted
// the requests.
QByteArray encode_requests(const std::vector<Request>& requests, const QByteArray& token) {
  QByteArray line = "token=" + token.toPercentEncoding() + ' ';
  for (const Request& request : requests) {
    line +=
        (request.kind == Request::Kind::kLink ? "link=" : "path=") + request.bytes.toPercentEncoding() + ' ';
  }
  return line + '\n';
}

std::vector<Request> decode_requests(const QByteArray& line) {
  std::vector<Request> requests;
  const QByteArrayList words = line.trimmed().split(' ');
  for (const QByteArray& word : words) {
    const QByteArray bytes = QByteArray::fromPercentEncoding(word.mid(word.indexOf('=') + 1));
    if (word.startsWith("link=")) requests.push_back({Request::Kind::kLink, bytes});
    if (word.startsWith("path=")) requests.push_back({Request::Kind::kPath, bytes});
  }
  return requests;
}

QByteArray decode_token(const QByteArray& line) {
  const QByteArray first = line.trimmed().split(' ').front();
  return first.startsWith("token=") ? QByteArray::fromPercentEncoding(first.mid(first.indexOf('=') + 1))
                                    : QByteArray();
}

QString name_for(const std::filesystem::path& daemon_socket) {
  std::error_code error;
  const std::filesystem::path real = std::filesystem::weakly_canonical(daemon_socket, error);
  const QByteArray path = QByteArray::fromStdString(error ? daemon_socket : real);
  return "spate-gui-" + QCryptographicHash::hash(path, QCryptographicHash::Sha256).toHex().left(16);
}

}  // namespace

SingleInstance::SingleInstance(const QString& folder, const std::filesystem::path& daemon_socket)
    : socket_(folder + '/' + name_for(daemon_socket)), lock_(std::make_unique<QLockFile>(socket_ + ".lock")) {
  lock_->setStaleLockTime(0);  // The lock is stale only once its process has ended.
}

SingleInstance::~SingleInstance() = default;

SingleInstance::Role SingleInstance::claim(const std::vector<Request>& requests,
                                           const QByteArray& activation_token) {
  const QDeadlineTimer deadline(std::chrono::seconds(10));
  for (int wait = 0; !lock_->tryLock(wait); wait = 100) {
    if (lock_->error() != QLockFile::LockFailedError) return Role::kFirst;
    if (deadline.hasExpired()) return Role::kUnanswered;
    QLocalSocket first;
    first.connectToServer(socket_);
    if (!first.waitForConnected(1000)) continue;
    first.write(encode_requests(requests, activation_token));
    if (first.waitForReadyRead(static_cast<int>(deadline.remainingTime()))) return Role::kHandedOver;
  }
  listen();
  return Role::kFirst;
}

void SingleInstance::stop_listening() { server_.reset(); }

void SingleInstance::listen() {
  QLocalServer::removeServer(socket_);
  server_ = std::make_unique<QLocalServer>();
  server_->setSocketOptions(QLocalServer::UserAccessOption);
  if (!server_->listen(socket_)) return lock_->unlock();
  connect(server_.get(), &QLocalServer::newConnection, this, [this] {
    while (QLocalSocket* caller = server_->nextPendingConnection()) {
      connect(caller, &QLocalSocket::readyRead, this, [this, caller] { read_from(*caller); });
      connect(caller, &QLocalSocket::disconnected, caller, &QObject::deleteLater);
    }
  });
}

void SingleInstance::read_from(QLocalSocket& caller) {
  if (!caller.canReadLine()) return;
  const QByteArray line = caller.readLine();
  caller.write("taken\n");
  caller.disconnectFromServer();
  with_activation_token(decode_token(line), [&] { Q_EMIT requested(decode_requests(line)); });
}

}  // namespace spate::gui
