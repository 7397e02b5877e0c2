// Takes what the user drops, pastes or chooses, and hands it to the Sharer or the Fetcher.
#pragma once

#include <QList>
#include <QObject>
#include <vector>

#include "gui/client/request.hpp"
#include "gui/window/message.hpp"

class QAction;
class QWidget;

namespace spate::gui {

class Connection;
class Fetcher;
class Sharer;

class Intake : public QObject {
  Q_OBJECT

 public:
  /// `window` owns this object. The other arguments must outlive this object.
  Intake(QWidget& window, Connection& connection, Sharer& sharer, Fetcher& fetcher);

  /// Requests wait while there is no daemon.
  void take(const std::vector<Request>& requests);
  /// Takes a drop or the clipboard's contents. Any files in it are on this host.
  void take(const QMimeData& contents);

  [[nodiscard]] bool is_remote() const;
  [[nodiscard]] const QList<QAction*>& share_actions() const { return share_actions_; }
  [[nodiscard]] const QList<QAction*>& more_share_actions() const { return more_share_actions_; }
  [[nodiscard]] QAction* code_action() const { return code_; }
  [[nodiscard]] QAction* nearby_action() const { return nearby_; }
  [[nodiscard]] QAction* open_link_action() const { return open_link_; }
  [[nodiscard]] QAction* paste_action() const { return paste_; }

 Q_SIGNALS:
  void told(const spate::gui::Message& message);

 private:
  void make_share_actions();
  void make_fetch_actions();
  void follow_connection();

  QWidget& window_;
  Connection& connection_;
  Sharer& sharer_;
  Fetcher& fetcher_;
  QList<QAction*> share_actions_;
  QList<QAction*> more_share_actions_;
  QAction* code_ = nullptr;
  QAction* nearby_ = nullptr;
  QAction* open_link_ = nullptr;
  QAction* paste_ = nullptr;
  std::vector<Request> waiting_;
};

}  // namespace spate::gui
