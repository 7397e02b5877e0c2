#include "tests/gui/mock_daemon.hpp"

#include <QJsonDocument>
#include <QLocalSocket>
#include <stdexcept>

namespace spate::gui::test {
namespace {

void write_message(QLocalSocket& socket, QJsonObject message) {
  message["jsonrpc"] = "2.0";
  socket.write(QJsonDocument(message).toJson(QJsonDocument::Compact) + '\n');
}

void write_reply(QLocalSocket& socket, const QJsonValue& id, const Reply& reply) {
  if (reply) return write_message(socket, {{"id", id}, {"result", *reply}});
  write_message(socket, {{"id", id}, {"error", QJsonObject{{"code", -32000}, {"message", reply.error()}}}});
}

}  // namespace

MockDaemon::MockDaemon(const Daemon* real) {
  create_directories(target().socket.parent_path());
  if (!server_.listen(text_of(target().socket))) throw std::runtime_error("the mock daemon cannot listen");
  if (real == nullptr) {
    answer("info", {{"host", "study"},
                    {"download_folder", "/home/user/Downloads"},
                    {"settings_file", "/home/user/.config/spate/spate.toml"}});
    answer("subscribe", {});
  }
  QObject::connect(&server_, &QLocalServer::newConnection, [this, real] {
    while (QLocalSocket* client = server_.nextPendingConnection()) serve(*client, real);
  });
}

void MockDaemon::serve(QLocalSocket& client, const Daemon* real) {
  auto* behind = new QLocalSocket(&client);
  if (real != nullptr) behind->connectToServer(text_of(target_in(real->folder.path()).socket));
  QObject::connect(behind, &QLocalSocket::readyRead, &client, [&client, behind] {
    while (behind->canReadLine()) client.write(behind->readLine());
  });
  QObject::connect(&client, &QLocalSocket::disconnected, &client, &QObject::deleteLater);
  QObject::connect(&client, &QLocalSocket::readyRead, [this, &client, behind] {
    while (client.canReadLine()) {
      const QJsonObject request = QJsonDocument::fromJson(client.readLine()).object();
      const QString method = request[u"method"].toString();
      calls_[method].append(request[u"params"].toObject());
      if (method == u"subscribe") subscribers_.append(&client);
      if (handlers_.contains(method)) {
        write_reply(client, request[u"id"], handlers_[method](request[u"params"].toObject()));
      } else if (behind->isOpen()) {
        write_message(*behind, request);
      } else {
        write_reply(client, request[u"id"], tl::unexpected("there is no method " + method));
      }
    }
  });
}

void MockDaemon::answer(const QString& method, const QJsonObject& result) {
  handle(method, [result](const QJsonObject& /*parameters*/) { return result; });
}

void MockDaemon::handle(const QString& method, Handler handler) { handlers_[method] = std::move(handler); }

void MockDaemon::publish(const QString& event, const QJsonObject& parameters) {
  for (const QPointer<QLocalSocket>& client : std::as_const(subscribers_)) {
    if (client != nullptr) write_message(*client, {{"method", event}, {"params", parameters}});
  }
}

void MockDaemon::publish_share(QJsonObject share) {
  const QJsonObject usual{{"key", 1},
                          {"name", "film.mkv"},
                          {"link", "spate:abc"},
                          {"path", "/home/user/Downloads/film.mkv"},
                          {"origin", "link"},
                          {"phase", "fetching"},
                          {"size", 5'000'000},
                          {"done", 1'000'000}};
  for (auto field = usual.begin(); field != usual.end(); ++field) {
    if (!share.contains(field.key())) share[field.key()] = field.value();
  }
  publish("shares", {{"changed", QJsonArray{share}}});
}

QJsonObject MockDaemon::take_call(const QString& method, int line) {
  wait_until([&] { return was_called(method); }, line);
  return calls_[method].takeFirst();
}

}  // namespace spate::gui::test
