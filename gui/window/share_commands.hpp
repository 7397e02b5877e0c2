// Carries out what the user can do to one share, after asking for whatever is needed.
#pragma once

#include <QObject>

#include "gui/window/message.hpp"

class QJsonObject;
class QWidget;

namespace spate::gui {

class Connection;

class ShareCommands : public QObject {
  Q_OBJECT

 public:
  /// `owner` owns this object, and its window is the parent of the dialogs. `connection` must outlive this
  /// object.
  ShareCommands(QWidget& owner, Connection& connection);

  void set_running(const Share& share, bool running);
  void add_peer(const Share& share);
  void resize_mirror(const Share& share);
  /// `choice` is "keep_both" or "overwrite".
  void settle_clash(const Share& share, const QString& choice);
  void move(const Share& share);
  void locate(const Share& share);
  void check_again(const Share& share);
  // These two ask first, since they replace the files that the user has edited.
  void fetch_again(const Share& share);
  void discard_edits(const Share& share);
  void share_again(const Share& share);
  void try_again(const Share& share);
  void publish(const Share& share);
  /// Sets whether changes are published, or updates are fetched, without being asked for.
  void set_automatic(const Share& share, bool is_on);
  void export_key(const Share& share);
  void move_in_queue(const Share& share, int position);
  /// Turns off the download limit that holds the share back: its own, or else that for all shares.
  void lift_limit(const Share& share);

 Q_SIGNALS:
  void told(const spate::gui::Message& message);
  /// An edited share has been replaced by this one.
  void shared_again(const spate::gui::Share& share);

 private:
  /// If the daemon refuses, the message offers `retry`, which asks the user again.
  void send(const QString& method, const QJsonObject& parameters, ShareKey key,
            const std::function<void()>& retry = {});
  void confirm_repair(const Share& share, const QString& title, const QString& question,
                      const QString& consequences);
  void ask_for_place(const Share& share, bool is_folder);

  QWidget& owner_;
  Connection& connection_;
};

}  // namespace spate::gui
