// Previews a link before it is added: fetches its manifest and lists its files. It also gets the link that a
// short code stands for.
#pragma once

#include "gui/client/file_listing.hpp"
#include "gui/client/poller.hpp"

namespace spate::gui {

/// It has its own connection, because the daemon ends a preview when its connection closes. Ending it with
/// `remove` would remove a real share if the daemon already had the link, or if another client added it
/// meanwhile.
class Preview : public QObject {
  Q_OBJECT

 public:
  explicit Preview(std::filesystem::path socket);

  /// `request` holds the parameters of the method `preview`. Any earlier preview ends.
  void start(const QJsonObject& request);
  /// Asks for the link that a short code stands for. `request` holds the parameters of the method `redeem`.
  void redeem(const QJsonObject& request);
  void stop();

  /// The share that stands for the link, or 0 until its manifest has arrived.
  [[nodiscard]] ShareKey key() const { return key_; }

  /// The connection on which to send the `add` that follows.
  [[nodiscard]] RpcClient& rpc() { return rpc_; }
  [[nodiscard]] FileListing& listing() { return listing_; }

 Q_SIGNALS:
  /// Emitted periodically until the listing begins.
  void waiting(const spate::gui::Share& share);
  void redeemed(const QString& link);
  void failed(const QString& reason);

 private:
  [[nodiscard]] bool begin();
  void follow(const Share& share);

  std::filesystem::path socket_;
  RpcClient rpc_;
  Poller poller_;
  FileListing listing_;
  ShareKey key_ = 0;
  std::unique_ptr<QObject> run_;  // Destroying this cancels the reply to the first call.
};

}  // namespace spate::gui
